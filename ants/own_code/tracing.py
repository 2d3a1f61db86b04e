"""Ends a probe's run before it writes a file, or when it is stuck.

A probe may run in the user's own process, which cannot be ended as a worker can.
"""

import dis
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

from .files import is_users_module

WRITING = re.compile(r"open|write\w*|save(|txt|z|fig)|dump|to_csv|show|plot|pause")
"""The names of the usual functions that write to a file or a window."""


class AboutToWrite(BaseException):
    pass


class Stuck(BaseException):
    pass


@contextmanager
def traced(seconds: float, *, may_write: bool) -> Iterator[None]:
    """Look at each line of a user's code before it runs in this thread."""
    deadline = time.monotonic() + seconds

    def at_line(frame: FrameType, _event: str, _argument: Any) -> Any:
        if time.monotonic() > deadline:
            raise Stuck
        if not may_write and frame.f_lineno in _lines_that_write(frame.f_code):
            raise AboutToWrite
        return at_line

    def at_call(frame: FrameType, _event: str, _argument: Any) -> Any:
        return at_line if _is_users(frame.f_globals.get("__name__")) else None

    earlier = sys.gettrace()
    sys.settrace(at_call)
    try:
        yield
    finally:
        sys.settrace(earlier)


_is_users = lru_cache(maxsize=1024)(is_users_module)


@lru_cache(maxsize=1024)
def _lines_that_write(code: CodeType) -> frozenset[int | None]:
    return frozenset(
        step.positions.lineno
        for step in dis.get_instructions(code)
        if step.opcode in dis.hasname and step.positions and WRITING.fullmatch(step.argval)
    )

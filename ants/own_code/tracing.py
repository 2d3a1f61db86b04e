"""Ends a probe's run before it writes a file or draws a plot, or when it is stuck.

A probe may run in the user's own process, which cannot be ended as a worker can.
"""

import dis
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from types import CodeType, FrameType
from typing import Any

from .files import is_users_module

_PLOTTING = ("matplotlib", "plotly")
_WRITING_METHODS = frozenset({"write", "writelines", "writerow", "writerows"})
"""These write to a file that is already open."""
_WRITING_EVENTS = frozenset(
    {"os.remove", "os.rename", "os.system", "subprocess.Popen", "sqlite3.connect"}
)
"""Apart from "open", these audit events of Python may change a file."""
_THREADS_THAT_MAY_NOT_WRITE: set[int] = set()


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
        module = frame.f_globals.get("__name__") or ""
        if not may_write and module.startswith(_PLOTTING):
            raise AboutToWrite
        return at_line if _is_users(module) else None

    if not may_write:
        _add_audit_hook()
        _THREADS_THAT_MAY_NOT_WRITE.add(threading.get_ident())
    earlier = sys.gettrace()
    sys.settrace(at_call)
    try:
        yield
    finally:
        sys.settrace(earlier)
        _THREADS_THAT_MAY_NOT_WRITE.discard(threading.get_ident())


_is_users = lru_cache(maxsize=1024)(is_users_module)


@lru_cache(maxsize=1024)
def _lines_that_write(code: CodeType) -> frozenset[int | None]:
    return frozenset(
        step.positions.lineno
        for step in dis.get_instructions(code)
        if step.opcode in dis.hasname and step.positions and step.argval in _WRITING_METHODS
    )


@cache
def _add_audit_hook() -> None:
    """A hook cannot be removed, so there is only one, and it does nothing outside a probe."""

    def at_event(event: str, arguments: tuple[Any, ...]) -> None:
        if not _THREADS_THAT_MAY_NOT_WRITE:
            return
        if threading.get_ident() in _THREADS_THAT_MAY_NOT_WRITE and _writes(event, arguments):
            raise AboutToWrite

    sys.addaudithook(at_event)


def _writes(event: str, arguments: tuple[Any, ...]) -> bool:
    if event != "open":
        return event in _WRITING_EVENTS
    path, _mode, flags = arguments
    return bool(flags & (os.O_WRONLY | os.O_RDWR)) and path != os.devnull

"""In a worker, writes down where Python is when it crashes or has taken too long.

`faulthandler` does this from a thread of its own, so it works even inside compiled code. The
worker's parent reads the file, and ends the worker. In any other process this module does nothing.
"""

import faulthandler
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from ..common.errors import Place, last_place

_RENEWAL_SECONDS = 0.5


@dataclass(frozen=True)
class TimeLimit:
    seconds: float
    advice: str
    """What the user can do if it is exceeded."""
    per_evaluation: bool = False
    """Whether the time starts again whenever a point has been evaluated."""


class _Watchdog:
    def __init__(self) -> None:
        self._file: TextIO | None = None
        self._renewed: TimeLimit | None = None
        self._set_at = 0.0

    def write_to(self, path: str) -> None:
        self._file = Path(path).open("a")  # noqa: SIM115 (It stays open until the process ends.)
        faulthandler.enable(self._file)

    @contextmanager
    def limited(self, limit: TimeLimit | None) -> Iterator[None]:
        if limit is None:
            yield
            return
        self._set(limit)
        self._renewed = limit if limit.per_evaluation else None
        try:
            yield
        finally:
            self._renewed = None
            faulthandler.cancel_dump_traceback_later()

    def note_evaluation(self) -> None:
        if (limit := self._renewed) and time.monotonic() > self._set_at + _RENEWAL_SECONDS:
            self._set(limit)

    def _set(self, limit: TimeLimit) -> None:
        assert self._file
        self._set_at = time.monotonic()
        # Exiting here works without the parent. But on Windows the children would then be lost.
        exits = sys.platform != "win32"
        faulthandler.dump_traceback_later(limit.seconds, file=self._file, exit=exits)


WATCHDOG = _Watchdog()


def is_timeout(dump: str) -> bool:
    """On Windows, a dump may begin with exceptions that were handled."""
    return bool(re.search(r"^Timeout", dump, re.MULTILINE))


def crash_in(dump: str) -> str:
    """Return the kind of crash that a dump reports, such as "Segmentation fault", if any."""
    found = re.search(r"(?:Fatal Python error|Windows fatal exception): (.*)", dump)
    return found[1] if found else ""


def place_in(dump: str) -> str:
    """Return the line of a user's file that was running, or an empty text.

    A dump lists the main thread last, and the innermost call of each thread first.
    """
    places: list[Place] = []
    for thread in dump.split("\n\n"):
        calls = re.findall(r'File "(.*)", line (\d+)', thread)
        places = [(_unescaped(file), int(line)) for file, line in reversed(calls)] + places
    return last_place(places)


def _unescaped(file: str) -> str:
    """Undo the escapes that a dump has for other letters than those of ASCII."""
    escape = r"\\(x[0-9a-f]{2}|u[0-9a-f]{4}|U[0-9a-f]{8})"
    return re.sub(escape, lambda found: chr(int(found[1][1:], 16)), file)

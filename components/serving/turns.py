"""Lets one thread step a solver at a time.

NumPy gives up the interpreter's lock many times in a generation, so threads that step together
spend much of their time handing it back and forth.
"""

import threading
import time

_SLICE_SECONDS = 0.06
"""Enough for a usual chunk of frames to be made in one turn."""
_PATIENCE_SECONDS = 1
"""After this long a thread goes ahead anyway, so that a stuck solver cannot stop the others."""


class Turn:
    """First come, first served: each turn waits for the one that was asked for before it."""

    _guard = threading.Lock()
    _last: threading.Event | None = None

    @classmethod
    def is_taken(cls) -> bool:
        return bool(cls._last and not cls._last.is_set())

    def __enter__(self) -> "Turn":
        self._over = threading.Event()
        with Turn._guard:
            before, Turn._last = Turn._last, self._over
        if before:
            before.wait(_PATIENCE_SECONDS)
        self._until = time.monotonic() + _SLICE_SECONDS
        return self

    def __exit__(self, *_error: object) -> None:
        self._over.set()

    def share(self) -> None:
        """Long work calls this often, and goes to the back of the queue when its time is up."""
        if time.monotonic() > self._until:
            self.__exit__()
            self.__enter__()

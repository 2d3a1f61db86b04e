"""A user's solver gets the objective on loan. It may then call it in any way that Python allows."""

import os
import sys
import threading
import time
from functools import cache
from typing import Protocol

from ..common.errors import InputError
from .hints import OTHER_PROCESS

COUNTING = threading.RLock()
"""A user's solver may evaluate in several threads at once, but only one of them counts."""
_process_id = cache(os.getpid)  # It is asked for each point, and a system call can be slow.
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_process_id.cache_clear)


class BudgetSpent(BaseException):
    """Stops a loop that goes on evaluating. `except Exception` does not catch it."""


class BudgetSpentInThread(BudgetSpent, Exception):
    """A pool of threads hands only an ordinary exception on to the thread that waits for it."""


class _Account(Protocol):
    budget: int
    spent: int


class Loan:
    """Knows who has the objective, and shares what is left of the budget among their threads."""

    def __init__(self) -> None:
        self._process = _process_id()
        self._thread = threading.get_ident()
        self._calls = 0
        self._begun = 0

    @property
    def is_in_other_thread(self) -> bool:
        return threading.get_ident() != self._thread

    def check_process(self) -> None:
        if _process_id() != self._process:
            raise InputError(OTHER_PROCESS)

    def begin_call(self, wanted: int, objective: _Account) -> int:
        """Set aside as many of some evaluations as the budget allows, and return their number."""
        with COUNTING:
            if not self._calls:  # An evaluation that raised an error has cost nothing.
                self._begun = objective.spent
            allowed = min(wanted, objective.budget - self._begun)
            self._begun += allowed
            self._calls += 1
        return allowed

    def end_call(self) -> None:
        with COUNTING:
            self._calls -= 1

    def wait_for_other_threads(self) -> None:
        while self._calls:
            time.sleep(0.001)

    def stop(self) -> BudgetSpent:
        """Return the exception that stops the solver from this thread."""
        if self.is_in_other_thread:
            return BudgetSpentInThread(
                "The budget is spent. The algorithm stops only if this error reaches its own "
                "loop, as it does with ThreadPoolExecutor.map."
            )
        return BudgetSpent()

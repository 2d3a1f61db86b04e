"""Calls a plain function with its `f`, and stops it when the budget is spent."""

import sys
import threading
from collections.abc import Callable
from types import FrameType
from typing import Any, NoReturn, Self

import numpy as np

from ...common.errors import InputError, add_places
from ...own_code.hints import OTHER_PROCESS
from ...own_code.loan import BudgetSpent, Loan
from ...own_code.points import as_rows
from ...runs.objective import Objective
from .signature import POINTS_IN_A_GENERATION

_MAX_REFUSALS = 100


class Evaluator:
    """This is the `f` that the function is given. One call with several points is a generation."""

    def __init__(
        self, objective: Objective, loan: Loan, generation_ended: Callable[[], bool]
    ) -> None:
        """`generation_ended` is called after each generation, and returns True to stop the run."""
        self._objective, self._loan, self._generation_ended = objective, loan, generation_ended
        self._lock = threading.RLock()
        self._in_generation = 0
        self._stopped = False
        self._refusals = 0
        self._error: Exception | None = None

    def __call__(self, points: Any, *others: Any) -> Any:
        """Return the value of one point, or the values of (n, d) points."""
        objective = self._objective
        self._loan.check_process()
        if self._stopped or objective.spent >= objective.budget:
            self._refuse()
        try:
            if others:
                raise InputError("f takes one argument. For a point, write f([x, y]).")
            rows = as_rows(points, objective.problem)
            is_population = len(rows) > 1
            if is_population:
                self._end_generation()
            values = objective.evaluate_on_loan(rows[: 0 if self._stopped else None])
            with self._lock:
                self._in_generation += len(values)
                if is_population or self._in_generation >= POINTS_IN_A_GENERATION:
                    self._end_generation()
        except Exception as error:
            # The function might catch this and try again without end, so it is raised later.
            add_places(error)
            self._error = error
            self._stopped = True
            self._refuse()
        if len(values) < len(rows):
            self._refuse()
        return values if len(rows) != 1 or np.ndim(points) == 2 else float(values[0])

    def __copy__(self) -> Self:
        """A copy counts toward the same budget, as the copy of a plain function would."""
        return self

    def __deepcopy__(self, _memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(OTHER_PROCESS)

    def run(self, search: Callable[["Evaluator"], object]) -> None:
        """Call the function until it returns or is stopped. Its errors go on to the caller."""
        tracer = sys.gettrace()
        try:
            search(self)
        except BudgetSpent:
            pass
        except Exception:
            if not self._refusals:  # After a refusal, an error is only the function's way to end.
                raise
        finally:
            if self._refusals > _MAX_REFUSALS:
                sys.settrace(tracer)
            self._stopped = True
        self._loan.wait_for_other_threads()
        if self._error:
            raise self._error
        self._end_generation()

    def _end_generation(self) -> None:
        with self._lock:
            if self._in_generation:
                self._in_generation = 0
                if self._generation_ended():
                    self._stopped = True

    def _refuse(self) -> NoReturn:
        """Raise `BudgetSpent` in the function, and force it to stop if it keeps catching that."""
        self._refusals += 1
        if self._refusals > _MAX_REFUSALS and not self._loan.is_in_other_thread:
            _stop_at_the_next_line(sys._getframe(2))  # noqa: SLF001
        raise self._loan.stop()


def _stop_at_the_next_line(frame: FrameType | None) -> None:
    """Stop a loop with a bare `except:`. The next line that it runs is outside its `try`."""

    def stop(_frame: FrameType, event: str, _argument: Any) -> Any:
        if event == "line":
            raise BudgetSpent
        return stop

    while frame and frame.f_code is not Evaluator.run.__code__:
        frame.f_trace = stop
        frame = frame.f_back
    sys.settrace(lambda *_: None)

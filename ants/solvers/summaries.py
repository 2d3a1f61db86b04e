"""A summary says in one plain sentence what a built-in algorithm does, while its run plays.

It must be true with the run's parameters, and it names only what a race draws too. It is not an
attribute of the class, because a plugin's subclass would inherit it and may do something else.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from .parameters import Parameters
from .solver import Solver

S = TypeVar("S", bound=type[Solver[Any]])
Summary = str | Callable[[Any], str]
"""A sentence, or a function that makes one from the parameters."""

_SUMMARIES: dict[type[Solver[Any]], Summary] = {}


def with_summary(summary: Summary) -> Callable[[S], S]:
    """Return a decorator that gives this summary to one class, and not to its subclasses."""

    def register(solver: S) -> S:
        _SUMMARIES[solver] = summary
        return solver

    return register


def summary_of(solver: type[Solver[Any]], parameters: Parameters) -> str:
    """Return a solver's summary for these parameters, or "" if it has none."""
    summary = _SUMMARIES.get(solver, "")
    return summary if isinstance(summary, str) else summary(parameters)

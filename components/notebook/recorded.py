"""Records a user's function, so that repeating a run does not call the function again."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ants import Problem
from ants.common.arrays import Floats
from ants.problems.catalogue import title_of
from ants.problems.problem import replaced
from ants.problems.problem_spec import ProblemSpec


class Recorded:
    """This wraps a function that may be slow or noisy.

    It keeps each batch's values, and the state of the random generator after that batch.
    """

    def __init__(self, problem: Problem) -> None:
        self.source = problem
        self.calls = 0
        """This counts the points that were evaluated."""
        self.closed = False
        """After this is set, new points of a 1-D function are only drawn, so are interpolated."""
        self._batches: dict[tuple[bytes, str], tuple[Floats, Mapping[str, Any]]] = {}
        self._curve: Floats | None = None

    def __call__(self, points: Floats, rng: np.random.Generator) -> Floats:
        generator = rng.bit_generator
        is_noisy = self.source.takes_rng
        key = (points.tobytes(), repr(generator.state) if is_noisy else "")
        if key not in self._batches:
            if self.closed and self.source.dim == 1:
                return self._interpolated(points[:, 0])
            self._batches[key] = self.source.values(points, rng), generator.state
            self.calls += len(points)
        values, state = self._batches[key]
        if is_noisy:
            generator.state = state
        return values

    def _interpolated(self, places: Floats) -> Floats:
        if self._curve is None:
            batches = [
                (np.frombuffer(points), values)
                for (points, _), (values, _) in self._batches.items()
            ]
            known = np.hstack(batches)
            self._curve = known[:, known[0].argsort()]
        values: Floats = np.interp(places, self._curve[0], self._curve[1])
        return values

    def problem(self) -> Problem:
        constraints = tuple(
            constraint
            if constraint.text
            else replace(constraint, function=_remembering(constraint.function))
            for constraint in self.source.constraints
        )
        return replaced(self.source, function=self, takes_rng=True, constraints=constraints)


def _remembering(function: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
    """Return a constraint's function that calls the user's own only once for each point."""
    known: dict[bytes, Floats] = {}

    def remembered(points: Floats) -> Floats:
        keys = [point.tobytes() for point in points]
        if new := {key: row for row, key in enumerate(keys) if key not in known}:
            known.update(zip(new, function(points[list(new.values())]), strict=True))
        return np.array([known[key] for key in keys])

    return remembered


@dataclass(frozen=True)
class PythonProblemSpec(ProblemSpec):
    """This stands for a problem that was made in Python, and that no link can describe."""

    problem: Problem | None = None

    def build(self) -> Problem:
        assert self.problem
        return self.problem

    @property
    def title(self) -> str:
        name = self.build().name
        return "Your function" if name == "<lambda>" else title_of(name)

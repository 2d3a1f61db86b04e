"""The base class of the views. Each has a class of the same name in `assets/player/views`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ants import Problem
from ants.arrays import Floats, Ints
from ants.solvers.scene import Role
from ants.solvers.solver import Solver
from ants.watched import roles_of

from ..landscape.grids import GridRequest


@dataclass(frozen=True)
class View(ABC):
    problem: Problem
    name: ClassVar[str]
    """The player chooses its own class by this name."""

    @property
    def axes(self) -> list[int]:
        """The variables that the map shows. A camera's window has a range for each."""
        return list(range(self.problem.dim))

    @property
    def box(self) -> Floats:
        """The largest window, with a row for each axis."""
        return self.problem.bounds[self.axes]

    def roles(self, solver: type[Solver[Any]]) -> tuple[Role, ...]:
        """Return those of a solver's roles that this view draws."""
        return roles_of(solver)

    def places(self, points: Floats, corners: Ints) -> Floats:
        """Return where the player draws some points of a scene, with a row for each.

        `corners` is -1 for the low corner of a box, 1 for its high corner, and otherwise 0.
        """
        return points[:, self.axes]

    def described(self) -> dict[str, Any]:
        """Return what the player's view needs to know about the problem."""
        optima = self.problem.optimum_at
        return {
            "view": self.name,
            "axes": [self.problem.space.names[axis] for axis in self.axes],
            "box": self.box.ravel(),
            "optima": self.places(optima, np.zeros(len(optima), int)).ravel(),
        }

    @abstractmethod
    def packed_grid(self, request: GridRequest) -> bytes:
        """Return the landscape behind the marks."""

    @abstractmethod
    def points_of_a_grid(self, size: int) -> int:
        """Return how many points are evaluated for a grid of this size."""

    @abstractmethod
    def thumbnail(self, side: int) -> bytes:
        """Return a small picture of the problem, as a PNG file."""


def at_each(problem: Problem, function: Callable[[Floats], Floats], points: Floats) -> Floats:
    """Evaluate a function in the box. Frames repeat most points, so each is used only once."""
    inside = points.clip(*problem.bounds.T)
    different, positions = np.unique(inside, axis=0, return_inverse=True)
    return function(different)[positions.ravel()] if len(points) else np.empty(0)

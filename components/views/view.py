"""The base class of the views. Each has a class of the same name in `assets/player/views`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ants import Problem
from ants.common.arrays import Floats, Ints
from ants.common.errors import InputError
from ants.solvers.scene import Role

from ..landscape.grids import GridRequest, ranges_of
from ..landscape.shading import SCALE
from .stored_grids import CLOSER_GRID, Grids, Path, StoredGrid, closer_windows

MAX_GRID_SIZE = 384


@dataclass(frozen=True)
class View(ABC):
    problem: Problem
    name: ClassVar[str]
    """The player chooses its own class by this name."""
    shows_whole_points: ClassVar[bool] = False
    """Whether a place on the map stands for one solution, with all of its variables."""
    has_slices: ClassVar[bool] = False
    """Whether the user can change between the variables side by side and a slice."""
    max_things: ClassVar[int] = 2000
    """A layer with more things shows only this many."""
    max_dim: ClassVar[int] = 100
    """The most variables that it shows."""

    @property
    def axes(self) -> list[int]:
        """The variables that the map shows. A camera's window has a range for each."""
        return list(range(self.problem.dim))

    @property
    def box(self) -> Floats:
        """The largest window, with a row for each axis."""
        return self.problem.bounds[self.axes]

    @property
    def max_grid_size(self) -> int:
        """The most cells along a side of the landscape."""
        return MAX_GRID_SIZE

    def draws(self, role: Role) -> bool:
        """Return whether it draws a role. What a sentence names is always sent to the player."""
        return True

    def styled(self, roles: tuple[Role, ...]) -> tuple[Role, ...]:
        """Return a solver's roles as they look in this view."""
        return roles

    def places(self, points: Floats, corners: Ints) -> Floats:
        """Return where the player draws some points of a scene, with a row for each.

        `corners` is -1 for the low corner of a box, 1 for its high corner, and otherwise 0.
        """
        return points[:, self.axes]

    def windows(self, foci: Floats) -> Floats:
        """Return the window that a camera follows, for each pair of a low and a high corner."""
        return foci[:, :, self.axes].swapaxes(1, 2)

    @property
    def optima(self) -> Floats:
        """The places that are marked as the optimum."""
        optima = self.problem.optimum_at
        return self.places(optima, np.zeros(len(optima), int))

    def described(self) -> dict[str, Any]:
        """Return what the player's view needs to know about the problem."""
        return {
            "view": self.name,
            "names": self.problem.solution_space.names,
            "axes": self.axes,
            "showsWholePoints": self.shows_whole_points,
            "hasSlices": self.has_slices,
            "maxThings": self.max_things,
            "box": self.box.ravel(),
            "optima": self.optima,
        }

    def whole_grids(self, size: int) -> Iterator[StoredGrid]:
        """Yield the grids that a replay file holds for all of its runs."""
        for scale in SCALE.choices:
            yield StoredGrid(GridRequest(ranges_of(self.box), size, scale))

    def grids_along(self, path: Path, grids: Grids, scale: str) -> Iterator[StoredGrid]:
        """Yield the grids that a replay file adds for one of its runs."""
        for window in closer_windows(self.box, path.foci) if grids.closer else ():
            yield StoredGrid(GridRequest(ranges_of(window), CLOSER_GRID, scale))

    @abstractmethod
    def packed_grid(self, request: GridRequest) -> bytes:
        """Return the landscape behind the marks."""

    @abstractmethod
    def points_of_a_grid(self, size: int) -> int:
        """Return how many points are evaluated for a grid of this size."""

    @abstractmethod
    def thumbnail(self, side: int) -> bytes:
        """Return a small picture of the problem, as a PNG file."""


class BlankView(View):
    """A view that has no landscape behind its marks."""

    def packed_grid(self, request: GridRequest) -> bytes:
        raise InputError("A landscape shows two variables at most. Name them as in axes=1,2.")

    def whole_grids(self, size: int) -> Iterator[StoredGrid]:
        return iter(())

    def grids_along(self, path: Path, grids: Grids, scale: str) -> Iterator[StoredGrid]:
        return iter(())


def at_each(problem: Problem, function: Callable[[Floats], Floats], points: Floats) -> Floats:
    """Evaluate a function in the box. Frames repeat most points, so each is used only once."""
    inside = points.clip(*problem.bounds.T)
    different, positions = np.unique(inside, axis=0, return_inverse=True)
    return function(different)[positions.ravel()] if len(points) else np.empty(0)

"""The view of tours: a map of the cities. The player gets tours and edges as they are."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ants.common.arrays import Floats, Ints
from ants.problems.tours.problem import TourProblem
from ants.solvers.scene import Role
from ants.watching.watched import BEST, JUST_TRIED

from ..landscape.thumbnails import dotted_thumbnail
from .view import BlankView

MAX_SHOWN_CITIES = 300
_MARGIN = 0.06
"""The room around the cities, as a share of their extent."""


@dataclass(frozen=True)
class CityMap(BlankView):
    problem: TourProblem
    name = "cities"
    max_dim = MAX_SHOWN_CITIES

    @cached_property
    def points(self) -> Floats:
        """The place of each city. Cities that have only a matrix of distances stand in a circle."""
        if (points := self.problem.cities.points) is not None:
            return points
        angles = np.linspace(0, 2 * np.pi, self.problem.dim, endpoint=False)
        return np.column_stack((np.sin(angles), np.cos(angles)))

    @property
    def axes(self) -> list[int]:
        return [0, 1]

    @property
    def box(self) -> Floats:
        """A square around the cities, in which a length is the same across and up."""
        low, high = self.points.min(axis=0), self.points.max(axis=0)
        centre = (low + high) / 2
        stretch = np.ones(2)
        if self.problem.cities.is_on_a_globe:  # A degree of longitude is shorter near a pole.
            stretch[0] = 1 / max(np.cos(np.radians(centre[1])), 0.1)
        side = max(((high - low) / stretch).max(), 1e-9 * np.abs(centre).max()) or 1.0
        reach = (0.5 + _MARGIN) * side * stretch
        return np.column_stack((centre - reach, centre + reach))

    def draws(self, role: Role) -> bool:
        """Return whether a role helps. Each tour crosses the whole map, so few of them do."""
        return not role.minor and role != JUST_TRIED

    def styled(self, roles: tuple[Role, ...]) -> tuple[Role, ...]:
        best = replace(BEST, help="The shortest tour of the whole run so far.")
        return tuple(best if role == BEST else role for role in roles)

    def places(self, points: Floats, corners: Ints) -> Floats:
        return points

    def windows(self, foci: Floats) -> Floats:
        """A tour is everywhere on the map, so there is no place to follow."""
        return np.tile(self.box, (len(foci), 1, 1))

    @property
    def optima(self) -> Floats:
        """The optimal tour has no single place. It is a layer that the viewer can switch on."""
        return np.empty((0, 2))

    def described(self) -> dict[str, Any]:
        cities = self.problem.cities
        return super().described() | {
            "names": ["longitude", "latitude"] if cities.is_on_a_globe else ["x", "y"],
            "cities": {
                "points": self.points,
                "names": cities.names,
                "rule": cities.rule if cities.matrix is None else "",
                "isOnAGlobe": cities.is_on_a_globe,
                "optimalTour": self.problem.optimum_at.ravel(),
            },
        }

    def points_of_a_grid(self, size: int) -> int:
        return 0

    def thumbnail(self, side: int) -> bytes:
        low, high = self.box.T
        return dotted_thumbnail(self.problem, (self.points - low) / (high - low), side)

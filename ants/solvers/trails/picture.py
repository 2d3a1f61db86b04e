"""What a viewer sees of a colony with trails: the trails, a few ants, and one ant's choice."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, NamedTuple

import numpy as np

from ...common.arrays import Floats, Ints
from ..scene import Layer
from .colony import P, TrailColony
from .roles import ANT, TRAIL

MOST_TRAILS = 1200
_WALKING_ANTS = 5
_FULL_TOURS = 2
"""All the trails together are drawn no wider than this many tours of the full width."""
_WIDTHS = 1024
"""A width is rounded to this many steps, so that a frame compresses well."""


class Choice(NamedTuple):
    """What the first ant saw before one of its steps. Each array has a number for each city."""

    step: int
    weights: Floats
    pheromone: Floats


class TrailPicture(TrailColony[P]):
    """Put this after the algorithm among the bases. It only takes notes, and only for a viewer."""

    glossary_terms: ClassVar[Mapping[str, str]] = {
        "Pheromone": "A scent that ants leave on their way. It attracts later ants."
    }
    choice: Choice
    before_deposit: Floats
    """The pheromone on the edges of the city where that choice was made."""
    _held_scale: float | None = None
    """The scale of the trails stays fixed until the deposit, so that evaporation can be seen."""

    def choices(self, step: int, weights: Floats, unvisited: Floats) -> Floats:
        rows = super().choices(step, weights, unvisited)
        if self.evaluate.log is not None:
            if step == 1:
                self._held_scale = self._scale(self._strongest_trails()[1])
            if step == self.dim // 3:
                pheromone = self.pheromone[self.tours[0, step - 1]]
                self.choice = Choice(step, rows[0].copy(), pheromone.copy())
        return rows

    def lay(self, tours: Floats | Ints, amounts: Floats) -> None:
        if self._held_scale is not None:
            self._held_scale = None
            self.before_deposit = self.pheromone[self.city_of_choice].copy()
        super().lay(tours, amounts)

    @property
    def city_of_choice(self) -> int:
        return int(self.tours[0, self.choice.step - 1])

    def scene(self) -> Iterator[Layer]:
        edges, pheromone = self._strongest_trails()
        scale = self._held_scale or self._scale(pheromone)
        widths = np.round(pheromone / scale * _WIDTHS) / _WIDTHS
        yield Layer(TRAIL, None, ids=edges[widths > 0], strength=widths[widths > 0])
        yield Layer(ANT, self.tours[:_WALKING_ANTS], values=self.lengths[:_WALKING_ANTS])

    def _strongest_trails(self) -> tuple[Ints, Floats]:
        """Return the edges with the most pheromone, and their pheromone. Shorter ones win ties."""
        edges = self.space.edges_by_length
        pheromone = self.pheromone.take(edges)
        strongest = (-pheromone).argsort(kind="stable")[:MOST_TRAILS]
        return edges[strongest], pheromone[strongest]

    def _scale(self, pheromone: Floats) -> float:
        """Return the pheromone of a trail of the full width. Many equal trails are drawn thin."""
        return float(max(pheromone.max(), pheromone.sum() / (_FULL_TOURS * self.dim))) or 1.0

"""This module draws GACO on the map."""

from collections.abc import Iterator
from itertools import product
from typing import Any, ClassVar

import numpy as np

from ...common.arrays import Box
from ..scene import Layer
from . import old_pickles
from .geometry import quadrant_boxes, share_of_width
from .per_variable import GacoWithReadings
from .roles import ANT, ELITE, PAST_REGION, QUADRANT, REGION, VOTE, WINNER
from .sentences import SENTENCES


class Gaco(GacoWithReadings):
    """This class adds the picture, the gauges and the sentences to the algorithm."""

    name = "gaco"
    title = "GACO"
    colour = "#489c48"
    roles = (PAST_REGION, QUADRANT, WINNER, REGION, ANT, ELITE, VOTE)
    phase_roles: ClassVar = {
        "scatter": (ANT, REGION),
        "deposit": (QUADRANT, VOTE),
        "shrink": (WINNER, VOTE, REGION, PAST_REGION, ELITE),
    }

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(old_pickles.upgraded(state))

    def shrink(self) -> None:
        """Run the phase, and mark it on the timeline if the region has become smaller."""
        super().shrink()
        # Rounding can leave nothing to cut from a very small region.
        if self.winner is not None and not np.array_equal(self.region, self.past_regions[-1]):
            self.events.append("Region shrinks")

    def scene(self) -> Iterator[Layer]:
        yield from self._quadrants()
        if self.past_regions:
            lows, highs = zip(*self.past_regions, strict=True)
            yield Layer(PAST_REGION, lows, highs)
        if self.winner is not None:
            yield Layer(WINNER, *quadrant_boxes(self, [self.winner]))
        yield Layer(REGION, *self.region)
        yield Layer(
            ANT, self.ants, values=self.values if len(self.values) == len(self.ants) else None
        )
        if self.votes:
            points = [vote.point for vote in self.votes]
            values = [vote.value for vote in self.votes] if self.p.reading == "uniform" else None
            numbers = [str(number + 1) for number in range(len(points))]
            yield Layer(VOTE, points, values=values, labels=numbers)
        elite, value = self.current_elite()
        if value < np.inf:
            yield Layer(ELITE, elite, values=value)

    def _quadrants(self) -> Iterator[Layer]:
        """Yield the quadrants. With more than 2 variables, leave out those without pheromone."""
        pheromone = self.pheromone()
        quadrants = list(pheromone)
        if self.dim <= 2:
            quadrants = list(product((False, True), repeat=self.dim))
        if quadrants:
            levels = [pheromone.get(quadrant, 0) for quadrant in quadrants]
            yield Layer(
                QUADRANT,
                *quadrant_boxes(self, quadrants),
                strength=np.array(levels) * self.dim / self.p.stage,
                labels=[f"τ = {level:.3g}" if level else "" for level in levels],
            )

    def gauges(self) -> dict[str, float]:
        return {
            "Region's side, in box widths": share_of_width(self),
            "Most pheromone in a quadrant": max(self.pheromone().values(), default=0),
        }

    def focus(self) -> Box:
        return self.corner, self.corner + self.sides

    def narrate(self, phase: str) -> str:
        return SENTENCES[phase](self) if phase in SENTENCES else ""

"""This module draws GACO on the map."""

from collections import deque
from collections.abc import Iterator
from itertools import product
from typing import Any, ClassVar

import numpy as np

from ...common.arrays import Box, Floats
from ..scene import Layer
from ..summaries import with_summary
from . import old_pickles
from .geometry import quadrant_boxes, share_of_width
from .per_variable import GacoWithReadings
from .roles import ANT, ELITE, PAST_REGION, QUADRANT, REGION, VOTE, WINNER
from .sentences import SENTENCES, SUMMARY


@with_summary(SUMMARY)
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

    def start(self) -> None:
        """Start the algorithm. The picture has no ants and no earlier regions yet."""
        self.ants, self.values = np.empty((0, self.dim)), np.empty(0)
        self.past_regions: deque[Box] = deque(maxlen=12)
        super().start()

    def _evaluate_ants(self) -> None:
        """In the per-variable reading, show the copies of the elite in place of the ants."""
        self._tried_copies: list[tuple[Floats, Floats]] = []
        super()._evaluate_ants()
        if self._tried_copies:
            self.ants, self.values = map(np.concatenate, zip(*self._tried_copies, strict=True))
        elif self.p.reading == "per_variable":
            self.values = np.empty(0)  # The ants are shown, but they were not evaluated.

    def _try_in_elite(self, variable: int) -> tuple[Floats, Floats]:
        """Keep the copies and their values, unless there are too many to draw."""
        tried = super()._try_in_elite(variable)
        if self.dim <= 2:
            self._tried_copies.append(tried)
        return tried

    def shrink(self) -> None:
        """Run the phase. At the end of a stage, keep the old region and mark the timeline."""
        old_region = self.region
        super().shrink()
        if self.winner is None:
            return
        self.past_regions.append(old_region)
        # Rounding can leave nothing to cut from a very small region.
        if not np.array_equal(self.region, old_region):
            self.events.append("Region shrinks")

    def current_elite(self) -> tuple[Floats, float]:
        """Return the elite and its value. Only the per-variable reading keeps one of its own."""
        if self.p.reading == "per_variable":
            return self.elite, self.elite_value
        return self.evaluate.best_point, self.evaluate.best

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

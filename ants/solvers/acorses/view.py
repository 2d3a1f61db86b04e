"""This module draws ACORSES on the map."""

from collections import deque
from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from ...common.arrays import Box
from ..scene import Layer
from ..summaries import with_summary
from .roles import JUMP, NEW, OLD, PAST_REGION, PROBE, REGION
from .sentences import SENTENCES, summary
from .toward import AcorsesWithReadings

_OUTLINE_EVERY = 0.8
"""The region leaves an outline each time that β has fallen below this fraction of what it was."""


@with_summary(summary)
class Acorses(AcorsesWithReadings):
    """This class adds the picture, the gauges and the sentences to the algorithm."""

    name = "acorses"
    title = "ACORSES"
    colour = "#009cfc"
    roles = (PAST_REGION, REGION, JUMP, OLD, NEW, PROBE)
    phase_roles: ClassVar = {
        "scatter": (OLD, REGION),
        "probe": (PROBE,),
        "jump": (JUMP, NEW),
        "shrink": (REGION, PAST_REGION),
    }

    def start(self) -> None:
        """Start the algorithm. The picture has no ants and no outlines yet."""
        super().start()
        self.outlines: deque[Box] = deque(maxlen=10)
        self.outlined_beta = self.beta
        self.last_region = self.region
        self.old = self.new = self.probed = np.empty((0, self.dim))
        self.old_values = self.new_values = self.probe_value = np.empty(0)

    def shrink(self) -> None:
        """Run the phase, and keep an outline of the last region if β has fallen far enough."""
        self.last_region = self.region
        super().shrink()
        if self.beta < _OUTLINE_EVERY * self.outlined_beta:
            self.outlines.append(self.last_region)
            self.outlined_beta = self.beta
            self.events.append("β fell 20% since its last mark")

    def scene(self) -> Iterator[Layer]:
        if self.outlines:
            lows, highs = zip(*self.outlines, strict=True)
            yield Layer(PAST_REGION, lows, highs)
        yield Layer(REGION, *self.region)
        yield Layer(OLD, self.old, values=self.old_values)
        yield Layer(PROBE, self.probed, values=self.probe_value)
        if len(self.new):
            yield Layer(JUMP, self.old, self.new)
            yield Layer(NEW, self.new, values=self.new_values)

    def gauges(self) -> dict[str, float]:
        return {"Region β": self.beta, "Jump α": self.alpha, "Pheromone τ": self.tau}

    def focus(self) -> Box:
        """Return the region and the jumps from it, unless they are so long that it would vanish."""
        low, high = self.region
        margin = np.minimum(self.alpha, (high - low) / 2)
        return low - margin, high + margin

    def narrate(self, phase: str) -> str:
        return SENTENCES[phase](self) if phase in SENTENCES else ""

"""This module draws ICAC on the map."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from ...common.arrays import Floats, Ints
from ..scene import Layer
from ..summaries import with_summary
from . import measures
from .algorithm import TINY, IcacAlgorithm
from .roles import ANT, CHILD, DIRECTED, LOCAL, MIXED, PAIR, PULL, R1, R2, REFUSED, TAKEN
from .sentences import SENTENCES, summary


@with_summary(summary)
class Icac(IcacAlgorithm):
    """This class adds the picture, the gauges and the sentences to the algorithm."""

    name = "icac"
    title = "ICAC"
    colour = "#c02484"
    roles = (R1, R2, PULL, PAIR, LOCAL, MIXED, DIRECTED, REFUSED, TAKEN, CHILD, ANT)
    phase_roles: ClassVar = {
        "attract": (PULL, ANT, R1, R2),
        "move": (LOCAL, MIXED, DIRECTED, TAKEN, REFUSED, ANT, R1, R2),
        "cross": (PAIR,),
        "deposit": (ANT,),
    }

    def start(self) -> None:
        """Start the algorithm, and give the picture steps of length 0 until the ants move."""
        super().start()
        self.trials = self.ants.copy()
        self.trial_values = self.values.copy()
        self.local = np.ones(self.ants.shape, dtype=bool)
        self.taken = np.zeros(self.p.ants, dtype=bool)
        self.parents = np.empty(0, dtype=np.intp)
        self.rho = 0.0

    def attract(self) -> None:
        """Run the phase, and note the points from which the ants will step."""
        self.origins = self.ants.copy()
        super().attract()

    def cross(self) -> None:
        """Run the phase, and count the children that replace a parent."""
        self.children_kept = 0
        super().cross()

    def _replace_parent(self, parent: int, point: Floats, value: float) -> None:
        super()._replace_parent(parent, point, value)
        self.children_kept += 1

    def scene(self) -> Iterator[Layer]:
        share = self.tau / (self.tau.max() + TINY)
        yield Layer(ANT, self.ants, values=self.values, scale=0.6 + share)
        if not self.generation:
            return
        origins, trials, taken = self.origins, self.trials, self.taken
        yield Layer(R1, origins - self.r1, origins + self.r1)
        yield Layer(R2, origins - self.r2, origins + self.r2)
        picks = self._picks_to_draw()
        starts = origins.repeat(picks.shape[1], axis=0)
        yield Layer(PULL, starts, origins[picks.ravel()], strength=0.6)
        local = self.local.all(axis=1)
        directed = ~self.local.any(axis=1)
        mixed = ~(local | directed)
        for role, ants in ((LOCAL, local), (MIXED, mixed), (DIRECTED, directed)):
            yield Layer(role, origins[ants], trials[ants])
        yield Layer(TAKEN, trials[taken], values=self.trial_values[taken])
        yield Layer(REFUSED, trials[~taken], values=self.trial_values[~taken])
        chosen, partners = np.split(self.ants.take(self.parents, axis=0), 2)
        yield Layer(PAIR, chosen, partners)

    def _picks_to_draw(self) -> Ints:
        """Return a row of picked ants for each ant. Of many picks, keep the most frequent one."""
        if self.dim <= 2:
            return self.attractors
        return np.array([[np.bincount(picks).argmax()] for picks in self.attractors])

    def gauges(self) -> dict[str, float]:
        values = sorted(self.values.tolist())
        return {
            "Chance of a local step q₀": self.q0,
            "Evaporation ρ": self.rho,
            "Spread of values SD": measures.standard_deviation(values),
            "Spacing SA": measures.spacing(values),
            "Flame spread FSA": measures.flame_spread(values),
        }

    def narrate(self, phase: str) -> str:
        return SENTENCES[phase](self) if phase in SENTENCES else ""

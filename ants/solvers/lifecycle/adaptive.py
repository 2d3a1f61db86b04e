"""Our own variant of the life cycle, `reading=adaptive`. Nothing in this file is from the paper."""

from collections.abc import Mapping

import numpy as np

from ...common.arrays import Floats
from ...common.errors import InputError
from ...common.option import Value
from ..solver import Solver
from .algorithm import LifecycleAlgorithm

REACH_PARAMETERS = ("reach_growth", "reach_decay")


class LifecycleWithReadings(LifecycleAlgorithm):
    """The paper's algorithm, with four steps that change if the reading is adaptive."""

    @classmethod
    def implied_by(cls, named: Mapping[str, Value]) -> dict[str, Value]:
        """Let a parameter of the reach select this reading. The literal reading resets both."""
        named_reaches = named.keys() & REACH_PARAMETERS
        if named.get("reading") != "literal":
            return {"reading": "adaptive"} if named_reaches else {}
        if named_reaches:
            raise InputError(f"{min(named_reaches)} is for reading=adaptive, and not for literal.")
        return {name: cls.model.options()[name].default for name in REACH_PARAMETERS}

    def fitness(self, values: Floats) -> Floats:
        """Use 1 / (1 + value - best value), even if no value is negative."""
        if self.p.reading == "adaptive":
            return Solver.fitness(self, values)
        return super().fitness(values)

    def _into_box(self, points: Floats) -> Floats:
        """Move a point that is outside the box to its edge, instead of reflecting it."""
        if self.p.reading == "adaptive":
            return points.clip(self.low, self.high)
        return super()._into_box(points)

    def _landmark_reach(self) -> Floats:
        """Let each nest keep a reach of its own, which is never beyond its boundary."""
        if self.p.reading == "adaptive":
            return np.minimum(self.nests.reach, self.nests.boundary)
        return super()._landmark_reach()

    def migrate(self) -> None:
        """After the migration, widen the reach of each nest that moved, and narrow the others."""
        old_values = self.nests.queen_values.copy()
        super().migrate()
        if self.p.reading == "adaptive":
            has_moved = self.nests.queen_values < old_values
            self.nests.reach *= np.where(has_moved, self.p.reach_growth, self.p.reach_decay)

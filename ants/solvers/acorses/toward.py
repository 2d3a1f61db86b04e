"""This is a second reading of ACORSES, `direction=toward`, from the text below its Eq. 1."""

import numpy as np

from ...common.arrays import Floats
from .algorithm import AcorsesAlgorithm


class AcorsesWithReadings(AcorsesAlgorithm):
    """This is the paper's algorithm, in which the ants can also jump toward the best point."""

    def _sign(self) -> float | Floats:
        """Return plus where an ant is to the left of the best point, and minus to its right."""
        if self.p.direction == "toward":
            return np.where(self.old <= self.best, 1.0, -1.0)
        return super()._sign()

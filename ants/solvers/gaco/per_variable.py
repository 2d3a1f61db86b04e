"""This is a second reading of GACO, `reading=per_variable`. The paper does not describe it.

The ants' coordinates are tried in the elite one variable at a time, and each variable has a vote
of its own. This reading matches more of the paper's results than the uniform one does.
"""

import numpy as np

from ...common.arrays import Floats
from .algorithm import GacoAlgorithm, Quadrant


class GacoWithReadings(GacoAlgorithm):
    """This is the paper's algorithm, with four steps that change in the per-variable reading."""

    def start(self) -> None:
        """Also choose the first elite, which is the best of some random points."""
        super().start()
        if self.p.reading == "per_variable":
            self.ants = self.uniform(self.p.ants)
            self.values = self.evaluate(self.ants)
            best = self.values.argmin()
            self.elite, self.elite_value = self.ants[best], self.values[best]

    def _evaluate_ants(self) -> None:
        """Try the ants' coordinates in the elite, one variable after another."""
        if self.p.reading != "per_variable":
            super()._evaluate_ants()
            return
        self.best_coordinates = np.empty(self.dim)
        for variable in range(self.dim):
            self._try_in_elite(variable)

    def _try_in_elite(self, variable: int) -> tuple[Floats, Floats]:
        """Evaluate copies of the elite that have the ants' coordinates in one variable.

        The best copy becomes the elite unless it is worse. Return the copies and their values.
        """
        copies = self.elite[None].repeat(self.p.ants, axis=0)
        copies[:, variable] = self.ants[:, variable]
        values = self.evaluate(copies)
        best = values.argmin()
        self.best_coordinates[variable] = copies[best, variable]
        if values[best] <= self.elite_value:
            self.elite, self.elite_value = copies[best], values[best]
        return copies, values

    def _best_solution(self) -> tuple[Floats, float]:
        """Return the best coordinates. They were not evaluated together, so they have no value."""
        if self.p.reading != "per_variable":
            return super()._best_solution()
        return self.best_coordinates, np.inf

    def _richest_quadrant(self) -> Quadrant:
        """Choose the half with more votes in each variable. A tie goes to the elite's half."""
        if self.p.reading != "per_variable":
            return super()._richest_quadrant()
        upper_votes = np.sum([vote.quadrant for vote in self.votes], axis=0)
        lower_votes = len(self.votes) - upper_votes
        elite_quadrant = self.quadrant_of(self.evaluate.best_point)
        is_upper = np.where(upper_votes == lower_votes, elite_quadrant, upper_votes > lower_votes)
        return tuple(is_upper.tolist())

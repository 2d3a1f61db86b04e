"""Ant Colony System as a viewer sees it."""

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.formatting import rounded
from ..summaries import with_summary
from ..trails.sentences import PHASE_ROLES, ExplainedColony, summary_with
from . import algorithm
from .parameters import AcsParameters


@with_summary(summary_with("only the best tour so far gets"))
class Acs(algorithm.AcsAlgorithm, ExplainedColony[AcsParameters]):
    __doc__ = algorithm.__doc__
    name = "acs"
    title = "Ant Colony System"
    colour = "#489c48"
    phase_roles = PHASE_ROLES
    evaporating_edges = "Each edge of the best tour so far"

    def probabilities(self) -> Floats:
        probabilities = (1 - self.p.greed) * super().probabilities()
        probabilities[self.choice.weights.argmax()] += self.p.greed
        return probabilities

    def tell_rule(self) -> str:
        return (
            f"The largest weight in the table gets {rounded(100 * self.p.greed, 6)}%, and the rest "
            "is shared in proportion to the weights."
        )

    def rewarded_tour(self) -> Ints:
        return self.evaluate.best_point.astype(np.intp)

    def tell_reward(self) -> str:
        amount = self.p.evaporation * float(self.amount(self.evaluate.best))
        return f"Each edge of the best tour so far gains {rounded(amount)}, and no other edge does."

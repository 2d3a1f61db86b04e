"""MAX-MIN Ant System as a viewer sees it."""

from ...common.arrays import Ints
from ...common.formatting import rounded
from ..summaries import with_summary
from ..trails.sentences import PHASE_ROLES, ExplainedColony, summary_with
from . import algorithm
from .parameters import MmasParameters


@with_summary(summary_with("only a generation's best tour gets"))
class Mmas(algorithm.MmasAlgorithm, ExplainedColony[MmasParameters]):
    __doc__ = algorithm.__doc__
    name = "mmas"
    title = "MAX-MIN"
    colour = "#009cfc"
    phase_roles = PHASE_ROLES

    def rewarded_tour(self) -> Ints:
        tour: Ints = self.tours[self.lengths.argmin()]
        return tour

    def tell_reward(self) -> str:
        lowest, highest = map(rounded, self.limits())
        amount = rounded(self.amount(self.lengths).max())
        return (
            f"The best ant of this generation adds {amount} to every edge of its tour. "
            f"Then any τ above {highest} or below {lowest} is set to that limit."
        )

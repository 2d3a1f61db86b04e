"""Ant System as a viewer sees it."""

from ...common.arrays import Ints
from ...common.formatting import rounded
from ..summaries import with_summary
from ..trails.sentences import PHASE_ROLES, ExplainedColony, summary_with
from . import algorithm
from .parameters import AntSystemParameters


@with_summary(summary_with("shorter tours get"))
class AntSystem(algorithm.AntSystemAlgorithm, ExplainedColony[AntSystemParameters]):
    __doc__ = algorithm.__doc__
    name = "ant_system"
    title = "Ant System"
    colour = "#c02484"
    phase_roles = PHASE_ROLES

    def rewarded_tour(self) -> Ints:
        tour: Ints = self.tours[0]
        return tour

    def tell_reward(self) -> str:
        amounts = self.amount(self.lengths)
        most, least = rounded(amounts.max()), rounded(amounts.min())
        text = f"Each ant adds {most} to every edge of its tour."
        if most != least:
            text = (
                "Each ant adds to every edge of its tour: from "
                f"{least} for the longest tour to {most} for the shortest."
            )
        if self.p.elite:
            extra = rounded(self.p.elite * float(self.amount(self.evaluate.best)))
            text += f" The elitist ants add {extra} to the best tour so far."
        return text

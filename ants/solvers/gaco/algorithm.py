"""GACO is guided ant colony optimisation. This file holds its steps and equations.

The paper is G. Garai, S. Debbarman and T. Biswas, "An efficient ant colony optimization algorithm
for function optimization". The steps are those of the list in its Section II-B.

    In the paper                     Here
    n                                dim
    μ, I_k, u                        p.ants, p.stage, p.shrink (a fraction, not a percentage)
    iteration                        generation
    search space of a stage          region
    best solution of an iteration    vote
    p_j                              pheromone()[quadrant]
    q_m                              winner
    elite                            evaluate.best_point

`departures.md`, in this folder, lists where we depart from the paper or fill a gap in it.
`per_variable.py` has a second reading.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ...common.arrays import Box, Floats
from ..solver import Solver, phase
from .parameters import GacoParameters

Quadrant = tuple[bool, ...]
"""A quadrant says for each variable whether it is the upper half, so there are 2^n (Eq. 3)."""


class Vote(NamedTuple):
    """A vote is the best solution of one generation."""

    value: float
    quadrant: Quadrant
    point: Floats


class GacoAlgorithm(Solver[GacoParameters]):
    """GACO searches a region at random, and shrinks it toward the quadrant that does best."""

    setup = "Take the whole box as the region. Halve it in each variable to make the quadrants."

    def start(self) -> None:
        """Take the whole box as the first region (step 1)."""
        self.region: Box = (self.low, self.high)
        self._begin_stage()

    def _begin_stage(self) -> None:
        """Partition the region into quadrants that have no pheromone (steps 2 and 6)."""
        low, high = self.region
        self.corner = low
        self.sides = high - low
        self.middle = low + self.sides / 2
        self.votes: list[Vote] = []
        self.winner: Quadrant | None = None

    def quadrant_of(self, point: Floats) -> Quadrant:
        """Return the quadrant in which a point lies, or the nearest one if it is outside."""
        return tuple((point >= self.middle).tolist())

    def pheromone(self) -> dict[Quadrant, float]:
        """Return the pheromone level of each quadrant that has had a vote in this stage."""
        counts = Counter(vote.quadrant for vote in self.votes)
        return {quadrant: pheromone_level(count, self.dim) for quadrant, count in counts.items()}

    @phase(
        "Each ant tries a random point in the region. With the setting “per variable”, it tries "
        "one coordinate at a time."
    )
    def scatter(self) -> None:
        """Begin a new stage if the last one has ended, and create solutions (step 2)."""
        if self.winner is not None:
            self._begin_stage()
        self.ants: Floats = self.corner + self.sides * self.rng.random((self.p.ants, self.dim))
        self._evaluate_ants()

    def _evaluate_ants(self) -> None:
        """Evaluate the point of each ant."""
        self.values = self.evaluate(self.ants)

    @phase(
        "The generation's best point (or the best coordinate in each variable) is a vote. Its "
        "quadrant gains 1/n pheromone, for n variables."
    )
    def deposit(self) -> None:
        """Raise the pheromone level of the quadrant that has the best solution (step 3)."""
        point, value = self._best_solution()
        self.votes.append(Vote(value, self.quadrant_of(point), point))

    def _best_solution(self) -> tuple[Floats, float]:
        """Return the point and the value of this generation's best ant."""
        best = self.values.argmin()
        return self.ants[best].copy(), self.values[best]

    @phase(
        "At the end of a stage, shrink the region toward the quadrant that wins the vote. The "
        "next stage has new quadrants and no pheromone."
    )
    def shrink(self) -> None:
        """After I_k generations, redefine the region around the quadrant q_m (steps 4 and 5)."""
        if len(self.votes) < self.p.stage:
            return
        self.winner = self._richest_quadrant()
        self.region = reduced_region(self.region, self.winner, self.p.shrink)

    def _richest_quadrant(self) -> Quadrant:
        """Return the quadrant that has the most pheromone (step 4).

        A tie goes to the quadrant on the elite's side, or else to the one with the best vote. If
        the votes are equal too, it goes to the lower side.
        """
        levels = self.pheromone()
        highest = max(levels.values())
        richest = [quadrant for quadrant, level in levels.items() if level == highest]
        elite_quadrant = self.quadrant_of(self.evaluate.best_point)
        if elite_quadrant in richest:
            return elite_quadrant
        their_votes = [vote for vote in self.votes if vote.quadrant in richest]
        best_vote = min(their_votes, key=lambda vote: (vote.value, vote.quadrant))
        return best_vote.quadrant


def pheromone_level(votes: int, n: int) -> float:
    """Return the pheromone of a quadrant. Each vote deposits p = 1 / n in it (Eq. 4)."""
    return votes / n


def reduced_region(region: Box, winner: Quadrant, u: float) -> Box:
    """Cut the share u from each side, at the end that is far from the winner (Section II-C)."""
    low, high = region
    cut = u * (high - low)
    is_upper_half = np.array(winner)
    new_low = np.where(is_upper_half, low + cut, low)
    new_high = np.where(is_upper_half, high, high - cut)
    return new_low, new_high

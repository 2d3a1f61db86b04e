"""In Ant Colony System (Dorigo and Gambardella, 1997), an ant usually takes the most attractive
edge, and only the best tour so far gains pheromone.

An ant at city i chooses an unvisited city j by the pheromone τ and the distance d. The sum is over
all the cities k that it has not visited:

    p(j) = (τ(i, j)^α / d(i, j)^β) / Σ (τ(i, k)^α / d(i, k)^β)

Below, n is the number of cities, and e is the share of the pheromone that evaporates. Q is the
length of a nearest-neighbour tour, and L* is the length of the best tour so far.

With the chance q₀, an ant does not choose at random, but takes the city with the largest p(j). All
the ants take each step at the same time. Each step moves the edge's pheromone back toward its first
value τ₀ = 1 / n, so that the next ants try other edges:

    τ(i, j) ← 0.9 · τ(i, j) + 0.1 · τ₀

Then only the edges of the best tour so far are updated:

    τ(i, j) ← (1 − e) · τ(i, j) + e · Q / L*

We follow later descriptions and programs, and have not checked them against the original papers.
"""

import numpy as np

from ...common.arrays import Floats, Ints
from ...problems.tours.space import edges_of
from ..solver import phase
from ..trails.colony import TrailColony
from .parameters import AcsParameters

WEAR = 0.1


class AcsAlgorithm(TrailColony[AcsParameters]):
    def first_pheromone(self) -> float:
        return 1 / self.dim

    @phase(
        "With the chance q₀ an ant goes to the unvisited city with the largest τ^α / d^β. "
        "Otherwise it chooses at random by these weights. Each step moves τ a tenth toward τ₀."
    )
    def build(self) -> None:
        super().build()

    def choose(self, choices: Floats) -> Ints:
        is_greedy = self.rng.random(len(choices)) < self.p.greed
        return np.where(is_greedy, choices.argmax(axis=1), super().choose(choices))

    def walk(self, here: Ints, there: Ints, weights: Floats) -> None:
        """Move each edge's pheromone toward τ₀, once for every ant that takes the edge."""
        pheromone, first = self.pheromone, self.first_pheromone()
        for i, j in zip(here.tolist(), there.tolist(), strict=True):
            pheromone[i, j] = pheromone[j, i] = (1 - WEAR) * pheromone[i, j] + WEAR * first
        worn = self.weight(pheromone[here, there], self.space.distances[here, there])
        weights[here, there] = weights[there, here] = worn

    @phase("Only the edges of the best tour so far lose the share e: τ ← (1 − e) · τ.")
    def evaporate(self) -> None:
        starts, ends = edges_of(self.evaluate.best_point)
        self.pheromone[starts, ends] *= 1 - self.p.evaporation
        self.pheromone[ends, starts] *= 1 - self.p.evaporation

    @phase("The edges of the best tour so far gain e · Q / L*, where L* is its length.")
    def deposit(self) -> None:
        self.lay(self.evaluate.best_point, self.p.evaporation * self.amount(self.evaluate.best))

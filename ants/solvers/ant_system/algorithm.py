"""Ant System is the first ant-colony algorithm (Dorigo, Maniezzo and Colorni, 1996). Ants build
tours, and lay pheromone on them. A short tour gets more, so later ants prefer its edges.

An ant at city i chooses an unvisited city j by the pheromone τ and the distance d. The sum is over
all the cities k that it has not visited:

    p(j) = (τ(i, j)^α / d(i, j)^β) / Σ (τ(i, k)^α / d(i, k)^β)

Below, n is the number of cities, and e is the share of the pheromone that evaporates. Q is the
length of a nearest-neighbour tour, and L* is the length of the best tour so far.

Every edge starts with τ = n. After the evaporation, each ant that used an edge adds to it. L is the
length of that ant's tour:

    τ(i, j) ← (1 − e) · τ(i, j) + Σ Q / L

Each elitist ant also adds Q / L* to the edges of the best tour so far. The paper is reported to
recommend β = 5. Our default is 2, so that you can see what the pheromone contributes.

We follow later descriptions and programs, and have not checked them against the original papers.
"""

from ..solver import phase
from ..trails.colony import TrailColony
from .parameters import AntSystemParameters


class AntSystemAlgorithm(TrailColony[AntSystemParameters]):
    def first_pheromone(self) -> float:
        return float(self.dim)

    @phase("Every edge loses the share e of its pheromone: τ ← (1 − e) · τ.")
    def evaporate(self) -> None:
        self.pheromone *= 1 - self.p.evaporation

    @phase(
        "Each ant adds Q / L to every edge of its tour, where L is the tour's length. Each "
        "elitist ant does the same for the best tour so far."
    )
    def deposit(self) -> None:
        self.lay(self.tours, self.amount(self.lengths))
        if self.p.elite:
            self.lay(self.evaluate.best_point, self.p.elite * self.amount(self.evaluate.best))

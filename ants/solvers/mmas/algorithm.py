"""In MAX-MIN Ant System (Stützle and Hoos, 2000), only the best ant of a generation lays
pheromone. Two limits keep the colony from stagnating. It starts slowly, so give it a large budget.

An ant at city i chooses an unvisited city j by the pheromone τ and the distance d. The sum is over
all the cities k that it has not visited:

    p(j) = (τ(i, j)^α / d(i, j)^β) / Σ (τ(i, k)^α / d(i, k)^β)

Below, n is the number of cities, and e is the share of the pheromone that evaporates. Q is the
length of a nearest-neighbour tour, and L* is the length of the best tour so far.

Every edge starts with τ = 1 / e. Pheromone evaporates everywhere. Then the edges of the
generation's best tour, whose length is L, gain Q / L:

    τ(i, j) ← (1 − e) · τ(i, j) + Q / L

The pheromone stays between two limits:

    τmax = Q / (e · L*)
    τmin = τmax · (1 − r) / ((n/2 − 1) · r), where r = 0.05^(1/n)

With four cities or fewer this puts τmin above τmax, so we use τmax for both.

We follow later descriptions and programs, and have not checked them against the original papers.
"""

from ..solver import phase
from ..trails.colony import TrailColony
from .parameters import MmasParameters

_CHANCE_OF_THE_BEST_TOUR = 0.05
"""τmin is chosen so that an ant of a converged colony builds the best tour about this often."""


class MmasAlgorithm(TrailColony[MmasParameters]):
    def first_pheromone(self) -> float:
        return 1 / self.p.evaporation

    @phase("Every edge loses the share e of its pheromone: τ ← (1 − e) · τ.")
    def evaporate(self) -> None:
        self.pheromone *= 1 - self.p.evaporation

    @phase(
        "The best ant of the generation adds Q / L to every edge of its tour, where L is the "
        "tour's length. Then τ is kept between τmin and τmax on every edge."
    )
    def deposit(self) -> None:
        best = self.lengths.argmin()
        self.lay(self.tours[best], self.amount(self.lengths[best]))
        self.pheromone.clip(*self.limits(), out=self.pheromone)

    def limits(self) -> tuple[float, float]:
        """Return τmin and τmax."""
        highest = float(self.amount(self.evaluate.best)) / self.p.evaporation
        r = _CHANCE_OF_THE_BEST_TOUR ** (1 / self.dim)
        lowest = highest * (1 - r) / ((self.dim / 2 - 1) * r)
        return min(lowest, highest), highest

"""ACORSES is ant colony optimisation in a reduced search space. This file holds its steps.

The paper is O. Baskan, S. Haldenbilen, H. Ceylan and H. Ceylan, "A new solution algorithm for
improving performance of ant colony optimization", Applied Mathematics and Computation, 2009. The
numbers of the equations are the paper's, and its Fig. 2 is the pseudocode.

    In the paper                    Here
    m                               p.ants
    iteration t, or epoch           generation
    feasible search space (FSS)     region
    x^k(old), x^k(new)              old[k], new[k]
    x^best, f(x^best)               best, best_value
    x^best with a bar (Eq. 2)       probed, which we call the probe
    α, β, τ                         alpha, beta, tau
    0.01 in Eq. 2                   p.probe
    0.1 in Eq. 3, 0.01 in Eq. 4     p.persistence, p.deposit
    0.99 for α and for β            p.jump_decay, p.region_decay

`departures.md`, in this folder, lists where we depart from the paper or fill a gap in it.
`toward.py` has a second reading.
"""

import numpy as np

from ...common.arrays import Box, Floats
from ..solver import Solver, phase
from .parameters import AcorsesParameters


class AcorsesAlgorithm(Solver[AcorsesParameters]):
    """ACORSES places ants around the best point in a shrinking region, and lets each one jump."""

    setup = "Take the whole box as the region. Set β, the jump length α and the pheromone τ."

    def start(self) -> None:
        """Set α, β and τ, and take the whole box as the first region."""
        # This is drawn even if α is given, so that the ants get the same random numbers.
        random_alpha = 1 / self.rng.uniform(1, 10)
        self.alpha = random_alpha if self.p.jump is None else self.p.jump
        self.beta = self.p.region
        self.tau = self.p.pheromone
        self.region: Box = (self.low, self.high)
        self.best = self.low + self.width / 2
        self.best_value = np.inf

    @phase(
        "Place the ants at random points in the region. They are the old colony. Remember the "
        "best point that any ant has found."
    )
    def scatter(self) -> None:
        """Create the old colony (the initialization phase of Fig. 2)."""
        low, high = self.region
        self.old: Floats = low + (high - low) * self.rng.random((self.p.ants, self.dim))
        self.old_values = self.evaluate(self.old)
        self._save_best(self.old, self.old_values)

    def _save_best(self, colony: Floats, values: Floats) -> None:
        """Take a colony's best ant as the best point, unless it is worse."""
        ant = values.argmin()
        if values[ant] <= self.best_value:
            self.best = colony[ant]
            self.best_value = float(values[ant])

    @phase(
        "Let some of the pheromone τ evaporate, and add an amount that depends on the best value."
    )
    def deposit(self) -> None:
        """Update the pheromone (the second phase of Fig. 2)."""
        self.tau = evaporated(self.tau, self.p.persistence)
        if self.best_value < np.inf:
            self.tau = reinforced(self.tau, self.p.deposit, self.best_value)

    @phase(
        "Evaluate a probe at (1 + offset) × the best point. If it is worse than the best point, "
        "choose the minus direction. Otherwise choose plus."
    )
    def probe(self) -> None:
        """Determine the search direction (the start of the solution phase of Fig. 2)."""
        self.probed = probe_point(self.best, self.p.probe)[None]
        self.probe_value = self.evaluate(self.probed)
        self.upward = self.probe_value[0] <= self.best_value

    @phase(
        "Each ant jumps by up to α in each variable, in the chosen direction (or toward the best "
        "point, if you set that). Remember the best point."
    )
    def jump(self) -> None:
        """Create the new colony, and compare it with the old one (the solution phase of Fig. 2)."""
        lengths = self.alpha * self.rng.random(self.old.shape)
        self.new = jumped(self.old, self._sign(), lengths)
        self.new_values = self.evaluate(self.new)
        self._save_best(self.new, self.new_values)

    def _sign(self) -> float | Floats:
        """Return the sign for Eq. 1, which the probe has chosen for all the ants."""
        return 1.0 if self.upward else -1.0

    @phase(
        "Multiply α and β by the fractions that are kept. The next region reaches β × the box's "
        "width to each side of the best point."
    )
    def shrink(self) -> None:
        """Decrease α and β (the end of Fig. 2), and reduce the region for the next generation."""
        self.alpha *= self.p.jump_decay
        self.beta *= self.p.region_decay
        if self.best_value < np.inf:
            self.region = self._reduced_region()

    def _reduced_region(self) -> Box:
        """Return the part of the box from x^best - β to x^best + β."""
        reach = self.beta * self.width
        low = np.maximum(self.best - reach, self.low)
        high = np.minimum(self.best + reach, self.high)
        return low, high


def jumped(old: Floats, sign: float | Floats, lengths: Floats) -> Floats:
    """Return the new colony, x(old) ± α (Eq. 1)."""
    return old + sign * lengths


def probe_point(best: Floats, offset: float) -> Floats:
    """Return x^best + 0.01 · x^best, where `offset` is the 0.01 (Eq. 2)."""
    return best * (1 + offset)


def evaporated(tau: float, persistence: float) -> float:
    """Return 0.1 · τ, where `persistence` is the 0.1 (Eq. 3)."""
    return persistence * tau


def reinforced(tau: float, deposit: float, best_value: float) -> float:
    """Return τ + 0.01 · f(x^best), where `deposit` is the 0.01 (Eq. 4)."""
    return tau + deposit * best_value

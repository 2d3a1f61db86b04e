"""ICAC is the improved continuous ant colony algorithm. This file holds its steps and equations.

The paper is Q. Zhang, "An improved continuous ant colony algorithm for global optimization of
continuous functions", IJSSST 17(48). The numbers of sections and equations are the paper's.
Our copy lacks some equations, so this is a reconstruction.

    In the paper   Here
    V              p.ants
    k, G           generation, p.horizon
    x_i^v          ants[v, i], which is variable i of ant v
    Z^v, f^v       values[v], fitness(values)[v]
    τ, τ(0), D     tau, p.pheromone, p.deposit
    α, β           p.pheromone_weight, p.nearness_weight
    r₁, r₂         r1[v, i], r2[v, i]
    q₀, λ          q0, p.local_decay
    ρ, a, b        rho, p.evaporation, p.evaporation_growth

`departures.md`, in this folder, lists where we depart from the paper or fill a gap in it.
Eq. 13 and Appendix B only measure the result, so they are in `measures.py`.
"""

import math

import numpy as np

from ...common.arrays import Floats, Ints
from ..solver import Solver, phase
from .parameters import IcacParameters

TINY = 1e-300
"""This is added to a number that may be 0, before we divide by it or take its logarithm."""
_EQUAL_FITNESS = 1e-12
"""The ants count as equally good if the best fitness is at most this far above the average."""


class IcacAlgorithm(Solver[IcacParameters]):
    """ICAC moves each ant at random or toward other ants, and then crosses pairs of ants."""

    setup = "Put the ants at random points, and give each the same pheromone τ."

    def start(self) -> None:
        """Spread the ants over the box (Section III-A)."""
        self.ants = self.uniform(self.p.ants)
        self.values = self.evaluate(self.ants)
        self.tau = np.full(self.p.ants, self.p.pheromone)
        self.q0 = self.p.local_chance

    @phase(
        "For each variable, every ant picks another ant at random. It prefers much pheromone "
        "(weight α) and a short distance (weight β)."
    )
    def attract(self) -> None:
        """Apply the decision policy (Section III-B), and find the ranges of the next step."""
        # distances[w, v, i] is the distance from ant v to ant w in variable i.
        distances = np.abs(self.ants[:, None] - self.ants)
        weights = log_attraction(self.tau, distances, self.p)
        self.attractors = roulette_in_logs(weights, self.rng)
        self.r1 = local_range(distances)
        self.r2 = directed_range(distances)

    @phase(
        "In each variable, step at random (chance q₀), at most the mean distance to the others. "
        "Or else step toward the picked ant. Move only if the new point is better."
    )
    def move(self) -> None:
        """Take the individual transfer steps (Section III-C, part 1)."""
        self.trials = self._transfer()
        self.trial_values = self.evaluate(self.trials)
        self._keep_better_trials()
        self.q0 = reduced_chance(self.q0, self.p.local_decay)

    def _transfer(self) -> Floats:
        """Return the point that each ant tries. Each variable gets one of two steps (Eq. 5)."""
        q1 = self.rng.random(self.ants.shape)
        self.local = q1 < self.q0
        local_points = self.around(self.ants, self.r1)
        attractive_points = self.ants[self.attractors, np.arange(self.dim)]
        directed_points = step_toward(self.ants, attractive_points, self.r2)
        return np.where(self.local, local_points, directed_points)

    def _keep_better_trials(self) -> None:
        """Move each ant to the point that it tried, if that point is better."""
        self.taken = self.trial_values < self.values
        self.ants = np.where(self.taken[:, None], self.trials, self.ants)
        self.values = np.minimum(self.values, self.trial_values)

    @phase(
        "If crossover is on, some ants blend one variable with a random partner. Worse ants do "
        "so more often. Keep each new point that is better."
    )
    def cross(self) -> None:
        """Carry out the mutual interaction (Section III-C, part 2)."""
        if not self.p.use_crossover:
            return
        self.parents = self._select_parents()
        if len(self.parents):
            self.parent_points = self.ants.take(self.parents, axis=0)
            self.children = self._make_children(self.parent_points)
            self._keep_better_children()

    def crossover_chances(self) -> Floats:
        """Return each ant's chance of crossover, which depends on its fitness."""
        # Rounding can make the average of equal values smaller than the best value.
        average = max(average_value(self.values), self.evaluate.best)
        f_avg = float(self.fitness(np.array(average)))
        f = self.fitness(self.values)
        f_max = f[self.values.argmin()]
        if f_max - f_avg > _EQUAL_FITNESS:
            return crossover_chance(f, f_avg, f_max)
        return np.full(self.p.ants, self.p.crossover)

    def _select_parents(self) -> Ints:
        """Return the ants that are chosen for crossover, followed by a partner for each."""
        count = self.p.ants
        q2 = self.rng.random(count)
        is_chosen = q2 < self.crossover_chances()
        (chosen,) = is_chosen.nonzero()
        # A partner is 1 to count - 1 places further on, so it is never the ant itself.
        offsets = 1 + self._random_indices(count - 1, len(chosen))
        partners = (chosen + offsets) % count
        return np.concatenate((chosen, partners))

    def _make_children(self, parents: Floats) -> Floats:
        """Return copies of the parents' points, in which each pair has blended one variable."""
        pairs = len(parents) // 2
        variables = self._random_indices(self.dim, pairs)
        mu = self.rng.random(pairs)
        children = parents.copy()
        for one, variable in enumerate(variables.tolist()):
            other = one + pairs
            x, y = parents[one, variable], parents[other, variable]
            children[one, variable], children[other, variable] = blend(x, y, mu[one])
        return children

    def _keep_better_children(self) -> None:
        """Move each parent to its child's point, if that point is better."""
        child_values = self.evaluate(self.children)
        for child, parent in enumerate(self.parents.tolist()):
            if child_values[child] < self.values[parent]:
                self._replace_parent(parent, self.children[child], child_values[child])

    def _replace_parent(self, parent: int, point: Floats, value: float) -> None:
        """Move an ant to the point of its child."""
        self.ants[parent], self.values[parent] = point, value

    def _random_indices(self, limit: int, count: int) -> Ints:
        """Return `count` random whole numbers from 0 to `limit` - 1."""
        return (limit * self.rng.random(count)).astype(np.intp)

    @phase(
        "The share ρ of the pheromone evaporates. Then each ant gains pheromone, and a better "
        "ant gains more."
    )
    def deposit(self) -> None:
        """Update the pheromone, with dynamic evaporation (Section III-D)."""
        p, k = self.p, self.generation
        self.rho = evaporation(k, self._progress(), a=p.evaporation, b=p.evaporation_growth)
        self.tau = updated_pheromone(self.tau, self.rho, p.deposit, self.fitness(self.values))

    def _progress(self) -> float:
        """Return k / G, the share of the planned generations that has passed. It stops at 1."""
        if self.p.horizon is None:
            return self.evaluate.spent / self.evaluate.budget
        return min(self.generation / self.p.horizon, 1)


def log_attraction(tau: Floats, distances: Floats, p: IcacParameters) -> Floats:
    """Return the logarithm of τ^α · (1 / distance)^β, which is how much an ant attracts (Eq. 2).

    The powers themselves would overflow when the ants are close together.
    """
    pheromone = p.pheromone_weight * np.log(tau + TINY)
    nearness = -p.nearness_weight * np.log(distances + TINY)
    weights: Floats = pheromone[:, None, None] + nearness
    each_ant = np.arange(len(tau))
    weights[each_ant, each_ant] = -np.inf  # An ant does not attract itself.
    return weights


def roulette_in_logs(log_weights: Floats, rng: np.random.Generator) -> Ints:
    """Draw indices along the first axis, with chances that are proportional to the weights.

    This is the Gumbel-max method: if each weight is divided by its own exponential random
    number, the largest result is a roulette draw.
    """
    log_noise = np.log(rng.standard_exponential(log_weights.shape))
    indices: Ints = (log_weights - log_noise).argmax(axis=0)
    return indices


def local_range(distances: Floats) -> Floats:
    """Return r₁, the mean distance to the other ants (Eq. 3)."""
    other_ants = len(distances) - 1
    r1: Floats = distances.sum(axis=0) / other_ants
    return r1


def directed_range(distances: Floats) -> Floats:
    """Return r₂, half of the distance to the farthest ant (Eq. 4)."""
    r2: Floats = distances.max(axis=0) / 2
    return r2


def step_toward(x: Floats, target: Floats, r2: Floats) -> Floats:
    """Return x after a directed step, which goes to the target but at most r₂ far (Eq. 5)."""
    step = np.minimum(np.maximum(target - x, -r2), r2)
    moved: Floats = x + step
    return moved


def reduced_chance(q0: float, reduction_ratio: float) -> float:
    """Return the next chance of a local step, λ · q₀ (Eq. 6)."""
    return reduction_ratio * q0


def blend(x: float, y: float, mu: float) -> tuple[float, float]:
    """Return μx + (1 - μ)y and (1 - μ)x + μy, the two results of a crossover (Eq. 7)."""
    shift = (1 - mu) * (y - x)
    return x + shift, y - shift


def average_value(values: Floats) -> float:
    """Return Z_avg for Eq. 8. Ants at points where the function is undefined are left out."""
    defined = values[values < math.inf]
    if not len(defined):
        return math.inf
    return float(defined.sum()) / len(defined)


def crossover_chance(f: Floats, f_avg: float, f_max: float) -> Floats:
    """Return p_c, which is 1/3 for an average ant and more for a worse one (Eq. 8)."""
    chances: Floats = np.exp((f_avg - f) / (f_max - f_avg)) / 3
    return chances


def updated_pheromone(tau: Floats, rho: float, deposit: float, fitness: Floats) -> Floats:
    """Return (1 - ρ) · τ + Δτ, where Δτ is D times the ant's fitness (Eq. 9)."""
    return (1 - rho) * tau + deposit * fitness


def evaporation(k: int, progress: float, a: float, b: float) -> float:
    """Return ρ = a · b^(k / G) / (k · ln(k + 1)), but at most 1 (Eq. 10)."""
    rho: float = a * b**progress / (k * math.log(k + 1))
    return min(rho, 1)

"""How ants build tours from pheromone and distance. The algorithms differ only in the updates.

    In the textbooks             Here
    τ(i, j), d(i, j)             pheromone[i, j], space.distances[i, j]
    τ(i, j)^α / d(i, j)^β        weights[i, j]
    L, L*                        lengths, evaluate.best
    Q / L                        amount(length)

Q is the length of a nearest-neighbour tour, so a run does not depend on the unit of length.
"""

from typing import TypeVar, cast

import numpy as np

from ...common.arrays import Floats, Ints
from ...problems.tours.space import TOURS, TourSpace, edges_of
from ..selection import roulette_of_rows
from ..solver import Solver, phase
from .parameters import TrailParameters

P = TypeVar("P", bound=TrailParameters)
_TINY, _HUGE = 1e-290, 1e290
"""Weights outside this range are near the limits of floating-point numbers."""


class TrailColony(Solver[P]):
    """A subclass adds the phases in which pheromone evaporates and is deposited."""

    searched_space = TOURS
    setup = "Give every edge the same amount of pheromone τ."

    pheromone: Floats
    tours: Ints
    """A row for each ant, with its cities in the order of its visits."""
    lengths: Floats

    @property
    def space(self) -> TourSpace:
        return cast(TourSpace, self.evaluate.problem.solution_space)

    def start(self) -> None:
        self.ants = self.p.ants_for(self.dim)
        self.pheromone = np.full((self.dim, self.dim), self.first_pheromone())
        self.tours = np.empty((0, self.dim), dtype=np.intp)
        self.lengths = np.empty(0)

    def first_pheromone(self) -> float:
        """Return τ₀, the pheromone on each edge at the start."""
        raise NotImplementedError

    @phase(
        "Each ant starts at a random city. It goes to an unvisited city with a probability "
        "proportional to τ^α / d^β, until it has visited all of them."
    )
    def build(self) -> None:
        """Let all the ants build their tours together, one step at a time."""
        ants = np.arange(self.ants)
        weights = self.weight(self.pheromone, self.space.distances)
        self._may_be_extreme = not (weights.min() > _TINY and weights.max() < _HUGE)
        unvisited = np.ones((self.ants, self.dim))  # A visited city gets a 0.
        self.tours = np.empty((self.ants, self.dim), dtype=np.intp)
        here = self.tours[:, 0] = self.rng.integers(self.dim, size=self.ants)
        for step in range(1, self.dim):
            unvisited[ants, here] = 0
            there = self.tours[:, step] = self.choose(self.choices(step, weights, unvisited))
            self.walk(here, there, weights)
            here = there
        self.walk(here, self.tours[:, 0], weights)
        self.lengths = self.evaluate(self.tours.astype(float))

    def weight(self, pheromone: Floats, distances: Floats) -> Floats:
        """Return τ^α / d^β. All the distances are scaled alike, which changes no probability."""
        weights: Floats = pheromone**self.p.alpha * self._closeness(distances) ** self.p.beta
        return weights

    def _closeness(self, distances: Floats) -> Floats:
        least = self.space.least_distance
        closeness: Floats = least / np.maximum(distances, least)
        return closeness

    def choices(self, step: int, weights: Floats, unvisited: Floats) -> Floats:
        """Return a row for each ant with the weight of each city. A visited city has none."""
        here = self.tours[:, step - 1]
        rows: Floats = weights.take(here, axis=0) * unvisited
        if self._may_be_extreme:
            totals = rows.sum(axis=1)
            extreme = ~((totals > _TINY) & (totals < _HUGE))
            rows[extreme] = self._rescaled_choices(here[extreme], unvisited[extreme])
        return rows

    def _rescaled_choices(self, here: Ints, unvisited: Floats) -> Floats:
        """Return the weights divided by the largest of each row. Logarithms cannot overflow."""
        logs = self.p.alpha * np.log(np.maximum(self.pheromone[here], _TINY))
        logs += self.p.beta * np.log(self._closeness(self.space.distances[here]))
        logs[unvisited == 0] = -np.inf
        rows: Floats = np.exp(logs - logs.max(axis=1, keepdims=True))
        return rows

    def choose(self, choices: Floats) -> Ints:
        """Return each ant's next city. Its probability is proportional to its weight."""
        return roulette_of_rows(choices, self.rng)

    def walk(self, here: Ints, there: Ints, weights: Floats) -> None:
        """In most of the algorithms, nothing happens to an edge when an ant walks along it."""

    def amount(self, lengths: Floats | float) -> Floats:
        """Return Q / L, the pheromone that a tour of this length earns for each of its edges."""
        least = self.space.least_distance
        return max(self.space.nearest_neighbour_length, least) / np.maximum(lengths, least)

    def lay(self, tours: Floats | Ints, amounts: Floats) -> None:
        """Add each tour's amount to all of its edges. Pheromone is the same in both directions."""
        starts, ends = edges_of(tours)
        added = np.zeros_like(self.pheromone)
        np.add.at(added, (starts, ends), amounts[..., None])
        self.pheromone += added + added.T

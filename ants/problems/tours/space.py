"""The space of tours. A tour is a row that lists every city once, in the order of the visits."""

from functools import cached_property
from typing import Any

import numpy as np

from ...common.arrays import Box, Flags, Floats, Ints
from ...common.errors import InputError
from ...common.formatting import exact
from ..space import ErrorScale, Searcher, SpaceKind
from ..variables import numbered_names
from .cities import Cities

TOURS = SpaceKind(
    "tours of cities",
    noun="tour",
    quantity="length",
    parts="cities",
    problems="sets of cities",
    aim="shortest tour",
    rules="A tour visits every city once, and returns to its start. Each try is one whole tour.",
    sameness="their tours have the same edges",
    insight="the distances between the cities",
)
_SMALLEST_PERCENTAGE = 0.01
_CITIES_OF_A_BENCHMARK = 40
"""A tour of this many cities costs about as much as a point of a benchmark."""


def tour_lengths(distances: Floats, tours: Floats | Ints) -> Floats:
    """Return the length of each closed tour.

    The edges are added from the shortest to the longest. A tour then has exactly the same length
    from every start and in both directions, so rounding never looks like an improvement.
    """
    edges = distances[edges_of(tours)]
    edges.sort(axis=1)
    lengths: Floats = edges.sum(axis=1)
    return lengths


def edges_of(tours: Floats | Ints) -> tuple[Ints, Ints]:
    """Return the city at which each edge starts, and the city at which it ends."""
    starts = tours.astype(np.intp, copy=False)
    return starts, np.concatenate((starts[..., 1:], starts[..., :1]), axis=-1)


def edge_numbers(tours: Floats | Ints) -> Ints:
    """Return a number for each edge of the tours. It is the same in both directions."""
    starts, ends = edges_of(tours)
    numbers: Ints = np.minimum(starts, ends) * tours.shape[-1] + np.maximum(starts, ends)
    return numbers


def stagnation(tours: Floats | Ints) -> float:
    """Return the share of their edges that two of the tours have in common, on average."""
    count, cities = tours.shape
    if count < 2:
        return np.nan
    users = np.unique(edge_numbers(tours), return_counts=True)[1]
    return float((users * (users - 1)).sum() / (cities * count * (count - 1)))


class TourSpace:
    kind = TOURS

    def __init__(self, cities: Cities, distances: Floats) -> None:
        self.cities = cities
        self.distances = distances
        self.count = len(distances)
        self.names = numbered_names(self.count)
        self.weight = self.count / _CITIES_OF_A_BENCHMARK

    def searched_box(self) -> Box:
        return np.zeros(self.count), np.full(self.count, self.count - 1.0)

    def placeholder(self) -> Floats:
        return np.arange(self.count, dtype=float)

    def random(self, searcher: Searcher, count: int) -> Floats:
        tours: Floats = searcher.rng.permuted(np.tile(self.placeholder(), (count, 1)), axis=1)
        return tours

    def most_moves(self, reach: Floats) -> Ints:
        """Return A·n for each reach, where A is its amplitude. It is rounded, and at least 1."""
        amplitudes = reach[..., 0] / (self.count - 1)
        moves: Ints = np.maximum(np.round(amplitudes * self.count), 1).astype(np.intp)
        return moves

    def nearby(self, searcher: Searcher, centres: Floats, reach: Floats) -> Floats:
        """Make between 1 and A·n random 2-opt moves in each tour.

        A 2-opt move removes two edges that do not touch, and reverses the part between them.
        """
        tours = centres.copy()
        count, rng = self.count, searcher.rng
        moves = 1 + (rng.random(len(tours)) * self.most_moves(reach)).astype(np.intp)
        spins = rng.random((moves.sum(), 2)).tolist()
        for row, (start, gap) in zip(np.arange(len(tours)).repeat(moves), spins, strict=True):
            one_cut = int(start * count)
            other_cut = (one_cut + 2 + int(gap * (count - 3))) % count
            part = tours[row, min(one_cut, other_cut) : max(one_cut, other_cut)]
            part[:] = part[::-1]
        return tours

    def check(self, points: Floats) -> None:
        if points.shape[-1] == self.count and (np.sort(points) == np.arange(self.count)).all():
            return
        for tour in np.atleast_2d(points):
            if fault := self._fault_in(tour):
                raise InputError(
                    f"This is not a tour: {fault}. A tour lists each of the cities 0 to "
                    f"{self.count - 1} once, and returns to the first one by itself."
                )

    def _fault_in(self, tour: Floats) -> str:
        if len(unknown := tour[~np.isin(tour, np.arange(self.count))]):
            return f"there is no city {exact(unknown[0])}"
        visits = np.bincount(tour.astype(np.intp), minlength=self.count)
        faults = [f"it repeats city {city}" for city in np.flatnonzero(visits > 1)[:1]]
        faults += [f"it omits city {city}" for city in np.flatnonzero(visits == 0)[:1]]
        return " and ".join(faults)

    def repair(self, points: Floats) -> None:
        """Built-in solvers make only tours, and those of a user have been checked."""

    def solutions(self, points: Floats) -> Floats:
        return points

    def reported(self, point: Floats) -> Any:
        return point.astype(np.intp)

    def as_text(self, point: Floats) -> str:
        """Return the cities in the order of their visits."""
        tour = [int(city) for city in self.standard_form(point)]
        if self.cities.names:
            return ", ".join(map(self.cities.name_of, tour))
        return " ".join(map(str, tour))

    def standard_form(self, point: Floats) -> Floats:
        """Start the tour at city 0, and go first to the neighbour with the lower number."""
        tour = np.roll(point, -point.argmin())
        return tour if tour[1] < tour[-1] else np.roll(tour[::-1], 1)

    def gauges(self, points: Floats, sizes: Ints) -> dict[str, Floats]:
        generations = np.split(points, sizes.cumsum()[:-1])
        return {"Stagnation (%)": 100 * np.array([stagnation(tours) for tours in generations])}

    def at_bounds(self, points: Floats) -> Flags:
        return np.zeros(points.shape, dtype=bool)

    def steps(self, share: float) -> Floats:
        return np.zeros(self.count)

    def error_scale(self, optimum: float | None) -> ErrorScale:
        return ErrorScale(100 / optimum, "%", _SMALLEST_PERCENTAGE) if optimum else ErrorScale()

    def references(self) -> dict[str, float]:
        return {"Nearest-neighbour tour": self.nearest_neighbour_length}

    @cached_property
    def nearest_neighbour_length(self) -> float:
        """The length of the tour that starts at city 0, and always goes to the nearest new city."""
        tour = [0]
        visited = np.zeros(self.count, dtype=bool)
        while len(tour) < self.count:
            visited[tour[-1]] = True
            tour.append(int(np.where(visited, np.inf, self.distances[tour[-1]]).argmin()))
        return float(tour_lengths(self.distances, np.array([tour]))[0])

    @cached_property
    def least_distance(self) -> float:
        """What stands for a distance of 0 in a division: a tenth of the shortest other distance."""
        longest = self.distances.max()
        shortest = self.distances.min(where=self.distances > 0, initial=longest)
        return float(max(shortest / 10, longest * 1e-15)) or 1.0

    @cached_property
    def edges_by_length(self) -> Ints:
        """The numbers of all the edges, with the shortest edge first."""
        starts, ends = np.triu_indices(self.count, 1)
        numbers: Ints = starts * self.count + ends
        return numbers[self.distances[starts, ends].argsort(kind="stable")]

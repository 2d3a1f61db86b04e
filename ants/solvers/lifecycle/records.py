"""The nests and the ants of the life cycle. In each record, every array has the same rows."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ...common.arrays import Flags, Floats, Ints


@dataclass
class Nests:
    """The nests, with one row for each. A nest is where its queen is."""

    queens: Floats
    queen_values: Floats
    boundary: Floats
    """The radius of the nest."""
    reach: Floats
    """The radius within which its newest landmarks were drawn."""
    males: Floats
    """The shape is (nests, NM, variables)."""
    male_values: Floats
    landmarks: Floats
    """One for each foraging line. The shape is (nests, R, variables)."""
    needs_landmark: Flags
    """Whether each line gets a new landmark before it forages again."""

    @classmethod
    def of_queens(cls, queens: Floats, values: Floats, males: int, lines: int) -> Self:
        """Return nests that have only their queens so far."""
        count, dim = queens.shape
        return cls(
            queens=queens,
            queen_values=values,
            boundary=np.zeros(count),
            reach=np.zeros(count),
            males=np.zeros((count, males, dim)),
            male_values=np.zeros((count, males)),
            landmarks=np.zeros((count, lines, dim)),
            needs_landmark=np.ones((count, lines), dtype=bool),
        )

    def __len__(self) -> int:
        return len(self.queens)

    def extend(self, others: Self) -> None:
        """Add other nests after these."""
        for name, array in vars(others).items():
            setattr(self, name, np.concatenate((getattr(self, name), array)))


@dataclass
class Workers:
    """The workers of all the nests, with one row for each."""

    points: Floats
    values: Floats
    nest: Ints
    born: Ints
    """The first generation in which the worker forages."""

    ids = np.empty(0, dtype=np.intp)
    """`view.py` adds this array, so that the picture can follow each worker by its own number."""

    @classmethod
    def none(cls, dim: int) -> Self:
        """Return a record without any workers."""
        no_rows = np.empty(0, dtype=np.intp)
        return cls(np.empty((0, dim)), np.empty(0), no_rows, no_rows)

    def __len__(self) -> int:
        return len(self.values)

    def extend(self, others: Self) -> None:
        """Add other workers after these."""
        for name, array in vars(others).items():
            setattr(self, name, np.concatenate((getattr(self, name), array)))

    def keep(self, rows: Ints) -> None:
        """Keep only these rows, in this order."""
        for name, array in vars(self).items():
            setattr(self, name, array.take(rows, axis=0))

    def ranked(self) -> Ints:
        """Return the rows nest by nest, and within each nest from the best worker to the worst."""
        rows: Ints = np.lexsort((self.values, self.nest))
        return rows


@dataclass
class Offspring:
    """The offspring of this generation, with one row for each, nest by nest."""

    points: Floats
    values: Floats
    nest: Ints
    mothers: Floats
    fathers: Floats

    @classmethod
    def none(cls, dim: int) -> Self:
        """Return a record without any offspring."""
        no_points = np.empty((0, dim))
        return cls(no_points, np.empty(0), np.empty(0, dtype=np.intp), no_points, no_points)


@dataclass
class Lines:
    """The foraging lines of this generation, with one row for each worker."""

    line: Ints
    """Which of its nest's R lines the worker is in."""
    place: Ints
    """How many workers are ahead of it in that line. A leader has 0."""
    best: Floats
    """w_best: where the best worker of its nest is before the lines move."""
    ratio: Floats
    """f(w_i) / f(w_best), which is 1 for the best worker and nearer to 0 for the others."""

"""The ants' memories of their hunting sites, and the record of a tandem run."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ...common.arrays import Flags, Floats, Ints


@dataclass
class Sites:
    """The memories of all the ants. Each ant has p rows, and the next ant's rows follow them.

    An empty row lies at the nest, because an ant that creates a site starts from there.
    """

    points: Floats
    values: Floats
    failures: Ints
    """e_j in Figure 2: how many explorations of the site have failed in a row."""
    empty: Flags
    per_ant: int

    @classmethod
    def none(cls, ants: int, per_ant: int, nest: Floats) -> Self:
        """Return memories in which every row is empty."""
        rows = ants * per_ant
        return cls(
            points=np.tile(nest, (rows, 1)),
            values=np.full(rows, np.inf),
            failures=np.zeros(rows, dtype=np.intp),
            empty=np.ones(rows, dtype=bool),
            per_ant=per_ant,
        )

    def store(self, rows: Ints | int, points: Floats, values: Floats | float) -> None:
        """Put new sites into these rows. A new site has no failures yet."""
        self.points[rows] = points
        self.values[rows] = values
        self.failures[rows] = 0
        self.empty[rows] = False

    def erase(self, rows: Ints, nest: Floats) -> None:
        """Make these rows empty."""
        self.store(rows, nest, np.inf)
        self.empty[rows] = True

    def best_of(self, ant: int) -> int:
        """Return the row of an ant's best site."""
        first = ant * self.per_ant
        return first + int(self.values[first : first + self.per_ant].argmin())


class TandemRun(NamedTuple):
    """One recruitment, as the picture shows it."""

    leader_row: int
    follower_row: int
    old_site: Floats
    new_site: Floats

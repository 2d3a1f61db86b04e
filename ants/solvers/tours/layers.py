"""The layers of a scene among cities.

A layer of whole tours has a row of `at` for each, like any other layer of solutions. A layer of
edges has no `at`. Each of its `ids` is i·n + j for the edge from city i to city j, where n is the
number of cities. A single city is the edge from that city to itself.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...common.formatting import rounded
from ...problems.tours.space import edge_numbers
from ..scene import Layer, Role

SHORTEST = Role(
    "Shortest of this generation",
    "line",
    "solver",
    "The shortest of the tours that were tried in this generation.",
    size=2.4,
)
REMOVED = Role(
    "Edge removed",
    "dashes",
    "poor",
    "The move that was tried takes this edge out.",
    size=2.2,
    drawn="alone",
)
ADDED = Role(
    "Edge added",
    "line",
    "good",
    "The move that was tried puts this edge in.",
    size=2.6,
    drawn="alone",
)


def edge_layer(
    role: Role, cities: int, starts: ArrayLike, ends: ArrayLike, **columns: Any
) -> Layer:
    return Layer(role, None, ids=np.multiply(starts, cities) + ends, **columns)


class Move(NamedTuple):
    """A step from one tour to another that was tried."""

    before: Floats
    after: Floats
    rise: float
    """How much longer the new tour is."""
    is_accepted: bool

    @property
    def removed(self) -> Floats:
        return np.setdiff1d(edge_numbers(self.before), edge_numbers(self.after))

    @property
    def added(self) -> Floats:
        return np.setdiff1d(edge_numbers(self.after), edge_numbers(self.before))

    @property
    def change(self) -> str:
        if self.rise == 0:
            return "equally long"
        return f"{rounded(abs(self.rise))} {'longer' if self.rise > 0 else 'shorter'}"

    def layers(self) -> Iterator[Layer]:
        outcome = f"{self.change}, {'accepted' if self.is_accepted else 'refused'}"
        yield Layer(REMOVED, None, ids=self.removed)
        yield Layer(ADDED, None, ids=self.added, labels=[f"Move: {outcome}"])

    def sentence(self) -> str:
        if not len(self.added):
            return "The move gives the same tour."
        return (
            f"The move replaces {len(self.added)} edges. The new tour is {self.change}, and it is "
            f"{'accepted' if self.is_accepted else 'refused'}."
        )

"""Turns scenes into the pack that the player draws."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ants import Problem
from ants.solvers.scene import Layer
from ants.solvers.solver import Solver
from ants.watched import Frame, roles_of

from ..serving.replies import pack

MOST_THINGS = 2000
"""A layer with more shows only this many."""
_NUMBERS = ("radius", "values", "ids", "groups", "strength", "scale")
_ONE, _PAIR = 8, 16
"""The bytes of a number, and of a place."""


class FrameWriter:
    """The header has a list of frames for each generation. A frame's numbers are its focus, then
    each layer's columns in turn: `at` and `to` as x, y pairs, and the others one to a thing.
    """

    def __init__(self, problem: Problem, solver: type[Solver[Any]]) -> None:
        self._problem, self._solver = problem, solver
        self._roles = {role.label: index for index, role in enumerate(roles_of(solver))}
        self._generations: list[list[dict[str, Any]]] = []
        self._numbers: list[bytes] = []

    def next_generation(self) -> None:
        self._generations.append([])

    def add(self, frame: Frame) -> None:
        low, high = frame.focus
        self._numbers.append(_bytes([low[0], high[0], low[-1], high[-1]]))
        header = {
            "spent": frame.spent,
            "sentence": frame.sentence,
            "layers": self._layers(frame.layers),
        }
        if frame.named or frame.idle:
            # A subclass may inherit its sentences, and yet list other roles.
            named = [layer for layer in frame.named if layer.role.label in self._roles]
            header |= {"named": self._layers(named), "idle": frame.idle}
        self._generations[-1].append(header)

    def _layers(self, layers: Iterable[Layer]) -> list[list[Any]]:
        return [entry for layer in layers if (entry := self._layer(layer))]

    def packed(self) -> bytes:
        return pack(self._generations, b"".join(self._numbers))

    def _layer(self, layer: Layer) -> list[Any] | None:
        """[role, count, the names of its columns, labels]"""
        if (role := self._roles.get(layer.role.label)) is None:
            raise ValueError(f"{self._solver.title} must list “{layer.role.label}” in its roles.")
        at = self._places(layer.at, layer, -np.inf)
        to = at if layer.to is None else self._places(layer.to, layer, np.inf)
        if not (at and to):
            return None
        count, given = max(len(at), len(to)) // _PAIR, vars(layer)
        names = "at" if layer.to is None else "at to"
        self._add(at, _PAIR, count, layer, "at")
        if layer.to is not None:
            self._add(to, _PAIR, count, layer, "to")
        for name in _NUMBERS:
            if (column := given[name]) is not None:
                flipped = name == "values" and self._problem.maximize
                self._add(
                    _bytes(np.negative(column) if flipped else column), _ONE, count, layer, name
                )
                names += f" {name}"
        labels = [[str(label) for label in layer.labels]] if layer.labels else []
        return [role, min(count, MOST_THINGS), names, *labels]

    def _add(self, column: bytes, width: int, count: int, layer: Layer, name: str) -> None:
        """One row serves for all."""
        if len(column) != width * count:
            if len(column) != width:
                things = f"{count} things but {len(column) / width:g} {name}"
                raise ValueError(f"“{layer.role.label}” has {things}.")
            column *= count
        self._numbers.append(column[: width * MOST_THINGS])

    def _places(self, given: ArrayLike, layer: Layer, edge: float) -> bytes:
        """On a 1-D problem a point sits on the curve, and a box spans the whole height."""
        if self._problem.dim == 2 or not np.size(given):
            return _bytes(given)
        places = np.array(given, dtype=float).reshape(-1, 1)
        if layer.role.mark.endswith("box"):
            return _bytes(np.column_stack((places, np.full(len(places), edge))))
        return _bytes(
            np.column_stack((places, self._problem(places.clip(*self._problem.bounds.T))))
        )


def _bytes(numbers: ArrayLike) -> bytes:
    """A reply has hundreds of small columns, and bytes are far cheaper to handle than arrays."""
    return np.asarray(numbers, float).tobytes()

"""Writes chunks as the packs that `assets/player/data/packs.js` reads."""

from functools import cached_property
from operator import attrgetter
from typing import Any, get_args

import numpy as np

from ants.common.arrays import Flags, Floats, Ints
from ants.common.errors import InputError
from ants.runs.constrained_objective import INFEASIBLE
from ants.solvers.scene import Glyph, Layer, Shape
from ants.solvers.solver import Solver
from ants.watching.history import History
from ants.watching.watched import JUST_TRIED, Frame, roles_of

from ..serving.replies import float64s, pack
from ..views.view import View, at_each

_PLACES = ("at", "to")
_COLUMNS = (*_PLACES, "radius", "values", "ids", "groups", "strength", "scale")
_columns_of = attrgetter(*_COLUMNS)
_NUMBER_BYTES = 8
_SYMBOLS = (*get_args(Glyph), "star")
_BOXES = tuple(mark for mark in get_args(Shape) if mark.endswith("box"))


def packed_history(history: History) -> bytes:
    """Return the pack of a chunk, or of several joined chunks, without frames."""
    header, arrays = _history_parts(history)
    return pack(header, float64s(arrays))


def _history_parts(history: History) -> tuple[dict[str, Any], list[Floats]]:
    """Return the header and the numbers: each column, then when and to what the run improved."""
    header = {
        "first": history.first,
        "generations": history.last,
        "done": history.done,
        "error": history.error,
        "warnings": history.warnings,
        "chunkEnds": history.chunk_ends,
        "columns": list(history.columns),
        "events": history.events,
        "improvements": len(history.improvements),
    }
    return header, [*history.columns.values(), history.improvements.T]


class ChunkWriter:
    """Writes the pack of one chunk: its history and best points, its foci, and a table of layers.

    The table holds each generation's frames, and then the points that it tried as one more layer.
    Those repeat many points of the frames, and gzip only notices that if they are close together.

    While the solver runs, the layers are only copied. All other work is done once for the whole
    chunk, on columns that join the rows of all its layers.
    """

    def __init__(self, view: View, solver: type[Solver[Any]], *, phases: bool) -> None:
        self.phases = phases
        self.best_points: Floats = np.empty((0, 1 + view.problem.dim))
        self._view = view
        self._problem = view.problem
        self._foci: list[Floats] = []
        self._solver = solver
        self._roles = roles_of(solver)
        self._role_numbers = {role.label: number for number, role in enumerate(self._roles)}
        self._left_out = {role.label for role in self._roles if not view.draws(role)}
        self._generations: list[list[list[Any]]] = []
        self._frames: list[list[Any]] = []
        self._layer_roles: list[int] = []
        self._tried_layers: list[int] = []
        self._labels: dict[int, list[str]] = {}
        self._cells: list[bytes | None] = []
        """The numbers of each layer's columns in turn, or None where it lacks a column."""

    @cached_property
    def foci(self) -> Floats:
        """The window that a camera would follow in each frame, once all frames are added."""
        return self._view.windows(np.array(self._foci))

    def add_frame(self, frame: Frame) -> None:
        # A subclass may inherit its sentences, and yet list other roles.
        named = [layer for layer in frame.named if layer.role.label in self._role_numbers]
        drawn = frame.layers
        if self._left_out:
            drawn = [layer for layer in drawn if layer.role.label not in self._left_out]
        self._copy(drawn + named)
        corners = np.empty((2, self._problem.dim))
        corners[0], corners[1] = frame.focus
        self._foci.append(corners)
        counts = len(drawn), len(named)
        self._frames.append([frame.spent, frame.sentence, frame.idle, *counts, *frame.table])

    def end_generation(self, points: Floats, values: Floats) -> None:
        self._tried_layers.append(len(self._layer_roles))
        self._copy([Layer(JUST_TRIED, points, values=values)])
        self._generations.append(self._frames)
        self._frames = []

    def end_chunk(self, best_points: Floats) -> None:
        self.best_points = best_points

    def _copy(self, layers: list[Layer]) -> None:
        """Keep the layers' numbers as bytes, which are far cheaper than many small arrays."""
        for layer in layers:
            if (role := self._role_numbers.get(layer.role.label)) is None:
                label = layer.role.label
                raise InputError(f"{self._solver.title} must list “{label}” in its roles.")
            if layer.labels:
                self._labels[len(self._layer_roles)] = [str(text) for text in layer.labels]
            self._layer_roles.append(role)
        self._cells += [
            None if column is None else np.asarray(column, float).tobytes()
            for layer in layers
            for column in _columns_of(layer)
        ]

    def packed(self, history: History) -> bytes:
        """Return the pack, after all the generations of this history have been added."""
        columns, rows = self._table()
        self._move_to_solutions(columns, rows)
        if self._problem.constraints:
            self._mark_infeasible(columns, rows)
        if self._problem.maximize:
            columns["values"] = -columns["values"]
        for name, corner in (("at", -1), ("to", 1)):
            if name in columns:
                is_box = self._has_mark(_BOXES, rows[name])
                columns[name] = self._view.places(columns[name], corner * is_box)
        header, arrays = _history_parts(history)
        header |= {
            "frames": self._generations,
            "roles": self._layer_roles,
            "layerColumns": list(columns),
            "labels": self._labels,
            "bestPoints": (len(self.best_points), self._problem.dim),
            "axes": len(self._view.axes),
            "placeWidth": columns["at"].shape[1],
        }
        at_bounds = self._problem.solution_space.at_bounds(self.best_points[:, 1:])
        arrays += [np.hstack((self.best_points, at_bounds)), self.foci]
        return pack(header, float64s([*arrays, *rows.values(), *columns.values()]))

    def _table(self) -> tuple[dict[str, Floats], dict[str, Ints]]:
        """Return each column that some layer has, and how many of its rows belong to each layer."""
        widths = np.array([self._problem.dim if name in _PLACES else 1 for name in _COLUMNS])
        sizes = np.array([-1 if cell is None else len(cell) for cell in self._cells])
        given = sizes.reshape(-1, len(_COLUMNS)) / (_NUMBER_BYTES * widths)
        drawn = self._rows_to_draw(given)
        columns, rows = {}, {}
        for number, name in enumerate(_COLUMNS):
            if given[:, number].max() < 0:
                continue
            cells = self._cells[number :: len(_COLUMNS)]
            width = int(widths[number])
            rows[name] = drawn[:, number]
            # Most layers gave exactly their rows. A single row is repeated, and too many are cut.
            (unequal,) = np.nonzero(given[:, number].clip(0) != rows[name])
            for layer, count in zip(unequal.tolist(), rows[name][unequal].tolist(), strict=True):
                cell = cells[layer] or b""
                is_single = len(cell) == _NUMBER_BYTES * width
                cells[layer] = cell * count if is_single else cell[: _NUMBER_BYTES * width * count]
            numbers = np.frombuffer(b"".join(filter(None, cells)))
            columns[name] = numbers.reshape(-1, width) if name in _PLACES else numbers
        return columns, rows

    def _rows_to_draw(self, given: Floats) -> Ints:
        """Return how many rows each layer needs in each column. A layer's columns must agree.

        `given` says how many rows each layer has given, and is negative for a missing column.
        """
        is_given = given >= 0
        starts = np.where(is_given[:, 0], given[:, 0], given[:, _COLUMNS.index("ids")])
        ends = np.where(is_given[:, 1], given[:, 1], starts)
        counts = np.where((starts > 0) & (ends > 0), np.ceil(np.maximum(starts, ends)), 0)[:, None]
        disagrees = is_given & (counts > 0) & (given != 1) & (given != counts)
        if disagrees.any():
            layer, column = np.argwhere(disagrees)[0]
            label = self._roles[self._layer_roles[layer]].label
            things = f"{counts[layer, 0]:.0f} things but {given[layer, column]:g}"
            raise InputError(f"“{label}” has {things} {_COLUMNS[column]}.")
        drawn = np.minimum(counts, self._view.max_things)
        drawn[self._tried_layers] = counts[self._tried_layers]
        return np.where(is_given, drawn, 0).astype(int)

    def _has_mark(self, marks: tuple[str, ...], rows: Ints) -> Flags:
        """Return whether each row of a column belongs to a layer with one of some marks."""
        of_roles = np.array([role.mark in marks for role in self._roles])
        return of_roles[self._layer_roles].repeat(rows)

    def _move_to_solutions(self, columns: dict[str, Floats], rows: dict[str, Ints]) -> None:
        """Move each symbol to the solution that it stands for, with the lines that end at it.

        Regions and other lines, such as an ellipse, stay where the solver has them.
        """
        solutions = self._problem.solution_space.solutions
        if solutions(columns["at"]) is columns["at"]:
            return
        symbols = {place.tobytes() for place in columns["at"][self._has_mark(_SYMBOLS, rows["at"])]}
        for name in columns.keys() & _PLACES:
            places = columns[name]
            is_at_a_symbol = np.array([place.tobytes() in symbols for place in places], bool)
            moves = is_at_a_symbol & ~self._has_mark(get_args(Shape), rows[name])
            columns[name] = np.where(moves[:, None], solutions(places), places)

    def _mark_infeasible(self, columns: dict[str, Floats], rows: dict[str, Ints]) -> None:
        """Add a column that marks the infeasible symbols, and keep only the function's values.

        The value that a solver has for an infeasible point comes from its rule for constraints.
        """
        is_symbol = self._has_mark(_SYMBOLS, rows["at"])
        infeasible = np.zeros(len(is_symbol))
        points = columns["at"][is_symbol]
        infeasible[is_symbol] = at_each(self._problem, self._problem.violation, points) > 0
        columns["infeasible"], rows["infeasible"] = infeasible, rows["at"]
        has_value = (rows["values"] > 0).repeat(rows["at"])
        values = columns["values"]
        is_from_the_rule = np.isfinite(values) & (values >= INFEASIBLE)
        is_kept = (is_symbol & (infeasible == 0))[has_value] & ~is_from_the_rule
        columns["values"] = np.where(is_kept, values, np.nan)

"""Writes out sums, products and lists for one dimension, which leaves only plain steps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from .program import Step
from .tokens import DIMENSION_NAMES, Piece
from .vocabulary import OPERATORS, MisreadError

MAX_EXPANDED = 10_000
_MAX_WORK = 6 * MAX_EXPANDED


class Part(NamedTuple):
    """One item of a formula in postfix order: an action, and how many operands it takes."""

    action: str
    operands: int
    piece: Piece
    detail: Any = None


@dataclass(frozen=True)
class _Scalar:
    """The steps that compute one number."""

    steps: tuple[Step, ...]
    value: float | None = None
    """Its value, if it depends on no variable."""


_Value = _Scalar | list[_Scalar]


def _number(value: float) -> _Scalar:
    return _Scalar((("number", float(value)),), value)


def _items(value: _Value) -> list[_Scalar]:
    return value if isinstance(value, list) else [value]


def _whole_number(operand: _Value, piece: Piece) -> int:
    value = None if isinstance(operand, list) else operand.value
    if value is None or not abs(value) < 1e15 or value % 1:
        raise MisreadError(
            "An index or a limit must be a whole number, and cannot depend on a variable.", piece
        )
    return int(value)


@dataclass
class Expansion:
    """Turns the parts of a formula into the steps of a program for `dim` variables."""

    dim: int
    whole: bool
    """Whether a bare `x` is the list of all variables."""
    first: dict[str, int]
    """The index of the first variable, for each style of writing one."""
    python: bool
    """Whether slices and negative indices are Python's."""
    used: list[tuple[int, Piece]] = field(default_factory=list)
    """Each variable that the formula names, with its index counted from 0."""
    scales: bool = False
    """Whether it depends on the dimension."""
    sums_along_an_axis: list[Piece] = field(default_factory=list)
    _work: int = 0

    def steps(self, parts: Sequence[Part]) -> tuple[Step, ...]:
        if isinstance(value := self._value(parts, {}), list):
            cause = "This gives a value for each variable. Add them up with sum(…)."
            raise MisreadError(cause, parts[0].piece)
        return value.steps

    def _value(self, parts: Sequence[Part], indices: dict[str, _Scalar]) -> _Value:
        stack: list[_Value] = []
        for part in parts:
            first = len(stack) - part.operands
            stack[first:] = [self._act(part, stack[first:], indices)]
        return stack[0]

    def _act(self, part: Part, operands: list[_Value], indices: dict[str, _Scalar]) -> _Value:
        action, _, piece, detail = part
        self._count_work(1, piece)
        match action:
            case "number":
                return _number(detail)
            case "variable" if piece.style != "letters":
                return self._variable(piece.index - self.first[piece.style], piece)
            case "variable":
                return self._variables(piece) if self.whole else self._variable(piece.index, piece)
            case "known" if piece.text in indices:
                return indices[piece.text]
            case "known" if piece.text in (*DIMENSION_NAMES, "all"):
                self.scales = True
                return _number(self.dim)
            case "known":
                raise MisreadError(f"{piece.text} is outside its sum. Add brackets.", piece)
            case "element" | "slice":
                return self._indexed(part, operands)
            case "unpack" if len(_items(operands[0])) == detail[1]:
                return _items(operands[0])[int(detail[0])]
            case "unpack":
                raise MisreadError(f"This takes exactly {detail[1]} variables.", piece)
            case "big":
                return self._sum_or_product(part, operands, indices)
            case "list" if not detail and any(isinstance(operand, list) for operand in operands):
                raise MisreadError("Here x is all the variables, so it cannot be an item.", piece)
            case "list":
                return [item for value in operands for item in _items(value)]
            case "to" | "range" | "arange":
                return self._range(part, operands)
            case "len":
                return _number(len(_items(operands[0])))
            case "cumsum":
                items = _items(operands[0])
                return [self._folded("+", items[: at + 1], piece) for at in range(len(items))]
            case "sum" | "prod" | "mean" | "norm" | "dot":
                return self._reduced(part, operands)
            case "min" | "max" if len(operands) == 1:
                return self._apply(action, _items(operands[0]), piece)
            case "min" | "max" if detail and any(isinstance(operand, list) for operand in operands):
                raise MisreadError(
                    f"This could mean the {action} of all the values, "
                    f"or one {action} for each variable.",
                    piece,
                )
        return self._elementwise(action, operands, piece)

    def _count_work(self, work: int, piece: Piece, size: int = 0) -> None:
        """Count the work that is done, and refuse a formula that becomes too large."""
        self._work += work
        if size > MAX_EXPANDED or self._work > _MAX_WORK:
            limit = f"{MAX_EXPANDED:,} numbers, names and operations"
            raise MisreadError(
                f"With its sums written out in full, a formula may have {limit} at most.", piece
            )

    def _variable(self, index: int, piece: Piece) -> _Scalar:
        self.used.append((index, piece))
        return _Scalar((("variable", index),))

    def _variables(self, piece: Piece) -> list[_Scalar]:
        self.scales = True
        self._count_work(self.dim, piece)
        return [_Scalar((("variable", at),)) for at in range(self.dim)]

    def _apply(self, action: str, operands: Sequence[_Scalar], piece: Piece) -> _Scalar:
        """Apply an operator to single numbers. If all are constant, compute the value too."""
        if not operands:
            raise MisreadError("This list is empty.", piece)
        size = sum(len(operand.steps) for operand in operands)
        self._count_work(1 + size // 200, piece, size)
        steps = tuple(step for operand in operands for step in operand.steps)
        values = [operand.value for operand in operands]
        with np.errstate(all="ignore"):
            value = None if None in values else float(OPERATORS[action](*np.array(values, float)))
        return _Scalar((*steps, (action, len(operands))), value)

    def _elementwise(self, action: str, operands: list[_Value], piece: Piece) -> _Value:
        """Apply an operator to each item of any lists among its operands."""
        lengths = {len(value) for value in operands if isinstance(value, list)}
        if len(lengths) > 1:
            raise MisreadError(f"These lists have different lengths: {sorted(lengths)}.", piece)
        rows = [
            self._apply(
                action,
                [operand[at] if isinstance(operand, list) else operand for operand in operands],
                piece,
            )
            for at in range(max(lengths, default=1))
        ]
        return rows if lengths else rows[0]

    def _folded(self, action: str, items: Iterable[_Scalar], piece: Piece) -> _Scalar:
        """Return the sum or the product of the items.

        They are combined in pairs, so that a long sum is not copied again for each term.
        """
        identity = 1 if action == "*" else 0
        level = list(items) or [_number(identity)]
        while len(level) > 1:
            pairs = [level[at : at + 2] for at in range(0, len(level), 2)]
            level = [
                self._apply(action, pair, piece) if len(pair) > 1 else pair[0] for pair in pairs
            ]
        return level[0]

    def _reduced(self, part: Part, operands: list[_Value]) -> _Scalar:
        """Reduce lists to one number, with sum, prod, mean, norm or dot."""
        action, _, piece, _ = part
        if action in ("norm", "dot"):
            operands = [self._elementwise("*" if action == "dot" else "square", operands, piece)]
        elif len(operands) > 1 and isinstance(operands[0], list):
            if (
                len(operands) > 2
                or isinstance(operands[1], list)
                or operands[1].value not in (1, 2)
            ):
                raise MisreadError(f"{action} takes one list.", piece)
            operands = operands[:1]  # MATLAB and NumPy name the axis there.
            if action == "sum":
                self.sums_along_an_axis.append(piece)
        items = [item for value in operands for item in _items(value)]
        total = self._folded("*" if action == "prod" else "+", items, piece)
        if action == "mean":
            return self._apply("/", [total, _number(len(items))], piece)
        return self._apply("sqrt", [total], piece) if action == "norm" else total

    def _range(self, part: Part, operands: list[_Value]) -> list[_Scalar]:
        ends = [_whole_number(value, part.piece) for value in operands]
        if len(ends) > 3 or ends[2:] == [0]:
            raise MisreadError(
                "A range takes at most a start, a stop and a step. The step cannot be 0.",
                part.piece,
            )
        numbers = range(ends[0], ends[1] + 1) if part.action in ("to", "big") else range(*ends)
        self._count_work(len(numbers), part.piece, len(numbers))
        return [_number(number) for number in numbers]

    def _sum_or_product(
        self, part: Part, operands: list[_Value], indices: dict[str, _Scalar]
    ) -> _Scalar:
        """Write out a ∑ or a ∏, with one term for each value of its index."""
        piece = part.piece
        over_a_list = piece.index and isinstance(operands[0], list)
        items = _items(operands[0]) if over_a_list else self._range(part, operands)
        terms = [self._value(part.detail, indices | {piece.style: item}) for item in items]
        if any(isinstance(term, list) for term in terms):
            raise MisreadError("In this sum, x needs an index, as in x_i.", piece)
        scalars = [item for term in terms for item in _items(term)]
        return self._folded("+" if piece.text == "∑" else "*", scalars, piece)

    def _indexed(self, part: Part, operands: list[_Value]) -> _Value:
        """Return an element or a slice of the variables, or of a list in the first operand."""
        action, _, piece, (of_variables, open_ends) = part
        items = None if of_variables else _items(operands.pop(0))
        python = self.python and piece.style == "square"
        first = self.first[piece.style]
        length = len(items) if items else self.dim
        ends = [_whole_number(value, piece) for value in operands]
        if min(ends, default=0) < 0 and piece.style == "square" and not python:
            raise MisreadError(
                "A negative index leaves out a variable in R, "
                "but counts from the end in Python. Write an index that is not negative.",
                piece,
            )
        if action == "slice":
            low, high = (None if missing else ends.pop(0) for missing in open_ends)
            if not python and (low == 0 or (high or 0) > length):
                raise MisreadError(f"The ends of this slice must be between 1 and {length}.", piece)
            cut = slice(low, high) if python else slice((low or 1) - 1, high)
            return (self._variables(piece) if items is None else items)[cut]
        index = ends[0] + length if python and ends[0] < 0 else ends[0] - first
        if ends[0] < 0:
            self.scales = True
        if items is None:
            return self._variable(index, piece)
        if not 0 <= index < len(items):
            raise MisreadError(f"There is no item {ends[0]} in a list of {len(items)}.", piece)
        return items[index]

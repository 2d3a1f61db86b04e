"""Reads typed constraints, such as `x^2 + y^2 <= 1`, `y = x^2` and `1 <= x + y <= 2`."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted
from ...runs.limits import DIMENSION
from ..constraints import Constraint
from . import read_formula
from .comparisons import split_constraint
from .expansion import Expansion
from .grammar import parse
from .program import Program
from .reading import first_indices, marked_in, scope_of
from .terms import Term
from .tokens import LISTS, Piece, Tokens
from .vocabulary import (
    COMPARISONS,
    MAX_STEPS,
    TOO_LONG,
    FormulaError,
    MisreadError,
    MissingVariableError,
)

_SMALLEST = math.ulp(0.0)
_RANGES = {
    "<=": (-math.inf, 0.0),
    "<": (-math.inf, -_SMALLEST),
    ">=": (0.0, math.inf),
    ">": (_SMALLEST, math.inf),
    "==": (0.0, 0.0),
}
"""For each sign, the values that the left side minus the right side may have."""
_LETTERS = ("x", "y", "z")
_OF_A_LIST = ("sum", "prod", "mean", "norm", "len", "cumsum", "min", "max")


@dataclass(frozen=True)
class Differences:
    """The function of a typed constraint. Each of its parts is one side minus the next side."""

    sides: tuple[Program, ...]

    def __call__(self, points: Floats) -> Floats:
        values = np.column_stack([side(points) for side in self.sides])
        return values[:, :-1] - values[:, 1:]


def steps_of(constraints: Iterable[Constraint]) -> int:
    """Return the number of arithmetic steps that the typed constraints take for one point."""
    functions = [
        constraint.function
        for constraint in constraints
        if isinstance(constraint.function, Differences)
    ]
    return sum(len(side.steps) for function in functions for side in function.sides)


def read_inequalities(texts: Iterable[str], dim: int, objective: str) -> tuple[Constraint, ...]:
    return tuple(
        _constraint(text, dim, objective, from_0) for text, from_0 in _in_turn(texts, objective)
    )


def dim_with(texts: Iterable[str], dim: int, objective: str) -> int:
    """Return `dim`, raised to include every variable that the constraints of a formula name."""
    steps = read_formula(objective, dim).steps
    for text, from_0 in _in_turn(texts, objective):
        try:
            _constraint(text, dim, objective, from_0)
        except MissingVariableError as error:
            # A sum over all variables, for example, would become another function.
            if error.needs > DIMENSION.high or read_formula(objective, error.needs).steps != steps:
                raise
            dim = error.needs
    return dim


def _in_turn(texts: Iterable[str], objective: str) -> Iterator[tuple[str, bool]]:
    """Yield each text, and whether it or an earlier one shows that square brackets count from 0."""
    from_0 = False
    for text in texts:
        from_0 = from_0 or _parsed(text, objective).from_0
        yield text, from_0


@dataclass(frozen=True)
class _Parsed:
    """A constraint that has been parsed, but has not been written out for a dimension."""

    sides: list[Term]
    signs: list[str]
    pieces: list[Piece]
    one_name: bool
    """Whether a single name, such as x, may stand for all of the variables."""
    from_0: bool
    """Whether it shows that square brackets count from 0."""


@lru_cache(maxsize=256)
def _parsed(text: str, objective: str) -> _Parsed:
    scope = scope_of(objective)
    sources, signs = split_constraint(text)
    plain = " ".join(source.text for source in sources)
    # After the heading f(x), a constraint may still use y and z.
    if scope.names == ("x",):
        names = []
    elif scope.names == ("x", "y"):
        names = list(_LETTERS)
    else:
        names = list(scope.names)
    lists = scope.whole or bool(LISTS.search(plain))
    pieces: list[Piece] = []
    sides: list[Term] = []
    with marked_in(text):
        for source in sources:
            tokens = Tokens(source, names, scope.terms, lists)
            terms = {name: term for name, term in scope.terms.items() if name not in tokens.indices}
            pieces += tokens.pieces
            sides.append(parse(tokens, terms))
    if sum(len(side.parts) for side in sides) > MAX_STEPS:
        raise FormulaError(TOO_LONG)
    from_0 = "python" in sources[0].notations or bool(re.search(r"\[\s*0\s*[]:]", plain))
    return _Parsed(sides, signs, pieces, len(names) < 2, from_0)


@lru_cache(maxsize=1024)
def _constraint(text: str, dim: int, objective: str, from_0: bool) -> Constraint:
    with marked_in(text):
        return _Reader(text, dim, objective, from_0).constraint()


class _Reader:
    """Writes one constraint out for a dimension. Its names mean what they mean in the objective."""

    def __init__(self, text: str, dim: int, objective: str, from_0: bool) -> None:
        self._text = text
        self._dim = dim
        self._parsed = _parsed(text, objective)
        self._scope = scope_of(objective)
        self._first = dict(first_indices(objective, dim))
        if from_0:
            self._first.setdefault("square", 0)

    def constraint(self) -> Constraint:
        if all(side.is_constant for side in self._parsed.sides):
            raise FormulaError("A constraint needs a variable, but this one has only numbers.")
        self._check_names()
        first = {"square": 0, **self._first}
        expansion = Expansion(self._dim, self._is_a_list(), first, self._scope.python)
        sides = [
            Program(expansion.steps(side.parts), side.bare, self._dim, 0)
            for side in self._parsed.sides
        ]
        self._check_indices(expansion.used)
        low, high = np.array([_RANGES[sign] for sign in self._parsed.signs]).T
        tex = sides[0].tex
        for sign, side in zip(self._parsed.signs, sides[1:], strict=True):
            tex += COMPARISONS[sign][1] + side.tex
        return Constraint(Differences(tuple(sides)), low, high, " ".join(self._text.split()), tex)

    def _variables(self, *, indexed: bool) -> list[Piece]:
        variables = [piece for piece in self._parsed.pieces if piece.kind == "VARIABLE"]
        return [piece for piece in variables if (piece.style != "letters") == indexed]

    def _example(self) -> str:
        """Return the first variable, written as the constraint should write it."""
        scope = self._scope
        name = (scope.names or _LETTERS)[0]
        style = scope.style or "numbered"
        forms = {"letters": "{}", "numbered": "{}{}", "square": "{}[{}]", "round": "{}({})"}
        return forms[style].format(name, self._first.get(style))

    def _check_names(self) -> None:
        """Refuse every name that could mean one thing here and another in the objective."""
        for piece in self._parsed.pieces:
            if piece.kind == "KNOWN" and piece.text in self._scope.redefined:
                cause = f"In the formula, {piece.text} is both a variable and a new value."
                raise MisreadError(f"{cause} Give the new value another name there.", piece)
        indexed = self._variables(indexed=True)
        for piece in indexed:
            if self._scope.style not in ("", piece.style):
                cause = "Name the variables as the formula does."
                raise MisreadError(f"{cause} There the first one is {self._example()}.", piece)
            if piece.style not in self._first:
                cause = "It is not clear whether this index counts from 0 or from 1."
                raise MisreadError(
                    f"{cause} Write {self._example()} for the first variable.", piece
                )
        for before, piece in pairwise(indexed):
            if before.style != piece.style:
                raise MisreadError("Name the variables in one way.", piece)

    def _is_a_list(self) -> bool:
        """Return whether a bare x is all of the variables. Refuse it where that is not certain."""
        scope = self._scope
        bare = self._variables(indexed=False)
        if not (bare and self._parsed.one_name):
            return scope.whole
        only_x = not any(piece.index for piece in bare)
        parts = [part for side in self._parsed.sides for part in side.parts]
        takes_a_list = any(
            (action in _OF_A_LIST and operands == 1)
            or action == "dot"
            or (action == "big" and piece.index)
            for action, operands, piece, _ in parts
        )
        whole = takes_a_list and (only_x or not any(part.action == "list" for part in parts))
        if whole and not only_x:
            cause = "Here x is a list of all variables, so there is no y or z."
            raise MisreadError(cause, next(piece for piece in bare if piece.index))
        if self._dim == 1 and only_x:
            return whole or scope.whole
        name = bare[0].text
        if whole and scope.style == "letters":
            cause = f"In the formula, {name} is one variable, so it cannot be a list here."
            raise MisreadError(cause, bare[0])
        has_indices = scope.style not in ("", "letters") or self._variables(indexed=True)
        could_be_all = only_x and self._dim > 2 and not scope.style
        if not whole and (scope.whole or has_indices or could_be_all):
            cause = f"It is not clear which variable {name} is."
            raise MisreadError(f"{cause} Write {self._example()} for the first one.", bare[0])
        return whole

    def _check_indices(self, used: list[tuple[int, Piece]]) -> None:
        for index, piece in sorted(used, key=lambda use: -use[0]):
            if index < 0:
                cause = f"This index is too small. The first variable is {self._example()}."
                raise MisreadError(cause, piece)
            if index >= self._dim:
                cause = f"This is variable {index + 1}, but the problem has only "
                error = MissingVariableError(
                    f"{cause}{counted(self._dim, 'variable')}.", self._text, piece.at
                )
                error.needs = index + 1
                raise error

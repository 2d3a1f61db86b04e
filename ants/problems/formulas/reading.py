"""Reads a whole formula: its notation, its statements, and then its expression for a dimension."""

import re
from collections.abc import Iterator, Mapping, Sized
from contextlib import contextmanager, suppress
from functools import lru_cache

from ...runs.limits import DIMENSION
from ..variables import Names
from .expansion import Expansion, Part
from .grammar import parse
from .names import variable_names
from .notations import plain
from .program import Program, Step
from .scope import Scope
from .source import Source
from .statements import Statements, name_of, statements
from .terms import Term
from .tokens import LISTS, Piece, Tokens
from .vocabulary import FUNCTIONS, OF_LISTS, FormulaError, MisreadError

MAX_CHARACTERS = 2000
_DEFAULT_DIMENSION = 2
_ONE_CASE = "Upper and lower case are treated as the same here, so choose a different name."
_FROM_0_OR_1 = (
    "The indices of this formula could count from 0 or from 1. They are read as in Python, "
    "so {0}[1] is the second variable. To count from 1, write {0}1 for the first variable, "
    "{0}2 for the second, and so on."
)
_MATLAB = r"[a-z)]\s*\.[*/]|@\(|\bfunction\b"
_AXIS_OR_START = (
    "The second argument of sum is read as an axis, as in MATLAB, so it is not added. "
    "Python's own sum would add it. To add a number, write it outside the brackets."
)


def read(text: str, dim: int | None) -> Program:
    """Return the program of a formula.

    Without `dim`, a formula for any dimension gets two variables, or as many as it names.
    """
    if len(text) > MAX_CHARACTERS:
        raise FormulaError(f"A formula may have {MAX_CHARACTERS:,} characters, not {len(text):,}.")
    with marked_in(text):
        return _parsed(text).program(dim)


@contextmanager
def marked_in(text: str) -> Iterator[None]:
    """Turn a `MisreadError` into a `FormulaError` that marks its place in the text."""
    try:
        yield
    except MisreadError as error:
        raise FormulaError(error.args[0], text, error.args[1].at) from None


def scope_of(text: str) -> Scope:
    """Return what the names mean in a formula that `read` has accepted.

    An empty text stands for a built-in function, here and in `first_indices`.
    """
    return _parsed(text).scope() if text else Scope()


@lru_cache(maxsize=128)
def first_indices(text: str, dim: int) -> Mapping[str, int]:
    """Return the index of the first variable, for each style in which the formula settles it."""
    return _parsed(text).first_indices(dim) if text else {"numbered": 1, "round": 1}


@lru_cache(maxsize=128)
def names_of(text: str, dim: int) -> Names:
    """Return the names of the variables in a formula that `read` has accepted, if it has any."""
    return _parsed(text).names(dim)


@lru_cache(maxsize=128)
def _parsed(text: str) -> "_Reader":
    source = plain(text)
    found = statements(source)
    if not found.result.text.strip():
        raise FormulaError("The formula is empty. Try x^2 + 3sin(y).")
    return _Reader(source, found)


def _is_unpacking(names: Sized, values: Sized) -> bool:
    """Return whether a definition gives the items of one list to several names."""
    return len(values) == 1 and len(names) > 1


class _Reader:
    """Reads the named terms and the result of one formula."""

    def __init__(self, source: Source, found: Statements) -> None:
        self._python = "python" in source.notations
        self._from_one = bool(source.notations & {"r", "caret", "mathematica"}) and not self._python
        self._found = found
        self._typed = source.typed
        self._terms: dict[str, Term] = {}
        self._definitions: list[tuple[str, Term]] = []
        """Every definition in turn, with its name as it was typed."""
        self._spellings: dict[str, str] = {}
        self._pieces: list[Piece] = []
        # In `a, b, c = x`, the number of names is the number of variables.
        unpacked = [len(names) for names, values in found.terms if _is_unpacking(names, values)]
        self._unpacked = max(unpacked, default=0)
        self._lists = bool(self._unpacked or LISTS.search(source.text))
        for names, values in found.terms:
            self._define(names, [self._expression(value) for value in values])
        self._result = self._expression(found.result)
        self._check_result()

    def _expression(self, source: Source) -> Term:
        tokens = Tokens(source, self._found.names, self._terms, self._lists)
        self._pieces += tokens.pieces
        for piece in tokens.pieces:
            spelling = self._spellings.get(piece.text, "") if piece.kind == "KNOWN" else ""
            if not source.typed.startswith(spelling, piece.at):
                raise MisreadError(_ONE_CASE, piece)
        terms = {name: term for name, term in self._terms.items() if name not in tokens.indices}
        return parse(tokens, terms)

    def _define(self, names: list[Source], values: list[Term]) -> None:
        if _is_unpacking(names, values):
            (listed,) = values
            picks = [Part("unpack", 1, listed.first, (at, len(names))) for at in range(len(names))]
            values = [
                Term((*listed.parts, pick), f"x_{{{number}}}", listed.first)
                for number, pick in enumerate(picks, 1)
            ]
        if len(values) != len(names):
            names[0].refuse("There must be one value for each name.")
        for source, value in zip(names, values, strict=True):
            name = name_of(source)
            start = len(source.text) - len(source.text.lstrip())
            if name in (*FUNCTIONS, *OF_LISTS) or not re.fullmatch(r"[^\W\d]\w*", name):
                source.refuse("This cannot be used as a name. Choose another one.", start)
            spelling = source.typed[source.places[start] :][: len(name)]
            if spelling.lower() != name:
                spelling = ""
            if self._spellings.setdefault(name, spelling) != spelling:
                source.refuse(_ONE_CASE, start)
            self._terms[name] = value
            self._definitions.append((name_of(source.with_capitals()), value))

    def _check_result(self) -> None:
        result = self._result
        if result.is_condition and not result.inner:
            cause = "This is a condition, not a value. Write where(condition, a, b)."
            raise MisreadError(cause, result.parts[-1].piece)
        used = {piece.text for piece in self._pieces if piece.kind == "KNOWN"}
        for name, term in self._terms.items():
            if not (name in used or term.is_constant or self._found.in_a_function):
                raise MisreadError(f"{name} is never used. Is it a second formula?", term.first)

    def program(self, dim: int | None) -> Program:
        whole = self._is_a_list()
        size = dim or self._unpacked or _DEFAULT_DIMENSION
        # If it names a later variable, it is written out once more for that many variables.
        for _ in range(2):
            expansion, steps, warning = self._expanded(size, dim, whole)
            last, piece = max(
                expansion.used, key=lambda use: use[0], default=(0, self._result.first)
            )
            if last < size or dim or not expansion.scales or last >= DIMENSION.high:
                break
            size = last + 1
        if expansion.scales and last >= expansion.dim:
            raise MisreadError(f"This index is too large for {expansion.dim} variables.", piece)
        if any(map(self._may_be_pythons_own, expansion.sums_along_an_axis)):
            warning = f"{warning} {_AXIS_OR_START}".lstrip()
        needs = max(size if expansion.scales else last + 1, len(self._found.names))
        return Program(steps, self._result.bare, needs, piece.at, self._found.goal, warning)

    def _may_be_pythons_own(self, function: Piece) -> bool:
        """Return whether a function has no module, as np.sum has, and is not in MATLAB's code."""
        has_module = self._typed[: function.at].endswith(".")
        return not (has_module or self._from_one or re.search(_MATLAB, self._typed))

    def scope(self) -> Scope:
        whole = self._is_a_list()
        variables = [piece for piece in self._pieces if piece.kind == "VARIABLE"]
        styles = [
            variable.style for variable in variables if not (whole and variable.style == "letters")
        ]
        style = styles[0] if styles else ""
        redefined = frozenset(
            self._terms.keys() & {variable.text.partition("_")[0] for variable in variables}
        )
        python = not self._from_one or style != "square"
        return Scope(tuple(self._found.names), self._terms, redefined, whole, style, python)

    def first_indices(self, dim: int) -> dict[str, int]:
        scope = self.scope()
        expansion, _, _ = self._expanded(dim, dim, scope.whole)
        first = dict(expansion.first)
        if scope.style != "square" and not self._python:
            del first["square"]
        return first

    def names(self, dim: int) -> Names:
        scope = self.scope()
        expansion, _, _ = self._expanded(dim, dim, scope.whole)
        aliases = []
        for name, term in self._definitions:
            if term.parts[-1].action not in ("variable", "element", "unpack"):
                continue
            # A term that is a list, or that the result does not use, may not give one number.
            with suppress(MisreadError):
                match expansion.steps(term.parts):
                    case [("variable", index)] if 0 <= index < dim:
                        aliases.append((name, int(index)))
        return variable_names(scope, self._found.typed_names, expansion.first, aliases, dim)

    def _is_a_list(self) -> bool:
        """Return whether a bare x is all of the variables.

        Refuse a mixture of ways to name them.
        """
        variables = [piece for piece in self._pieces if piece.kind == "VARIABLE"]
        could_be = self._lists and len(self._found.names) < 2
        parts = self._result.parts
        whole = could_be and not any(
            variable.index for variable in variables if variable.style == "letters"
        )
        styles = [piece for piece in variables if not (whole and piece.style == "letters")]
        if other := next(
            (variable for variable in styles if variable.style != styles[0].style), None
        ):
            cause = "Name the variables in one way: x and y, x1 and x2, or x[0] and x[1]."
            raise MisreadError(cause, other)
        if could_be and not whole and not any(part.action == "list" for part in parts):
            for action, operands, piece, _ in parts:
                if action in ("sum", "prod", "mean", "len") and operands == 1:
                    raise MisreadError(
                        "Here x is a list of all variables, so there is no y.", piece
                    )
        return whole

    def _expanded(
        self, size: int, dim: int | None, whole: bool
    ) -> tuple[Expansion, tuple[Step, ...], str]:
        """Write the formula out for `size` variables. The last item is a warning, or is empty.

        Indices count from 1, unless one of them is 0 or the notation is Python's. Square brackets
        that could be Python's also count from 0 if the first or the last variable would otherwise
        be unused. That is a guess, so it comes with the warning.
        """
        from_one = self._from_one
        first = {"square": 0 if self._python else 1, "round": 1, "numbered": 1}
        expansion = Expansion(size, whole, first, not from_one)
        steps = expansion.steps(self._result.parts)
        lowest, piece = min(expansion.used, key=lambda use: use[0], default=(0, None))
        highest = max((index for index, _ in expansion.used), default=0)
        has_a_spare_variable = lowest > 0 or highest + 1 < (dim or 0)
        warning = ""
        if piece and first.get(piece.style):
            is_certain = lowest == -1
            if is_certain or (piece.style == "square" and has_a_spare_variable and not from_one):
                counted_from_1 = steps
                expansion = Expansion(size, whole, first | {piece.style: 0}, not from_one)
                steps = expansion.steps(self._result.parts)
                lowest += 1
                if not is_certain and steps != counted_from_1:
                    warning = _FROM_0_OR_1.format((self._found.names or ["x"])[0])
        if piece and lowest < 0:
            raise MisreadError("This index is smaller than the index of the first variable.", piece)
        return expansion, steps, warning

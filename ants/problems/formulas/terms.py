"""Builds each rule of the grammar: its parts in postfix order, and TeX that shows the reading.

What could mean two things is refused here.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NoReturn

from lark import Token, v_args
from lark.visitors import Transformer_NonRecursive

from ...common.formatting import counted
from .expansion import Part
from .tokens import Piece
from .vocabulary import (
    COMPARISONS,
    CONSTANTS,
    FUNCTIONS,
    MAX_STEPS,
    OF_LISTS,
    TOO_LONG,
    MisreadError,
)

_WITH_TWO = {"ln": "logbase", "round": "rounded", "arctan": "arctan2"}
_INSIDE = "Is this inside the function? Put its argument in brackets."


@dataclass(frozen=True)
class Term:
    """An expression that has been read, as parts in postfix order and as TeX."""

    parts: tuple[Part, ...]
    tex: str
    first: Piece
    form: str = ""
    """How it ends, if that limits what may follow it. See `Builder.adjoin`."""
    inner: str = ""
    """The TeX of a group without its brackets."""
    joint: Piece | None = None
    """Where a product that has no sign joins its first two factors."""
    side: "Term | None" = None
    """The base of a power that it starts with, or the right side of a comparison."""

    def __post_init__(self) -> None:
        if len(self.parts) > MAX_STEPS or len(self.tex) > 40 * MAX_STEPS:
            _refuse(TOO_LONG, self.first)

    @property
    def bare(self) -> str:
        """Its TeX without the outer brackets."""
        return self.inner or self.tex

    @property
    def is_condition(self) -> bool:
        return self.parts[-1].action in (*COMPARISONS, "and", "or", "not")

    @property
    def is_constant(self) -> bool:
        varying = ("variable", "element", "slice", "big")
        return not any(part.action in varying for part in self.parts)


def _refuse(cause: str, piece: Piece) -> NoReturn:
    raise MisreadError(cause, piece)


def _parts(action: str, piece: Piece, *terms: Term, detail: Any = None) -> tuple[Part, ...]:
    """Return the parts of an action on some terms: the terms' own parts, and then the action."""
    operands = (part for term in terms for part in term.parts)
    return (*operands, Part(action, len(terms), piece, detail))


@v_args(inline=True)
class Builder(Transformer_NonRecursive[Token, Term]):
    """Builds a `Term` for each rule of the grammar, with the method of the rule's name.

    Each token's value is its `Piece`. `terms` are the terms that have been named so far.
    """

    def __init__(self, terms: Mapping[str, Term], notations: frozenset[str]) -> None:
        super().__init__()
        self._terms, self._notations = terms, notations

    def simple(self, token: Token) -> Term:
        piece: Piece = token.value
        if piece.kind == "KNOWN" and (named := self._terms.get(piece.text)):
            short = re.fullmatch(r"[a-z]( |_\{\w+\})", named.bare)
            tex = named.bare if short else rf"\left({named.bare}\right)"
            return Term(named.parts, tex, piece, inner=named.bare)
        if piece.kind in ("VARIABLE", "KNOWN"):
            text = piece.text if piece.text not in ("all", "end", "dim") else "n"
            name, _, index = re.sub(r"_?(\d+)$", r"_\1", text).partition("_")
            tex = name + (f"_{{{index.replace('_', '')}}}" if index else " ")
            return Term(_parts(piece.kind.lower(), piece), tex, piece)
        if piece.kind == "CONSTANT":
            value, tex = CONSTANTS[piece.text]
            return Term(_parts("number", piece, detail=value), tex, piece, "constant")
        if not math.isfinite(float(piece.text)):
            _refuse("This number is too large.", piece)
        tex = re.sub(r"e\+?(.*)", r"{\\times}10^{\1}", piece.text)
        if tex != piece.text:
            tex = rf"\left({tex}\right)"
        return Term(_parts("number", piece, detail=float(piece.text)), tex, piece, "constant")

    def _indexed(self, action: str, name: Token, ends: list[Term | None]) -> Term:
        is_variable = name.type == "VARIABLE"
        listed = self.simple(name)
        operands = [end for end in ends if end]
        if not is_variable:
            operands.insert(0, listed)
        open_ends = [end is None for end in ends]
        parts = _parts(action, name.value, *operands, detail=(is_variable, open_ends))
        index = ":".join(end.bare if end else "" for end in ends)
        return Term(parts, f"{{{listed.tex}}}_{{{index}}}", name.value)

    def element(self, name: Token, _at: Token, _open: Token, index: Term, _close: Token) -> Term:
        return self._indexed("element", name, [index])

    def sliced(self, name: Token, _at: Token, _open: Token, low: Term | None, *rest: Any) -> Term:
        return self._indexed("slice", name, self._ends(low, rest[0], rest[1]))

    def _ends(self, low: Term | None, colon: Token, high: Term | None) -> list[Term | None]:
        loose = high and high.parts[-1].action in ("+", "-") and not high.inner
        if loose and "r" in self._notations:
            _refuse("In R, 1:n-1 means (1:n)-1. Add brackets.", colon.value)
        return [low, high]

    def group(self, opener: Token, term: Term, _closer: Token) -> Term:
        if opener.type == "BAR_OPEN":
            return self._applied("abs", opener.value, [term])
        return Term(term.parts, rf"\left({term.bare}\right)", opener.value, inner=term.bare)

    def counting(self, opener: Token, low: Term, colon: Token, high: Term, closer: Token) -> Term:
        self._ends(low, colon, high)
        term = Term(
            _parts("to", colon.value, low, high), rf"{low.bare},\ldots,{high.bare}", low.first
        )
        return self.group(opener, term, closer)

    def listed(self, opener: Token, first: Term, comma: Token, *rest: Token | Term) -> Term:
        items = [first, *(item for item in rest if isinstance(item, Term))]
        if opener.value.text == "(" and "python" not in self._notations:
            _refuse("“,” is not expected here.", comma.value)
        tex = rf"\left[{','.join(item.bare for item in items)}\right]"
        joins_lists = bool(self._notations & {"matlab", "r"})
        return Term(_parts("list", opener.value, *items, detail=joins_lists), tex, opener.value)

    def big(self, sign: Token, low: Term, high: Term, body: Term) -> Term:
        """Build a ∑ or a ∏."""
        name = r"\sum" if sign.value.text == "∑" else r"\prod"
        over_a_list = sign.value.index and not low.bare.isdigit()
        limits = rf"\in {low.bare}}}" if over_a_list else f"={low.bare}}}^{{{high.bare}}}"
        summed = body.parts[-1].action in ("+", "-")
        tex = f"{name}_{{{sign.value.style}{limits}{body.tex if summed else body.bare}"
        return Term(_parts("big", sign.value, low, high, detail=body.parts), tex, sign.value)

    def _applied(self, name: str, piece: Piece, terms: list[Term]) -> Term:
        wanted = OF_LISTS[name] if name in OF_LISTS else FUNCTIONS[name].arguments
        if wanted and len(terms) != wanted:
            _refuse(f"{name} takes {counted(wanted, 'argument')}.", piece)
        if name == "where":
            return self._chosen(piece, *terms)
        tex = (
            FUNCTIONS[name].tex if name in FUNCTIONS else rf"\operatorname{{{name}}}\left(#\right)"
        )
        is_ambiguous = piece.style in ("min", "max") and "matlab" not in self._notations
        parts = _parts(name, piece, *terms, detail=is_ambiguous)
        return Term(parts, tex.replace("#", ",".join(term.bare for term in terms)), piece)

    def call(self, name: Token, term: Term) -> Term:
        if name.value.style == "sheet log":
            cause = "LOG is base 10 in a spreadsheet, but base e in code. Write ln or log10."
            _refuse(cause, name.value)
        called = self._applied(name.value.text, name.value, [term])
        return replace(called, form=_call_form(name, term))

    def call_raised(self, name: Token, power: Token, exponent: Term, term: Term) -> Term:
        """Build a power of a function, such as `sin^2 x`."""
        if not exponent.bare[0].isdigit() or "-" in exponent.bare:
            cause = (
                "This power could mean the inverse function. "
                "Write asin(x) or 1/sin(x), for example."
            )
            _refuse(cause, power.value)
        called = self.call(name, term)
        return replace(self.raise_to(replace(called, form=""), power, exponent), form=called.form)

    def call_with_many(self, token: Token, *rest: Token | Term) -> Term:
        terms = [item for item in rest if isinstance(item, Term)]
        piece = token.value
        name = _WITH_TWO.get(piece.text, piece.text) if len(terms) == 2 else piece.text
        if name == "logbase" and len(terms) == 2:
            is_certain = piece.text == name or self._notations & {"python", "spreadsheet"}
            if not (is_certain or (terms[1].is_constant and not terms[0].is_constant)):
                _refuse("Which is the base? Write ln(a)/ln(b).", piece)
            return self._logarithm(piece, terms[1], terms[0])
        if name == "rounded" and "mathematica" in self._notations:
            _refuse(
                "In Mathematica, Round[x, a] rounds to a multiple of a. Write a*round(x/a).", piece
            )
        return self._applied(name, piece, terms)

    def _logarithm(self, piece: Piece, base: Term, term: Term) -> Term:
        tex = rf"\log_{{{base.bare}}}\left({term.bare}\right)"
        return Term(_parts("logbase", piece, term, base), tex, piece)

    def call_with_degree(self, name: Token, degree: Term, term: Term) -> Term:
        """Build a root with a degree, or a logarithm with a base."""
        tex = rf"\sqrt[{{{degree.bare}}}]{{{term.bare}}}"
        root = Term(_parts("nthroot", name.value, term, degree), tex, name.value)
        called = root if name.type == "ROOT" else self._logarithm(name.value, degree, term)
        return replace(called, form=_call_form(name, term))

    def fraction(self, token: Token, top: Term, bottom: Term) -> Term:
        return replace(self.divide(top, token, bottom), first=token.value)

    def raise_to(self, base: Term, power: Token, exponent: Term) -> Term:
        if _open_call(base):
            _refuse("Is this power inside the function? Add brackets.", power.value)
        chain = not exponent.inner and any(
            part.piece.kind == "POWER" for part in exponent.parts[-2:]
        )
        if chain and self._notations & {"matlab", "spreadsheet"}:
            _refuse(
                "In this notation a^b^c means (a^b)^c, but in mathematics it means a^(b^c). "
                "Add brackets.",
                power.value,
            )
        # x^2y is x² times y to everyone, but e^2x and x^y2 are not so clear.
        clear = exponent.inner or (exponent.tex.isdigit() and base.form != "constant")
        tex = f"{{{base.tex}}}^{{{exponent.bare}}}"
        form = "" if clear else "power"
        parts = _parts("pow", power.value, base, exponent)
        return Term(parts, tex, base.first, _open_call(exponent) or form, side=base)

    def adjoin(self, left: Term, right: Term) -> Term:
        """Build a product that has no sign, such as `2x`."""
        piece = right.first
        if piece.kind == "NUMBER":
            _refuse("An operator is missing before this number.", piece)
        if _open_call(left) and piece.kind != "NAME":
            _refuse(_INSIDE, piece)
        if left.form == "power" and not piece.spaced:
            _refuse("Is this part of the exponent? Add brackets or a *.", piece)
        parts, tex = _parts("*", piece, left, right), rf"{left.tex}\,{right.tex}"
        return Term(parts, tex, left.first, right.form, joint=left.joint or piece, side=left.side)

    def sign(self, sign: Token, term: Term) -> Term:
        if sign.type == "PLUS":
            return term
        if term.side and "spreadsheet" in self._notations:
            _refuse("A spreadsheet reads -x^2 as (-x)^2. Write -(x^2) or (-x)^2.", sign.value)
        parts = _parts("negate", sign.value, term)
        return Term(parts, f"-{_unsigned(term)}", sign.value, term.form, joint=term.joint)

    def multiply(self, left: Term, times: Token, right: Term) -> Term:
        _check_outside(left, times.value, right)
        tex = rf"{left.tex}\cdot {_unsigned(right)}"
        return Term(_parts("*", times.value, left, right), tex, left.first, _open_call(right))

    def divide(self, top: Term, over: Token, bottom: Term) -> Term:
        _check_outside(top, over.value, bottom)
        if bottom.joint:
            _refuse("Is this part of the denominator? Add brackets or a *.", bottom.joint)
        tex = rf"\frac{{{top.bare}}}{{{bottom.bare}}}"
        return Term(_parts("/", over.value, top, bottom), tex, top.first, _open_call(bottom))

    def infix(self, left: Term, sign: Token, right: Term) -> Term:
        if sign.type == "MOD" and left.parts[-1].action in ("*", "/") and not left.inner:
            _refuse(
                "It is not clear which term this remainder applies to. Add brackets.", sign.value
            )
        applied = self._applied(sign.type.lower(), sign.value, [left, right])
        return replace(applied, first=left.first)

    def add(self, left: Term, sign: Token, right: Term) -> Term:
        symbol = sign.value.text
        tex = f"{left.tex}{symbol}{_unsigned(right)}"
        return Term(_parts(symbol, sign.value, left, right), tex, left.first)

    def compare(self, left: Term, sign: Token, right: Term) -> Term:
        """Build a comparison. The chain a < b < c means a < b and b < c."""
        piece = sign.value
        middle = left.side if left.form == "comparison" else None
        test = Term(_parts(piece.text, piece, middle or left, right), "", piece)
        parts = _parts("and", piece, left, test) if middle else test.parts
        tex = f"{left.tex}{COMPARISONS[piece.text][1]}{right.tex}"
        return Term(parts, tex, left.first, "comparison", side=right)

    def logic(self, left: Term, word: Token, right: Term) -> Term:
        _check_conditions(word.value, left, right)
        tex = rf"{left.tex}\text{{ {word.type.lower()} }}{right.tex}"
        return Term(_parts(word.type.lower(), word.value, left, right), tex, left.first)

    def negation(self, word: Token, term: Term) -> Term:
        return Term(_parts("not", word.value, term), rf"\text{{not }}{term.tex}", word.value)

    def _chosen(self, piece: Piece, test: Term, then: Term, otherwise: Term) -> Term:
        _check_conditions(piece, test)
        rows = rf"{{{then.bare}}}\text{{ if }}{test.bare}\\{{{otherwise.bare}}}\text{{ otherwise}}"
        tex = rf"\left\{{\begin{{array}}{{l}}{rows}\end{{array}}\right\}}"
        return Term(_parts("where", piece, test, then, otherwise), tex, piece)

    def python_choice(self, then: Term, word: Token, test: Term, _: Token, otherwise: Term) -> Term:
        return self._chosen(word.value, test, then, otherwise)

    def c_choice(self, test: Term, mark: Token, then: Term, _: Token, otherwise: Term) -> Term:
        return self._chosen(mark.value, test, then, otherwise)

    def r_choice(self, word: Token, *rest: Token | Term) -> Term:
        return self._chosen(word.value, *(item for item in rest if isinstance(item, Term)))


def _call_form(name: Token, argument: Term) -> str:
    """Return the `form` of a call. It is empty if the argument is in brackets."""
    if argument.first.kind in ("OPEN", "BAR_OPEN"):
        return ""
    if name.value.text in ("sqrt", "cbrt", "root"):
        return "unbracketed root"
    return "unbracketed number" if argument.form == "constant" else "unbracketed variable"


def _open_call(last: Term) -> str:
    """Return the term's `form` if it ends in a call without brackets, or else an empty text."""
    return last.form if last.form.startswith("unbracketed") else ""


def _check_outside(left: Term, sign: Piece, right: Term) -> None:
    """Refuse a factor that could be inside the argument of the function before it.

    In `cos 2*pi*x` and `sin x/2` it could be. In `sin x * y` and `√2*x` it is not.
    """
    is_doubtful = left.form == "unbracketed number" or (
        left.form == "unbracketed variable" and not sign.spaced
    )
    if is_doubtful and right.first.kind != "NAME":
        _refuse(_INSIDE, sign)


def _check_conditions(piece: Piece, *terms: Term) -> None:
    if not all(term.is_condition for term in terms):
        _refuse("This needs a condition, such as x < 0.", piece)


def _unsigned(term: Term) -> str:
    return rf"\left({term.tex}\right)" if term.tex.startswith("-") else term.tex

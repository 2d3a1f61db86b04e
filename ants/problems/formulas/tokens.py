"""Cuts an expression into tokens, and decides what each comma, bar and letter means."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from ...common.errors import InputError
from ...common.formatting import quoted
from ...common.parsing import read_name
from .source import Source
from .vocabulary import CONSTANTS, FUNCTIONS, MAX_STEPS, OF_LISTS, SYNONYMS, TOO_LONG

MAX_NESTING = 50
DIMENSION_NAMES = ("n", "d", "dim", "end")
LISTS = re.compile(
    rf"[∑∏]|[\w)]\s*@|(?<![a-z])({'|'.join(OF_LISTS)}|length|numel|product|fsum)(?![a-z])"
    r"|x(_\{?|[\[(])([nd]|end)\b|(max|min)\s*\([^,;]*$|(?<![\w)|])\|\|[^|]+\|\|"
)
"""The signs of a formula that may treat its variables as one list."""

_NUMBER = re.compile(r"(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_COMMA_NUMBER = re.compile(r"\d+,\d+(e[+-]?\d+)?", re.ASCII)
_INDEX = re.compile(
    r"\[\s*(?P<square>\d{1,4})\s*]|\(\s*(?P<round>\d{1,4})\s*\)"
    r"|_\{\s*(?P<braced>\d{1,4})\s*}|_?(?P<plain>\d{1,4})(?![.\d])",
    re.ASCII,
)
_SIGN = re.compile(r"[<>=!]=|&&|[-+*/^§@<>=?:&∑∏]")
_KINDS = {
    "+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "OVER", "^": "POWER", "§": "FRACTION",
    "@": "DOT", "?": "THEN", ":": "COLON", "&": "AND", "&&": "AND",
}  # fmt: skip
_WORDS = ("and", "or", "not", "if", "else")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ENDS_A_TERM = ("NUMBER", "CONSTANT", "VARIABLE", "KNOWN", "CLOSE", "BAR_CLOSE")
_ENDS_A_BODY = ("COMPARE", "COMMA", "AND", "OR", "THEN", "COLON", "IF", "ELSE")
_TAKE_ONE_OR_TWO = ("ln", "round", "arctan", "floor", "ceil", "norm")
_UNDER, _OVER, _SCRIPT = map(re.compile, (r"\s*_\s*", r"\s*\^\s*", r"(?s)\d+|."))
_BODY = "a sum's body"


@dataclass
class Piece:
    """One token, with the place where it was typed and whether a space comes before it."""

    kind: str
    text: str
    at: int
    spaced: bool
    index: int = 0
    """A variable's index as it is written. For a sum, it is 1 if the sum may run over a list."""
    style: str = ""
    """How a variable or a function is written, or the name of a sum's index."""


class Tokens:
    """The pieces of one expression.

    The body of a sum is put in brackets here. It runs to the next + or −, as in print.
    """

    def __init__(
        self, source: Source, names: list[str], terms: Collection[str], lists: bool
    ) -> None:
        """`names` are the heading's variables, and `terms` the names defined so far."""
        self.source = source
        self.text = source.text
        self.at = 0
        self.pieces: list[Piece] = []
        self.open: list[tuple[Piece, str]] = []
        """The unclosed brackets and bars, and the function that each belongs to."""
        self.commas: dict[str, int] = {}
        self._words = 0
        self.letters = names or ["x", "y", "z"]
        self.vector = "" if len(names) > 1 else self.letters[0]
        """The name that may take an index. There is none if a heading lists several variables."""
        self.terms = terms
        self.lists = lists
        under = re.findall(r"[∑∏]\s*(?:\^\S+?)?_\s*(?:\{\s*([a-z]\w*)|([a-z]))", self.text)
        self.indices = ["".join(found) for found in under]
        if re.search(r"[∑∏](?!\s*_)", self.text):
            self.indices += re.findall(r"x_?\{?([ijk])", self.text)
        self._scan(len(self.text))
        self._end_bodies()
        if self.open:
            self._refuse_at(f"This {self.open[-1][0].text} is never closed.", self.open[-1][0].at)
        if len(self.commas) > 1:
            cause = "This comma could be a decimal comma. Separate the arguments with ;."
            self._refuse_at(cause, self.commas["separator"])

    def _refuse_at(self, cause: str, place: int) -> None:
        self.source.refuse(cause, self.source.places.index(place))

    def _scan(self, stop: int) -> None:
        while self.at < stop:
            self._next()

    @property
    def _after_a_term(self) -> bool:
        return bool(self.pieces) and self.pieces[-1].kind in _ENDS_A_TERM

    def _add(self, kind: str, text: str, length: int = 1) -> Piece:
        if kind in _ENDS_A_BODY or (self._after_a_term and kind in ("PLUS", "MINUS")):
            self._end_bodies()
        spaced = self.text[self.at - 1 : self.at].isspace()
        self.pieces.append(Piece(kind, text, self.source.places[self.at], spaced))
        self.at += length
        return self.pieces[-1]

    def _end_bodies(self) -> None:
        while self.open and self.open[-1][1] == _BODY:
            self.open.pop()
            self._add("CLOSE", "the sum's end", 0)

    def _next(self) -> None:
        character = self.text[self.at]
        if character.isspace():
            self.at += 1
        elif number := _NUMBER.match(self.text, self.at):
            self._number(number[0])
        elif character.isalpha():
            self._word()
        elif sign := _SIGN.match(self.text, self.at):
            self._sign(sign[0])
        elif character in _CLOSERS:
            before = self.pieces[-1] if self.pieces else None
            owner = before.text if before and before.kind == "NAME" else ""
            self._open(self._add("OPEN", character), owner)
        elif character in _CLOSERS.values():
            self._close(character)
            self._add("CLOSE", character)
        elif character == "|":
            self._bar()
        elif character in ",;":
            self._add("COMMA", character)
        else:
            typed = self.source.typed[self.source.places[self.at] :][:1]
            hint = " For a remainder, write mod(a, b)." if typed == "%" else ""
            self.source.refuse(f"A formula cannot contain {quoted(typed)}.{hint}", self.at)

    def _sign(self, sign: str) -> None:
        if sign in "∑∏":
            self._big_sign(sign)
        elif sign == "=" and all(owner == _BODY for _, owner in self.open):
            self.source.refuse("A formula must be an expression, not an equation.", self.at)
        else:
            self._add(_KINDS.get(sign, "COMPARE"), "==" if sign == "=" else sign, len(sign))

    def _open(self, piece: Piece, owner: str) -> None:
        self.open.append((piece, owner))
        if len(self.open) > MAX_NESTING:
            self._refuse_at(f"Brackets may be nested {MAX_NESTING} deep at most.", piece.at)

    def _close(self, character: str) -> None:
        self._end_bodies()
        opener = self.open.pop()[0].text if self.open else ""
        if _CLOSERS.get(opener, opener) != character:  # A bar is closed by another bar.
            self.source.refuse(f"This {character} has no matching opening bracket.", self.at)

    def _bracketed(self, start: int, stop: int, otherwise: tuple[str, str] = ("COMMA", "")) -> None:
        """Add a part of the text as one group. If it is empty, the group holds `otherwise`."""
        self.at = start
        self._open(self._add("OPEN", "(", 0), "")
        if start < stop:
            self._scan(stop)
        else:
            self._add(*otherwise, 0)
        if self.at > stop:
            self.source.refuse("Put this index or limit in braces.", start)
        self._close(")")
        self._add("CLOSE", ")", 0)

    def _script(self, mark: re.Pattern[str], at: int) -> tuple[int, int, int]:
        """Find the subscript or superscript at `at`.

        Return the start and the stop of its contents, and the place after any closing bracket.
        """
        found = mark.match(self.text, at)
        if not (found and (short := _SCRIPT.match(self.text, found.end()))):
            return at, at, at
        if short[0] in "{(":
            end = self.source.closer(short.start())
            return short.end(), end, end + 1
        return short.start(), short.end(), short.end()

    def _big_sign(self, sign: str) -> None:
        """Add a ∑ or a ∏ with its limits. Without limits, the index runs over all the variables."""
        piece = self._add("BIG", sign)
        over = self._script(_OVER, self.at)
        start, stop, end = self._script(_UNDER, over[2])
        if over[0] >= over[1]:  # The upper limit may also come after the lower one.
            over = self._script(_OVER, end)
        index, equals, first = self.text[start:stop].partition("=")
        piece.style = index.strip() or next(iter(self.indices), "")
        if piece.style not in self.indices:
            self._refuse_at("Give the index and its limits, as in \\sum_{i=1}^{n} x_i.", piece.at)
        piece.index = bool(equals) and over[0] == over[1]
        self._bracketed(stop - len(first), stop, ("NUMBER", "1"))
        self._bracketed(over[0], over[1], ("KNOWN", "all"))
        self.at = max(end, over[2])
        self._open(self._add("OPEN", "(", 0), _BODY)

    def _number(self, digits: str) -> None:
        if comma := _COMMA_NUMBER.match(self.text, self.at):
            separates = self._separates(comma)
            self.commas["separator" if separates else "decimal"] = self.source.places[self.at]
            if not separates:
                digits = comma[0]
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
            whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
            self.source.refuse(f"{digits} could mean {whole} or {decimal}.", self.at)
        self._add("NUMBER", digits.replace(",", "."), len(digits))

    def _separates(self, comma: re.Match[str]) -> bool:
        """Return whether a comma between digits separates two arguments. If not, it is decimal."""
        brackets = [(piece, owner) for piece, owner in self.open if owner != _BODY]
        bracket, owner = brackets[-1] if brackets else (None, "")
        if not bracket or (";" in self.text and "matlab" not in self.source.notations):
            return False
        if owner not in _TAKE_ONE_OR_TWO:
            several = owner in OF_LISTS or (owner in FUNCTIONS and FUNCTIONS[owner].arguments != 1)
            takes_a_list = self.lists or any(name in ("min", "max") for _, name in self.open[-2:])
            return several or (takes_a_list and bracket.text == "[" and not owner)
        ends_the_call = self.text[comma.end() :].lstrip()[:1] in (")", "]")
        starts_with_zero = comma[0].startswith("0,")
        if self.source.notations - {"caret"}:
            return ends_the_call or not starts_with_zero
        spelled_ln = self.source.typed[: bracket.at].rstrip().lower().endswith("ln")
        if ends_the_call and owner in ("ln", "round") and not (spelled_ln or starts_with_zero):
            cause = (
                "Is this a decimal comma? If so, write a point instead. "
                "If not, put a space after it."
            )
            self.source.refuse(cause, self.at)
        return False

    def _bar(self) -> None:
        """Add a |, which may mean “or”, start a norm, or open or close an absolute value."""
        inner = next((piece for piece, owner in reversed(self.open) if owner != _BODY), None)
        within = bool(inner and inner.text == "|")
        rest = self.text[self.at :]
        compared = any(piece.kind == "COMPARE" for piece in self.pieces)
        either = re.match(r"\|\|?(?=[^|]*[<>=][^|]*$|\s)", rest)
        if self._after_a_term and not within and compared and either:
            self._add("OR", "or", either.end())
        elif not self._after_a_term and (norm := re.match(r"\|\|([^|]+)\|\|(_\{?2\}?)?", rest)):
            start = self.at
            self._add("NAME", "norm", 0)
            self._bracketed(start + norm.start(1), start + norm.end(1))
            self.at = start + norm.end()
        elif not (self._after_a_term and within):
            self._open(self._add("BAR_OPEN", "|"), "")
        elif re.match(r"\|\s*[\w(][^|]*?(?<![-+*/^(,\s])\s*\|\s*[-+\w][^|]*\|", rest):
            cause = "These bars can be paired in two ways. Write abs(…) or add a *."
            self.source.refuse(cause, self.at)
        else:
            self._close("|")
            self._add("BAR_CLOSE", "|")

    def _word(self) -> None:
        """Take the longest known name, so that `xy`, `2pix` and `ysin(x)` are products."""
        self._words += 1
        if self._words > MAX_STEPS:
            self.source.refuse(TOO_LONG, self.at)
        word = re.split(r"[\W\d_]", self.text[self.at :], maxsplit=1)[0]
        defined = [*self.terms, *self.indices, *self.letters]
        whole = next(re.finditer(r"\w*_\{\w+\}|\w*", self.text[self.at :]))[0]
        if (name := re.sub("[{}]", "", whole)) in defined:
            return self._defined_name(name, len(whole))
        if word in _WORDS:
            self._add(word.upper(), word, len(word))
            return None
        known = [*defined, *FUNCTIONS, *SYNONYMS, *OF_LISTS, *CONSTANTS, "root"]
        if self.lists and (word in DIMENSION_NAMES or set(word) <= {*defined, *DIMENSION_NAMES}):
            defined += DIMENSION_NAMES
            known += DIMENSION_NAMES
        name = max((k for k in known if self.text.startswith(k, self.at)), key=len, default="")
        rest = word[len(name) :]
        if not name or (rest and not re.fullmatch(f"(?>{'|'.join(_starts(known))})*", rest)):
            try:
                read_name(word, known, "name")
            except InputError as error:
                self.source.refuse(str(error), self.at)
            self.source.refuse(f"Unknown name {quoted(word)}.", self.at)
        if name in defined:
            return self._defined_name(name, len(name))
        return self._function(name)

    def _function(self, name: str) -> None:
        start, stop, end = self._script(_UNDER, self.at + len(name))
        typed = self.source.typed[self.source.places[self.at] :]
        if name in CONSTANTS:
            self._add("CONSTANT", name, len(name))
        elif name == "mod" and self._after_a_term and not re.match(r"\s*\(.*[,;]", self.text[end:]):
            self._add("MOD", name, len(name))
        elif name == "root":
            self._add("ROOT", name, len(name))
        elif name == "log" and start < stop:
            self._add("LOG_BASE", name, len(name))
            self._bracketed(start, stop)
            self.at = end
        else:
            sheet = typed.startswith("LOG") or "spreadsheet" in self.source.notations
            piece = self._add("NAME", SYNONYMS.get(name, name), len(name))
            piece.style = "sheet log" if name == "log" and sheet else name

    def _defined_name(self, name: str, length: int) -> None:
        """Add a variable, an index, a named term or the dimension, and any index after it."""
        is_variable = name in self.letters and name not in (*self.terms, *self.indices)
        listed = name == self.vector if is_variable else name in self.terms and self.lists
        piece = self._add("VARIABLE" if is_variable else "KNOWN", name, length)
        style = {"[": "square", "(": "round"}.get(self.text[self.at : self.at + 1], "numbered")
        if listed and is_variable and (literal := _INDEX.match(self.text, self.at)):
            piece.index = int(literal[literal.lastgroup or 0])
            piece.style = style
            piece.text = f"{name}_{piece.index}"
            self.at = literal.end()
        elif listed and (span := self._index_span(self.at)):
            piece.style = style
            self._add("AT", style, 0)
            self._bracketed(span[0], span[1])
            self.at = span[2]
        elif is_variable:
            piece.style = "letters"
            piece.index = self.letters.index(name)

    def _index_span(self, at: int) -> tuple[int, int, int] | None:
        """Return the span of the index at `at`, as `_script` does, or None if there is no index.

        `x(i+1)` and `xi` have an index, but `x(y+1)` is a product.
        """
        mark = self.text[at : at + 1]
        if mark == "_":
            span = self._script(_UNDER, at)
            return span if span[0] < span[1] else None
        if mark in self.indices:
            return at, at + 1, at + 1
        if mark not in ("[", "("):
            return None
        end = self.source.closer(at)
        inner = self.text[at + 1 : end]
        words = set(re.findall(r"[a-z]\w*", inner))
        counters = {*self.indices, *DIMENSION_NAMES}
        counts = ":" in inner or (words <= counters | {*self.terms} and words & counters)
        coded = mark == "[" and (self.lists or re.fullmatch(r"\s*-\d+\s*", inner))
        return (at + 1, end, end + 1) if counts or coded else None


def _starts(names: list[str]) -> list[str]:
    """Return the letters that each name starts with, the longest first."""
    return sorted({re.split(r"[\d_]", name)[0] for name in names} - {""}, key=len, reverse=True)

"""A formula's text as it is rewritten, with each character's place in what was typed."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NoReturn

from .vocabulary import FormulaError

Rules = list[tuple[str, str]]
"""Patterns and their replacements, which may refer to groups by number."""
Rewrite = Callable[["Source", list[slice]], list[str | slice] | None]
"""It takes a call's arguments, and returns the text that replaces the call, or None to leave it."""
OPENERS = "([{"
CLOSERS = ")]}"


@dataclass(frozen=True)
class Source:
    """A formula as it was `typed`, and its `text` after the rewriting so far."""

    typed: str
    text: str
    places: tuple[int, ...]
    """The index in `typed` of each character of `text`, and of its end."""
    notations: frozenset[str] = frozenset()
    """The notations that it shows signs of. The same text can mean different things in each."""

    def __getitem__(self, part: slice) -> "Source":
        start, stop, _ = part.indices(len(self.text))
        stop = max(start, stop)
        return replace(self, text=self.text[start:stop], places=self.places[start : stop + 1])

    def refuse(self, cause: str, at: int = 0) -> NoReturn:
        """Raise a `FormulaError` that points to where this character was typed."""
        raise FormulaError(cause, self.typed, self.places[at])

    def refuse_any(self, pattern: str, cause: str) -> None:
        if found := re.search(pattern, self.text):
            self.refuse(cause, found.start())

    def noted(self, notation: str, sign: str) -> "Source":
        """Return a copy with the notation noted, if the pattern `sign` occurs in the text."""
        found = {notation} if re.search(sign, self.text, re.MULTILINE) else set()
        return replace(self, notations=self.notations | found)

    def rewritten(self, rules: Rules) -> "Source":
        """Return a copy in which each rule has been applied in turn."""
        source = self
        for pattern, template in rules:
            for found in reversed([*re.finditer(pattern, source.text, re.MULTILINE)]):
                parts = _replacement(template, found)
                source = source.spliced(found.start(), found.end(), *parts)
        return source

    def spliced(self, start: int, stop: int, *parts: str | slice) -> "Source":
        """Return a copy with the text from `start` to `stop` replaced by the parts.

        A part that is a slice keeps its places. New text takes the place of what it replaces.
        """
        text, places = self.text[:start], self.places[:start]
        for part in parts:
            if isinstance(part, slice):
                text += self.text[part]
                places += self.places[part]
            else:
                text += part
                places += (self.places[start],) * len(part)
        return replace(self, text=text + self.text[stop:], places=places + self.places[stop:])

    def with_capitals(self) -> "Source":
        """Return a copy that has a capital letter again wherever one was typed."""
        typed = (self.typed[place : place + 1] for place in self.places)
        pairs = zip(typed, self.text, strict=False)
        return replace(self, text="".join(old if old.lower() == new else new for old, new in pairs))

    def starts_a_line(self, at: int) -> bool:
        """Return whether this is the start of a line that does not continue the line before it."""
        before = self.text[:at]
        is_in_brackets = sum(map(before.count, "([")) > sum(map(before.count, ")]"))
        return bool(re.search(r"(\A|(?<!\\)\n)[ \t]*\Z", before)) and not is_in_brackets

    def closer(self, opener: int) -> int:
        """Return the index of the bracket that closes the one at the index `opener`."""
        depth = 0
        for at in range(opener, len(self.text)):
            depth += _depth_change(self.text[at])
            if not depth:
                return at
        self.refuse(f"This {self.text[opener]} is never closed.", opener)

    def split(self, separator: str, start: int = 0, stop: int | None = None) -> list[slice]:
        """Split a part of the text at each match of a pattern that is not inside brackets."""
        stop = len(self.text) if stop is None else stop
        pattern = re.compile(separator)
        parts = []
        depth = 0
        for at in range(start, stop):
            if not depth and at >= start and (found := pattern.match(self.text, at, stop)):
                parts.append(slice(start, at))
                start = found.end()
            depth = max(depth + _depth_change(self.text[at]), 0)
        return [*parts, slice(start, stop)]

    def calls_rewritten(self, name: str, rewrite: Rewrite) -> "Source":
        """Return a copy with each call of a function rewritten, the innermost first.

        The pattern `name` matches up to the call's opening bracket.
        """
        source = self
        for found in reversed([*re.finditer(name, self.text)]):
            end = source.closer(found.end() - 1)
            if parts := rewrite(source, source.split("[,;]", found.end(), end)):
                source = source.spliced(found.start(), end + 1, *parts)
        return source


def _replacement(template: str, found: re.Match[str]) -> list[str | slice]:
    """Return the parts of a template, with the slice of the match in place of each group number."""
    parts: list[str | slice] = []
    # The split gives text and group numbers alternately.
    for index, part in enumerate(re.split(r"\\(\d)", template)):
        parts.append(slice(*found.span(int(part))) if index % 2 else part)
    return parts


def _depth_change(character: str) -> int:
    if character in OPENERS:
        return 1
    return -1 if character in CLOSERS else 0


def swapped(name: str) -> Rewrite:
    """Return a rewrite that calls `name` with the two arguments in the other order."""

    def swap(_source: Source, arguments: list[slice]) -> list[str | slice] | None:
        if len(arguments) != 2:
            return None
        first, second = arguments
        return [f"{name}(", second, ", ", first, ")"]

    return swap


def chained(cases: list[tuple[slice, slice]], otherwise: str | slice) -> list[str | slice]:
    """Return nested calls of `where` that give the first value whose condition holds.

    Each case is a condition and a value.
    """
    parts: list[str | slice] = ["("]
    for condition, value in cases:
        parts += ["where(", condition, ", ", value, ", "]
    return [*parts, otherwise, ")" * (len(cases) + 1)]

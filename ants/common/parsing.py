"""Reads numbers and names as people type them."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

from .errors import InputError
from .formatting import MINUS_SIGNS, quoted

T = TypeVar("T")
_PLAIN_MINUS = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-"))
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([ _'’]\d{3})+([.,]\d+)?")
_MARKED_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_YES = {"1", "true", "yes", "on"}
_NO = {"0", "false", "no", "off"}


def tidy(text: str) -> str:
    """Return text in lower case, with plain spaces and minus signs and no invisible characters."""
    visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
    return " ".join(visible.translate(_PLAIN_MINUS).lower().split())


def read_number(text: str, *, whole: bool = False) -> float:
    """Read `0.5`, `0,5`, `50%`, `1e4` or `10 000`. Refuse what could mean two numbers."""
    digits = re.sub(r"^([+-]) ", r"\1", tidy(text))
    percent = digits.endswith("%")
    digits = digits.removesuffix("%").strip()
    if _SPACED_THOUSANDS.fullmatch(digits):
        digits = re.sub(r"[ _'’]", "", digits)
    elif marked := _MARKED_THOUSANDS.fullmatch(digits):
        mark = marked[1]
        if marked[2] or (whole and mark == ","):
            digits = digits.replace(mark, "")
        elif whole or mark == ",":
            plain = digits.replace(mark, "")
            decimal = float(digits.replace(",", "."))
            raise InputError(f"{quoted(text)} could mean {plain} or {decimal:g}")
    digits = digits.replace(",", ".")
    if not _NUMBER.fullmatch(digits) or not math.isfinite(float(digits)):
        raise InputError(f"{quoted(text)} is not a number")
    return float(f"{float(digits) / 100:.15g}") if percent else float(digits)


def read_switch(text: str) -> bool:
    if tidy(text) not in _YES | _NO:
        raise InputError(f"{quoted(text)} is neither on nor off")
    return tidy(text) in _YES


def read_name(text: str, names: Iterable[str], kind: str) -> str:
    """Return the one of `names` that `text` spells, whatever its case, spaces and hyphens."""
    by_letters = {_letters(name): name for name in names}
    letters = _letters(text[:100])
    if letters in by_letters:
        return by_letters[letters]
    known = list(by_letters.values())
    if close := difflib.get_close_matches(letters, by_letters, n=1):
        hint = f"Did you mean {by_letters[close[0]]}?"
    else:
        hint = f"Choose from {', '.join(known[:15])}{', …' if len(known) > 15 else '.'}"
    raise InputError(f"Unknown {kind} {quoted(text)}. {hint}")


def same_name(one: str, other: str) -> bool:
    return _letters(one) == _letters(other)


def with_free_names(entries: Mapping[str, T], more: Mapping[str, T]) -> dict[str, T]:
    """Return the entries, followed by those of `more` whose names they have not taken."""
    taken = set(map(_letters, entries))
    return {**entries, **{name: it for name, it in more.items() if _letters(name) not in taken}}


@lru_cache(maxsize=512)
def _letters(text: str) -> str:
    """Return a name without what may vary in its spelling: case, spaces and punctuation."""
    return re.sub(r"[\s_.'’-]", "", tidy(text))

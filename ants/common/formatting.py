"""Writes numbers and text for people to read."""

import csv
import io
import math
import re
import sys
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import ROUND_HALF_UP, Context
from functools import cache
from typing import Any

MINUS_SIGNS = "−–—‐‑"
_IN_ASCII = {
    **dict.fromkeys(MINUS_SIGNS + "─", "-"),
    **dict.fromkeys("×·⋅", "*"),
    **dict.fromkeys("“”", '"'),
    "’": "'",
    "÷": "/",
    "√": "sqrt",
    "∑": "sum",
    "∏": "prod",
    "≤": "<=",
    "≥": ">=",
    "±": "+-",
}


def quoted(text: object) -> str:
    """Return a user's input in quotation marks, and short enough for a message."""
    text = str(text)
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"


def exact(value: float) -> str:
    """Return the shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0").replace("e+", "e")


def to_digits(value: float, digits: int) -> float:
    """Round a number to this many significant digits. A half is rounded away from zero."""
    result = float(_rounding(digits).create_decimal_from_float(float(value)))
    # The largest numbers would be rounded up to infinity.
    return result if math.isfinite(result) else float(value)


@cache
def _rounding(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def rounded(value: float, digits: int = 3, *, keep_zeros: bool = False) -> str:
    """Return a number as text for people to read, with this many significant digits.

    The player writes the same text, in `assets/common/numbers.js`.
    """
    if not math.isfinite(value):
        return "undefined"
    if 10**digits <= (size := abs(value) + 0.5) < 1e7:
        return f"{math.copysign(math.floor(size), value):,.0f}"
    text = f"{to_digits(value, digits) + 0.0:{'#' if keep_zeros else ''}.{digits}g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text).removesuffix(".")


def printable(text: str) -> str:
    """Return text for standard output. A character that its encoding lacks is written in ASCII."""
    if text.isascii():
        return text
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return "".join(_printable_character(character, encoding) for character in text)


def _printable_character(character: str, encoding: str) -> str:
    with suppress(UnicodeError):
        character.encode(encoding)
        return character
    name = unicodedata.name(character, "").lower().replace("lamda", "lambda")
    if name.startswith("greek"):
        return name.split()[-1]
    if character in _IN_ASCII:
        return _IN_ASCII[character]
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    if name.startswith("superscript"):
        return f"^{plain}"
    return plain or ascii(character)[1:-1]


def counted(count: int, noun: str, plural: str = "") -> str:
    """Return a count with its noun, such as "1 ant" or "2,000 ants"."""
    if count != 1:
        noun = plural or f"{noun}s"
    return f"{count:,} {noun}"


def as_csv(rows: Sequence[Mapping[str, Any]]) -> str:
    def as_plain_text(cell: Any) -> Any:
        # A spreadsheet would run text that starts with one of these signs.
        if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")):
            return f"'{cell}"
        return cell

    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerows([as_plain_text(key) for key in row] for row in rows[:1])
    writer.writerows([as_plain_text(cell) for cell in row.values()] for row in rows)
    return file.getvalue()

"""Opens and saves files of cities. A file is a TSPLIB file or a table, whatever its name is."""

import codecs
import re
from pathlib import Path

from ...common.errors import InputError
from ...runs.limits import MAX_CITIES
from . import table, tsplib
from .cities import Cities
from .distances import TSPLIB_RULES

_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"%PDF", b"\x89PNG")
"""The first bytes of spreadsheets, archives and pictures."""
_WORDS_FOR_LATITUDE = {"cp1251": "ирота", "gbk": "纬度", "shift_jis": "緯度"}
"""Such a heading shows that an old encoding of Windows is not the western one."""


def read_file(path: Path) -> Cities:
    try:
        return read_text(decoded(path.expanduser().read_bytes()))
    except OSError as error:
        raise InputError(f"Cannot read the cities in {path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"Cannot read the cities in {path.name}. {error}") from None


def decoded(data: bytes) -> str:
    """Return a file's text. It may be in UTF-8, UTF-16, UTF-32 or an old encoding of Windows."""
    if data.startswith(_NOT_TEXT):
        raise InputError("This is not a text file. Unpack it, or save it as CSV.")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if 4 * data.count(0) > len(data):  # In UTF-16, one of the two bytes of a digit is 0.
        is_little_endian = data[1::2].count(0) > data[::2].count(0)
        return data.decode("utf-16-le" if is_little_endian else "utf-16-be", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        known = (name for name, word in _WORDS_FOR_LATITUDE.items() if word.encode(name) in data)
        return data.decode(next(known, "cp1252"), "replace")


def read_text(text: str, limit: int = MAX_CITIES) -> Cities:
    """Return the cities in a file's text. A message about a fault names its line."""
    lines = re.split(r"\r\r\n|\r\n|\r|\n", text.lstrip("\ufeff").rstrip("\x1a"))
    reader = tsplib if tsplib.is_tsplib(lines) else table
    cities: Cities = reader.read(lines, limit)
    return cities


def written(cities: Cities) -> tuple[str, str]:
    """Return the ending and the text of a file that gives the same cities and distances."""
    if cities.matrix is not None:
        raise InputError("These cities are given by a matrix of distances, which is not exported.")
    if cities.rule in TSPLIB_RULES:
        return "tsp", tsplib.written(cities)
    return "csv", table.written(cities)

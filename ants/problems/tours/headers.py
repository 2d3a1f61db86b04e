"""Finds the header of a table of cities, and what its headings mean."""

import re

from ...common.errors import InputError
from .cells import Row

_HEADINGS = {
    "x": r"x|x(coord\w*|pos\w*)|(coord|pos)x|east(ing)?",
    "y": r"y|y(coord\w*|pos\w*)|(coord|pos)y|north(ing)?",
    "longitude": r"lon|lng|long|longitud\w*|länge|längengrad|долгота|经度|経度",
    "latitude": r"lat|latitud\w*|breite|breitengrad|широта|纬度|緯度",
    "name": r"names?|city|town|place|label",
}
"""A heading names a column if one of its words matches."""
_MISSING = ("na", "n/a", "nan", "null", "none")
ADVICE = "Name the two columns in a first line: x and y, or latitude and longitude."


def words_of(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).lower())


def named_columns(header: Row) -> dict[str, int]:
    """Return the first column that has each of the known headings."""
    columns: dict[str, int] = {}
    for at, cell in enumerate(header.cells):
        words = ["name"] if "name" in words_of(cell) else words_of(cell)
        if cell.lower() == "x2":
            words = ["y"]
        for meaning, pattern in _HEADINGS.items():
            if at not in columns.values() and any(re.fullmatch(pattern, word) for word in words):
                columns.setdefault(meaning, at)
    return columns


def names_coordinates(row: Row) -> bool:
    named = named_columns(row).keys()
    return named >= {"x", "y"} or named >= {"latitude", "longitude"}


def header_and_cities(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """Return the header if there is one, and the rows under it. Titles above it are left out."""
    first = next((at for at, row in enumerate(rows) if row.numbers >= 2), None)
    if first is None:
        where = f"Line {rows[-1].line} and the lines before it have" if rows else "There is"
        raise InputError(f"{where} no city. A city needs a line with two numbers.")
    for at, row in reversed(list(enumerate(rows[: first + 2]))):
        if names_coordinates(row):
            return row, rows[at + 1 :]
    if _numbers_the_columns(rows[first], rows[first + 1 :]):
        return rows[first], rows[first + 1 :]
    width = len(rows[first].cells)
    count = [str(len(rows) - first)]  # Some files begin with their number of cities.
    while first and rows[first - 1].cells != count and _is_a_faulty_city(rows[first - 1], width):
        first -= 1
    for at in reversed(range(first)):
        if len(rows[at].cells) == width:
            return rows[at], rows[at + 1 :]
    return None, rows[first:]


def _numbers_the_columns(row: Row, later: list[Row]) -> bool:
    """Return whether a row is the header that pandas writes for columns without names."""
    if row.cells == ["0", "1"] and all("." in cell for other in later for cell in other.cells):
        raise InputError(f"Line {row.line} may be a header or a city. {ADVICE}")
    corner, *labels = row.cells
    counts = ([str(start + at) for at in range(len(labels))] for start in (0, 1))
    return not corner and labels in counts


def _is_a_faulty_city(row: Row, width: int) -> bool:
    """Return whether a row above the first sound city is more like a city than like a title."""
    if len(row.cells) != width:
        return len(row.cells) < width and row.numbers > 0
    return any(re.match(r"[+-]?\d", cell) or cell.lower() in _MISSING for cell in row.cells)

"""Reads a table of cities as people save it, and writes one."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...errors import InputError
from ...formatting import as_csv, counted, quoted
from .cells import Row, is_number, read_numbers, rows_of, with_whole_names
from .cities import Cities, check_place, tidy_name
from .distances import GLOBE, PLANE, check_count, checked_matrix

_HEADINGS = {
    "x": r"x|x(coord\w*|pos\w*)|(coord|pos)x|east(ing)?",
    "y": r"y|y(coord\w*|pos\w*)|(coord|pos)y|north(ing)?",
    "longitude": r"lon|lng|long|longitud\w*|länge|längengrad|долгота|经度|経度",
    "latitude": r"lat|latitud\w*|breite|breitengrad|широта|纬度|緯度",
    "name": r"names?|city|town|place|label",
}
"""A heading names a column if one of its words matches."""
_ADVICE = "Name the two columns in a first line: x and y, or latitude and longitude."
_TOTALS = ("total", "totals", "sum", "summe", "gesamt")
"""A last row with such a word is not a city."""
_OTHER_LINES = 100
"""A table may have this many lines with digits that are not cities."""


def read(lines: Sequence[str], limit: int) -> Cities:
    lines = [_without_comment(line) for line in lines]
    with_digits = sum(bool(re.search(r"\d", line)) for line in lines)
    if with_digits > limit + _OTHER_LINES:
        check_count(with_digits, limit)
    rows, separator = rows_of(lines)
    header, rows = _header_and_cities(rows)
    if rows and any(cell.lower().rstrip(":") in _TOTALS for cell in rows[-1].cells):
        rows.pop()
    check_count(len(rows), limit)
    rows = _of_equal_width(rows, header, separator)
    numeric = [at for at in range(len(rows[0].cells)) if _holds_numbers(rows, at)]
    named = _named_columns(header) if header else {}
    columns, rule = _coordinates(named, header)
    if not columns and len(numeric) == len(rows):
        matrix = np.array(read_numbers(rows, numeric, separator))
        if not matrix.diagonal().any():
            return Cities(None, matrix=checked_matrix(matrix))
    columns = columns or _unnamed_coordinates(rows, numeric)
    points = read_numbers(rows, columns, separator, are_angles=rule == GLOBE)
    for row, (x, y) in zip(rows, points, strict=True):
        check_place(x, y, rule, f"Line {row.line}")
    candidates = [named["name"]] if "name" in named else []
    candidates += range(len(rows[0].cells))
    for column in (at for at in candidates if at not in (*numeric, *columns)):
        names = tuple(tidy_name(_unprotected(row.cells[column])) for row in rows)
        if len(set(names)) > 1:
            return Cities(np.array(points), rule, names)
    return Cities(np.array(points), rule)


def _without_comment(line: str) -> str:
    """Remove a comment, unless it is a heading such as NumPy writes, or a city such as #1,5,8."""
    text = line.strip()
    if not text.startswith(("#", "//")):
        return "" if text.upper() in ("EOF", "END") else line
    if re.match(r"#(\d|[,;\t]|N/A|[A-Z/0]+[!?])", text):  # #DIV/0! is a fault in a cell.
        return line
    text = text.lstrip("#/ ")
    return text if _is_named_header(Row(0, re.split(r"[\s,;|]+", text))) else ""


def _unprotected(name: str) -> str:
    """Remove the sign with which an export stops a spreadsheet from running a name."""
    return re.sub(r"^'(?=[=+@-])", "", name)


def _named_columns(header: Row) -> dict[str, int]:
    """Return the first column that has each of the known headings."""
    columns: dict[str, int] = {}
    for at, cell in enumerate(header.cells):
        words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).lower())
        for meaning, pattern in _HEADINGS.items():
            if at not in columns.values() and any(re.fullmatch(pattern, word) for word in words):
                columns.setdefault(meaning, at)
    return columns


def _is_named_header(row: Row) -> bool:
    named = _named_columns(row).keys()
    return named >= {"x", "y"} or named >= {"latitude", "longitude"}


def _header_and_cities(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """Return the header if there is one, and the rows under it. Titles above it are left out."""
    first = next((at for at, row in enumerate(rows) if row.numbers >= 2), None)
    if first is None:
        where = f"Line {rows[-1].line} and the lines before it have" if rows else "There is"
        raise InputError(f"{where} no city. A city needs a line with two numbers.")
    for at, row in reversed(list(enumerate(rows[: first + 2]))):
        if _is_named_header(row):
            return row, rows[at + 1 :]
    if rows[first].cells == ["", "0", "1"]:  # pandas numbers the columns that have no names.
        return None, rows[first + 1 :]
    width = len(rows[first].cells)
    # A row with one number is a city with a fault, and not a title.
    while first and rows[first - 1].numbers and len(rows[first - 1].cells) == width:
        first -= 1
    has_header = first and len(rows[first - 1].cells) >= 2
    return rows[first - 1] if has_header else None, rows[first:]


def _of_equal_width(rows: list[Row], header: Row | None, separator: str) -> list[Row]:
    """Return rows with the same number of cells. Empty cells at the end of a row may be missing."""
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    if separator == " ":
        width = min(len(row.cells) for row in rows if row.numbers >= min(2, rows[0].numbers))
        rows = [with_whole_names(row, width) for row in rows]
    if header and _is_named_header(header):
        if len(header.cells) + 1 == width and _are_row_numbers(rows, 0):
            header.cells.insert(0, "")  # R writes no heading over its row numbers.
        width = len(header.cells)
    for row in rows:
        if len(row.cells) > width or (separator == " " and len(row.cells) < width):
            raise InputError(
                f"Line {row.line} has {counted(len(row.cells), 'cell')}, but the table has "
                f"{counted(width, 'column')}. It is {quoted(separator.join(row.cells))}."
            )
    return [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows]


def _holds_numbers(rows: Sequence[Row], column: int) -> bool:
    return 2 * sum(is_number(row.cells[column]) for row in rows) > len(rows)


def _are_row_numbers(rows: Sequence[Row], column: int) -> bool:
    """Return whether a column holds whole numbers that rise, or that are 1 to n in any order."""
    cells = [row.cells[column].removesuffix(".").removesuffix(".0") for row in rows]
    if not all(re.fullmatch(r"[0-9]{1,12}", cell) for cell in cells):
        return False
    numbers = list(map(int, cells))
    rises = all(before < after for before, after in pairwise(numbers))
    return rises or sorted(numbers) == list(range(min(numbers), min(numbers) + len(numbers)))


def _coordinates(named: dict[str, int], header: Row | None) -> tuple[list[int], str]:
    """Return the columns of x and y if the header names them, and the rule for distances."""
    for rule, pair in ((GLOBE, ("longitude", "latitude")), (PLANE, ("x", "y"))):
        if all(meaning in named for meaning in pair):
            return [named[meaning] for meaning in pair], rule
    if header and (alone := named.keys() - {"name"}):
        raise InputError(f"Line {header.line} names only one coordinate, {min(alone)}. {_ADVICE}")
    return [], PLANE


def _unnamed_coordinates(rows: Sequence[Row], numeric: list[int]) -> list[int]:
    if len(numeric) == 3 and _are_row_numbers(rows, numeric[0]):
        return numeric[1:]
    if len(numeric) != 2:
        raise InputError(
            f"From line {rows[0].line} on, the table has {counted(len(numeric), 'column')} of "
            f"numbers, so it is not clear which two are the coordinates. {_ADVICE}"
        )
    return numeric


def records(cities: Cities) -> list[dict[str, object]]:
    """Return each city's number, its name if the cities have names, and its coordinates."""
    rows: list[dict[str, object]] = []
    axes = ("longitude", "latitude") if cities.is_on_a_globe else ("x", "y")
    for number in range(cities.count):
        name = {"name": cities.names[number]} if cities.names else {}
        place = () if cities.points is None else cities.points[number].tolist()
        rows.append({"number": number, **name, **dict(zip(axes, place, strict=False))})
    return rows


def written(cities: Cities) -> str:
    return as_csv(records(cities))

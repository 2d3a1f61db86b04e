"""Reads a table of cities as people save it, and writes one."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...common.arrays import Floats
from ...common.errors import InputError
from ...common.formatting import as_csv, counted, quoted
from .cells import Row, is_number, read_numbers, rows_of, with_whole_names
from .cities import Cities, check_place, tidy_name
from .distances import GLOBE, PLANE, check_count, checked_matrix
from .headers import ADVICE, header_and_cities, named_columns, names_coordinates, words_of

_SUMMARIES = ("total", "totals", "sum", "summe", "gesamt", "mean", "average")
"""A last row with such a word is not a city."""
_NEGATIVE = {"s", "w", "south", "west"}
_EITHER_SIGN = {"n", "e", "north", "east", "negative"}
_OTHER_LINES = 100
"""A table may have this many lines with digits that are not cities."""


def read(lines: Sequence[str], limit: int) -> Cities:
    table = _Table(lines, limit)
    if (matrix := table.matrix()) is not None:
        return Cities(None, matrix=checked_matrix(matrix))
    columns, rule = table.coordinates()
    points = read_numbers(table.rows, columns, table.separator, are_angles=rule == GLOBE)
    for row, (x, y) in zip(table.rows, points, strict=True):
        check_place(x, y, rule, f"Line {row.line}")
    return Cities(np.array(points), rule, table.names(columns))


class _Table:
    """A table has a row for each city, and all its rows have the same number of cells."""

    def __init__(self, lines: Sequence[str], limit: int) -> None:
        lines = [_without_comment(line) for line in lines]
        with_digits = sum(bool(re.search(r"\d", line)) for line in lines)
        if with_digits > limit + _OTHER_LINES:
            check_count(with_digits, limit)
        rows, self.separator = rows_of(lines)
        header, self.rows = header_and_cities(rows)
        if any(cell.lower().rstrip(":") in _SUMMARIES for cell in rows[-1].cells):
            self.rows = self.rows[:-1]
        check_count(len(self.rows), limit)
        self.header = header or Row(0, [])
        self._make_widths_equal()
        self.named = named_columns(self.header)
        self.numeric = [at for at in range(len(self.rows[0].cells)) if self._holds_numbers(at)]

    def _make_widths_equal(self) -> None:
        """Refuse a row with too many cells. Empty cells at the end of a row may be missing."""
        has_spaces = self.separator == " "
        width = Counter(len(row.cells) for row in self.rows).most_common(1)[0][0]
        if has_spaces:  # A name may have several words, but it is one cell.
            numbers = Counter(row.numbers for row in self.rows).most_common(1)[0][0]
            width = min(width, numbers + 1)
        if names_coordinates(self.header):
            if len(self.header.cells) + 1 == width and self._holds_row_numbers(0):
                # R writes no heading over its row numbers.
                self.header = Row(self.header.line, ["", *self.header.cells])
            width = len(self.header.cells)
        rows = [with_whole_names(row, width) for row in self.rows] if has_spaces else self.rows
        for row in rows:
            if len(row.cells) > width or (has_spaces and len(row.cells) < width):
                raise InputError(
                    f"Line {row.line} has {counted(len(row.cells), 'cell')}, but the table has "
                    f"{counted(width, 'column')}. It is {quoted(self.separator.join(row.cells))}."
                )
        self.rows = [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows]

    def _column(self, at: int) -> list[str]:
        return [row.cells[at] for row in self.rows]

    def _holds_numbers(self, at: int) -> bool:
        return 2 * sum(map(is_number, self._column(at))) > len(self.rows)

    def _holds_row_numbers(self, at: int) -> bool:
        """Return whether a column counts the rows. Under a header, rising numbers may have gaps."""
        cells = [cell.removesuffix(".").removesuffix(".0") for cell in self._column(at)]
        if not all(re.fullmatch(r"[0-9]{1,12}", cell) for cell in cells):
            return False
        numbers = list(map(int, cells))
        rises = bool(self.header.cells) and all(
            before < after for before, after in pairwise(numbers)
        )
        return rises or sorted(numbers) == list(range(min(numbers), min(numbers) + len(numbers)))

    def matrix(self) -> Floats | None:
        """Return the distances, if the table is a square of numbers with zeros on its diagonal."""
        count = len(self.rows)
        if names_coordinates(self.header) or len(self.numeric) not in (count, count + 1):
            return None
        matrix = np.array(read_numbers(self.rows, self.numeric[-count:], self.separator))
        # Three cities with row numbers are also a square.
        is_list = count == 3 and self._holds_row_numbers(self.numeric[-3])
        if matrix.diagonal().any() or (is_list and (matrix != matrix.T).any()):
            return None
        return matrix

    def coordinates(self) -> tuple[list[int], str]:
        """Return the columns of x and y, and the rule for distances."""
        if self.named.keys() >= {"longitude", "latitude"}:
            columns = [self.named["longitude"], self.named["latitude"]]
            self._refuse_hemispheres(columns)
            return columns, GLOBE
        if self.named.keys() >= {"x", "y"}:
            return [self.named["x"], self.named["y"]], PLANE
        if alone := self.named.keys() - {"name"}:
            line = self.header.line
            raise InputError(f"Line {line} names only one coordinate, {min(alone)}. {ADVICE}")
        return self._unnamed_coordinates(), PLANE

    def _refuse_hemispheres(self, columns: list[int]) -> None:
        """South and west must be written with the numbers, and not in a heading or a column."""
        headings = [set(words_of(self.header.cells[at])) for at in columns]
        is_in_a_heading = any(words & _NEGATIVE and not words & _EITHER_SIGN for words in headings)
        texts = [set(self._column(at)) for at in range(len(self.header.cells))]
        is_in_a_column = any(cells <= {*"NSEW"} and cells & {*"SW"} for cells in texts)
        if is_in_a_heading or is_in_a_column:
            raise InputError(
                f"The table that starts at line {self.header.line} gives south or west apart from "
                "the numbers. Write them as negative numbers, or as in 33.9 S."
            )

    def _unnamed_coordinates(self) -> list[int]:
        numeric, first_line = self.numeric, self.rows[0].line
        if len(numeric) == 3 and self._holds_row_numbers(numeric[0]):
            return numeric[1:]
        if len(numeric) != 2:
            raise InputError(
                f"From line {first_line} on, the table has {counted(len(numeric), 'column')} of "
                f"numbers, so it is not clear which two are the coordinates. {ADVICE}"
            )
        has_commas = all("," in cell for cell in self._column(numeric[1]))
        if has_commas and self._holds_row_numbers(numeric[0]) and self.separator != ";":
            raise InputError(
                f"From line {first_line} on, it is not clear whether the commas are decimal marks, "
                f"or separate x from y after a row number. {ADVICE}"
            )
        return numeric

    def names(self, coordinates: list[int]) -> tuple[str, ...]:
        """Return the column that is headed as names, or else the first one with different texts."""
        candidates = [self.named["name"]] if "name" in self.named else []
        candidates += range(len(self.rows[0].cells))
        for at in (at for at in candidates if at not in (*self.numeric, *coordinates)):
            names = tuple(tidy_name(_unprotected(cell)) for cell in self._column(at))
            if len(set(names)) > 1:
                return names
        return ()


def _without_comment(line: str) -> str:
    """Remove a comment, unless it is a heading such as NumPy writes, or a city such as #1,5,8."""
    text = line.strip()
    if not text.startswith(("#", "//")):
        return "" if text.upper() in ("EOF", "END") else line
    if re.match(r"#(\d|[,;\t]|N/A|[A-Z/0]+[!?])", text):  # #DIV/0! is a fault in a cell.
        return line
    text = text.lstrip("#/ ")
    return text if names_coordinates(Row(0, re.split(r"[\s,;|]+", text))) else ""


def _unprotected(name: str) -> str:
    """Remove the sign with which an export stops a spreadsheet from running a name."""
    return re.sub(r"^'(?=[=+@-])", "", name)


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

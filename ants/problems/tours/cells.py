"""Splits a table into cells and reads its numbers, whatever its separator and decimal mark are."""

import csv
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...common.errors import InputError
from ...common.formatting import quoted
from ...common.parsing import read_number, tidy

_COMMA_OR_SPACE = ", "
_SEPARATORS = ("\t", ";", "|", " ", ",", _COMMA_OR_SPACE)
_SAMPLE_LINES = 60
_NUMBER = re.compile(r"[+-]? ?[.,]?\d+([.,'’_]\d+| \d{3})*\.?(e[+-]?\d+)?", re.ASCII)
_DIGITS_AND_MARKS = re.compile(r"[\d\s.,;|+-]*\d[\d\s.,;|+-]*")
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_COMPASS = re.compile(r"(.*\d) ?[°º]? ?([nsew]?)")


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))


def _bare(cell: str, *, is_an_angle: bool = False) -> str:
    """Return a number without what may stand around it. South and west are negative."""
    text = tidy(cell)
    if not (text.startswith("(") and text.endswith(")")):  # Some spreadsheets write -5 as (5).
        text = text.strip("()[]'")
    if (angle := _COMPASS.fullmatch(text)) and (is_an_angle or re.search("[°º.,]", text)):
        return f"-{angle[1]}" if angle[2] in ("s", "w") else angle[1]
    return text


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(_bare(cell)))


def rows_of(lines: Sequence[str]) -> tuple[list[Row], str]:
    """Return the rows that are not empty, and the separator that suits them best."""
    numbered = [(number, line) for number, line in enumerate(lines, 1) if re.search(r"\w", line)]

    def merit(separator: str) -> tuple[int, int]:
        """Count the rows that could hold a city, and the cells that look like split numbers."""
        sample = [_split(*line, separator) for line in numbered[:_SAMPLE_LINES]]
        cells = [cell for row in sample for cell in row.cells if not is_number(cell)]
        broken = sum(bool(_DIGITS_AND_MARKS.fullmatch(cell)) for cell in cells)
        return sum(row.numbers >= 2 for row in sample), -broken

    separator = max(_SEPARATORS, key=merit)
    rows = [_split(*line, separator) for line in numbered]
    return rows, " " if separator == _COMMA_OR_SPACE else separator


def _split(number: int, line: str, separator: str) -> Row:
    if separator == _COMMA_OR_SPACE:
        line, separator = re.sub(r",\s", " ", line), " "
    if separator == " ":
        line = " ".join(line.strip().lstrip("[").split())  # NumPy prints a row as [ 1 20].
    try:
        (cells,) = csv.reader([line], delimiter=separator, skipinitialspace=True)
    except csv.Error:
        raise InputError(f"Line {number} is not a row of a table.") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells)


def with_whole_names(row: Row, width: int) -> Row:
    """Join the words of a name such as New York, in a table that is separated by spaces."""
    start = next((at for at, cell in enumerate(row.cells) if not is_number(cell)), None)
    if start is None or len(row.cells) <= width:
        return row
    end = start + 1 + len(row.cells) - width
    return Row(row.line, [*row.cells[:start], " ".join(row.cells[start:end]), *row.cells[end:]])


def read_numbers(
    rows: Sequence[Row], columns: Sequence[int], separator: str, *, are_angles: bool = False
) -> list[list[float]]:
    """Return the numbers in some columns. They all have the same decimal mark."""
    texts = [[_bare(row.cells[at], is_an_angle=are_angles) for at in columns] for row in rows]
    mark = _decimal_mark([text for row in texts for text in row])
    if not mark and (are_angles or separator == ";"):  # Here a comma does not mark thousands.
        mark = "," if any("," in text for row in texts for text in row) else "."
    numbers: list[list[float]] = []
    for row, cells in zip(rows, texts, strict=True):
        try:
            numbers.append([_read(text, mark) for text in cells])
        except InputError as error:
            raise InputError(f"Line {row.line}: {error}.") from None
    return numbers


def _decimal_mark(texts: Sequence[str]) -> str:
    """Return the decimal mark of the first number that shows it. 1,250 does not show it."""
    for text in texts:
        marks = re.findall("[.,]", text)
        if marks and _NUMBER.fullmatch(text) and not _COULD_BE_THOUSANDS.fullmatch(text):
            is_repeated = marks.count(marks[-1]) > 1
            return {".": ",", ",": "."}[marks[-1]] if is_repeated else marks[-1]
    return ""


def _read(text: str, mark: str) -> float:
    if not text:
        raise InputError("a number is missing")
    if not _NUMBER.fullmatch(text):
        raise InputError(f"{quoted(text)} is not a number")
    if not mark:
        return read_number(text)
    thousands = re.escape({".": ",", ",": "."}[mark])
    plain = re.sub(rf"(?<=\d){thousands}(?=\d{{3}}(?!\d))", "", text)
    if re.search(thousands, plain) or plain.count(mark) > 1:
        raise InputError(f"{quoted(text)} has another decimal mark than the other numbers")
    return read_number(plain.replace(",", "."))

"""The file format of TSPLIB (G. Reinelt, ORSA Journal on Computing 3, 1991)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...common.arrays import Floats
from ...common.errors import InputError
from ...common.formatting import exact, quoted
from ...common.parsing import read_number
from .cities import Cities, check_place
from .distances import PLANE, TSPLIB_RULES, check_count, checked_matrix

_KEYWORD = re.compile(r"\s*([A-Za-z][A-Za-z_]*)\s*:?(.*)")
_SIGN_OF_TSPLIB = re.compile(r"\s*([A-Z_]+_SECTION\b|EDGE_WEIGHT_TYPE\b)", re.IGNORECASE)
_LAYOUTS = {
    "UPPER_ROW": (np.triu_indices, 1),
    "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_DIAG_COL": (np.triu_indices, 0),
    "LOWER_ROW": (np.tril_indices, -1),
    "UPPER_COL": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
    "UPPER_DIAG_COL": (np.tril_indices, 0),
}
"""The cells that each format lists. The columns of one triangle are the rows of the other."""
_REFUSED = {
    "ATSP": "this is an asymmetric problem (ATSP). Only symmetric problems are supported.",
    "TOUR": "this file holds a tour, and no cities. Open the file that ends in .tsp.",
    "FIXED_EDGES_SECTION": "this problem has fixed edges, which the algorithms cannot keep.",
}


@dataclass
class _Entry:
    """A keyword's line, with the lines of numbers that follow it."""

    line: int
    value: str
    rows: list[tuple[int, str]] = field(default_factory=list)

    @property
    def word(self) -> str:
        """The first word of its value. Some files add a remark."""
        return "".join(self.value.upper().split()[:1])


def is_tsplib(lines: Sequence[str]) -> bool:
    return any(map(_SIGN_OF_TSPLIB.match, lines[:100]))


def read(lines: Sequence[str], limit: int) -> Cities:
    entries = _entries(lines)
    kind = entries.get("TYPE", _Entry(0, "TSP"))
    if kind.word != "TSP":
        cause = _REFUSED.get(kind.word, f"the type must be TSP, not {quoted(kind.word)}.")
        raise InputError(f"Line {kind.line}: {cause}")
    if fixed := entries.get("FIXED_EDGES_SECTION"):
        raise InputError(f"Line {fixed.line}: {_REFUSED['FIXED_EDGES_SECTION']}")
    count = _count(entries, limit)
    weights = _needed(entries, "EDGE_WEIGHT_TYPE")
    if weights.word == "EXPLICIT":
        drawn = entries.get("DISPLAY_DATA_SECTION") or entries.get("NODE_COORD_SECTION")
        points = _points(drawn, count, PLANE) if drawn else None
        return Cities(points, matrix=_matrix(entries, count))
    if (rule := weights.word.lower()) not in TSPLIB_RULES:
        known = ", ".join(TSPLIB_RULES).upper()
        raise InputError(
            f"Line {weights.line}: EDGE_WEIGHT_TYPE must be {known} or EXPLICIT, "
            f"not {quoted(weights.word)}."
        )
    return Cities(_points(_needed(entries, "NODE_COORD_SECTION"), count, rule), rule)


def _entries(lines: Sequence[str]) -> dict[str, _Entry]:
    entries: dict[str, _Entry] = {}
    entry = _Entry(0, "")
    for number, line in enumerate(lines, 1):
        if keyword := _KEYWORD.match(line):
            if (name := keyword[1].upper()) == "EOF":
                break
            if name in entries and name.endswith("_SECTION"):
                raise InputError(f"Line {number}: the file has a second {name}.")
            entry = entries[name] = _Entry(number, keyword[2])
        elif text := line.partition("#")[0].strip():
            entry.rows.append((number, text))
    return entries


def _needed(entries: dict[str, _Entry], name: str) -> _Entry:
    if name not in entries:
        raise InputError(f"This TSPLIB file has no line with {name}.")
    return entries[name]


def _count(entries: dict[str, _Entry], limit: int) -> int:
    if "DIMENSION" not in entries and "NODE_COORD_SECTION" in entries:
        entry = entries["NODE_COORD_SECTION"]
        count = len(entry.rows)
    else:
        entry = _needed(entries, "DIMENSION")
        if not re.fullmatch(r"[0-9]{1,12}", entry.word):
            raise InputError(f"Line {entry.line}: DIMENSION must be a whole number.")
        count = int(entry.word)
    try:
        check_count(count, limit)
    except InputError as error:
        raise InputError(f"Line {entry.line}: {error}") from None
    return count


def _numbers(line: int, text: str) -> Floats:
    try:
        return np.array(text.split(), dtype=float)
    except ValueError:  # This slower way also reads decimal commas, and names what is wrong.
        try:
            return np.array([read_number(word) for word in text.split()])
        except InputError as error:
            raise InputError(f"Line {line}: {error}.") from None


def _points(section: _Entry, count: int, rule: str) -> Floats:
    """Return the coordinates in the order of the cities' numbers."""
    if len(section.rows) != count:
        raise InputError(
            f"Line {section.line}: DIMENSION is {count}, but the section that starts here lists "
            f"{len(section.rows)}. It ends at line {max(section.rows or [(section.line, '')])[0]}."
        )
    points: dict[float, tuple[float, float]] = {}
    for line, text in section.rows:
        if len(numbers := _numbers(line, text).tolist()) != 3:
            raise InputError(f"Line {line}: a city needs its number and two coordinates.")
        number, x, y = numbers
        if number in points:
            raise InputError(f"Line {line}: the number {number:g} is used twice.")
        if rule == "geo":
            x, y = _degrees(y), _degrees(x)
        check_place(x, y, rule, f"Line {line}")
        points[number] = x, y
    return np.array([points[number] for number in sorted(points)])


def _degrees(angle: float) -> float:
    """Return an angle in degrees. TSPLIB writes 38 degrees and 24 minutes as 38.24."""
    minutes, whole = np.modf(angle)
    return round(float(whole + 5 * minutes / 3), 12)


def _degrees_and_minutes(angle: float) -> float:
    part, whole = np.modf(angle)
    return round(float(whole + 3 * part / 5), 10)


def _matrix(entries: dict[str, _Entry], count: int) -> Floats:
    layout, section = (_needed(entries, f"EDGE_WEIGHT_{part}") for part in ("FORMAT", "SECTION"))
    matrix = np.zeros((count, count))
    if layout.word == "FULL_MATRIX":
        rows, columns = np.indices(matrix.shape).reshape(2, -1)
    elif layout.word in _LAYOUTS:
        triangle, diagonal = _LAYOUTS[layout.word]
        rows, columns = triangle(count, diagonal)
    else:
        raise InputError(f"Line {layout.line}: {quoted(layout.word)} is not a format of a matrix.")
    numbers = np.concatenate([np.empty(0), *(_numbers(*row) for row in section.rows)])
    if len(numbers) != len(rows):
        raise InputError(
            f"Line {section.line}: {layout.word} with {count} cities needs {len(rows):,} numbers, "
            f"but the section that starts here has {len(numbers):,}."
        )
    matrix[columns, rows] = numbers
    matrix[rows, columns] = numbers  # A full matrix replaces its mirror image, so it is checked.
    return checked_matrix(matrix)


def written(cities: Cities) -> str:
    assert cities.points is not None
    rows = cities.points.tolist()
    if cities.rule == "geo":
        rows = [(_degrees_and_minutes(y), _degrees_and_minutes(x)) for x, y in rows]
    heading = ["NAME: cities", "TYPE: TSP", f"DIMENSION: {len(rows)}"]
    heading += [f"EDGE_WEIGHT_TYPE: {cities.rule.upper()}", "NODE_COORD_SECTION"]
    lines = [f"{number} {exact(x)} {exact(y)}" for number, (x, y) in enumerate(rows, 1)]
    return "\n".join([*heading, *lines, "EOF", ""])

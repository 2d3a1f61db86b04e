"""A set of cities, and how a link writes it."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats
from ...common.errors import InputError
from ...common.formatting import exact, quoted
from ...common.parsing import read_name, read_number
from ...runs.limits import LARGEST_BOUND
from .distances import PLANE, RULES, check_count

_MAX_NAME = 40


@dataclass(frozen=True, eq=False)
class Cities:
    """Cities have coordinates and a rule, or else a matrix. Its coordinates are then only drawn."""

    points: Floats | None
    rule: str = PLANE
    names: tuple[str, ...] = ()
    """A name for each city, or none at all."""
    matrix: Floats | None = None

    @property
    def count(self) -> int:
        rows = self.points if self.matrix is None else self.matrix
        assert rows is not None
        return len(rows)

    @property
    def is_on_a_globe(self) -> bool:
        return RULES[self.rule].is_on_a_globe

    def name_of(self, city: int) -> str:
        """Return a city's name, or else words such as "city 7"."""
        return (self.names[city] if self.names else "") or f"city {city}"

    def distances(self) -> Floats:
        if self.matrix is not None:
            return self.matrix
        assert self.points is not None
        matrix = RULES[self.rule].matrix(self.points)
        np.fill_diagonal(matrix, 0)
        return matrix


def tidy_name(name: str) -> str:
    """Return a name that fits in a link: it is short, on one line, and has no semicolon."""
    visible = "".join(letter for letter in name if letter.isprintable() or letter.isspace())
    return " ".join(visible.replace(";", ",").split())[:_MAX_NAME].strip()


def check_place(x: float, y: float, rule: str, where: str) -> None:
    """Refuse coordinates that a rule cannot use. `where` names their line or their city."""
    if not (abs(x) <= LARGEST_BOUND and abs(y) <= LARGEST_BOUND):
        limit = exact(LARGEST_BOUND)
        raise InputError(f"{where}: the coordinates must be numbers within ±{limit}.")
    if RULES[rule].is_on_a_globe and not (abs(y) <= 90 and abs(x) <= 360):
        raise InputError(
            f"{where}: the latitude {y:g} and the longitude {x:g} are not on the globe. "
            "A latitude is from -90 to 90, and a longitude from -360 to 360."
        )


def link_text(cities: Cities) -> str:
    """Write cities as in `globe:13.4,52.5,Berlin;2.35,48.9,Paris`. The plane needs no prefix."""
    if cities.points is None or cities.matrix is not None:
        raise InputError(
            "These cities are given by a matrix of distances, which a link cannot hold. "
            "Use Python or the command line."
        )
    names = cities.names or [""] * len(cities.points)
    entries = [
        ",".join(filter(None, (exact(x), exact(y), name)))
        for (x, y), name in zip(cities.points.tolist(), names, strict=True)
    ]
    return ("" if cities.rule == PLANE else f"{cities.rule}:") + ";".join(entries)


def read_link_text(text: str, limit: int) -> Cities:
    """Read what `link_text` writes."""
    prefix, colon, rest = text.partition(":")
    rule = PLANE
    if colon and "," not in prefix:
        rule, text = read_name(prefix, RULES, "rule for distances"), rest
    entries = [entry for entry in text.split(";") if entry.strip()]
    points, names = [], []
    for number, entry in enumerate(entries[: limit + 1]):
        cells = entry.split(",", 2)
        try:
            x, y = map(read_number, cells[:2])
        except ValueError:
            raise InputError(
                f"City {number} is {quoted(entry)}. Write each city as x,y and put semicolons "
                "between the cities, as in 0,0;4,0;4,3."
            ) from None
        check_place(x, y, rule, f"City {number}")
        points.append((x, y))
        names.append(tidy_name("".join(cells[2:])))
    check_count(len(entries), limit)
    return Cities(np.array(points), rule, tuple(names) if any(names) else ())

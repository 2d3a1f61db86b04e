"""What Watch exports of a tour: its cities, the tour itself, and the Python for the cities."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from dash import html

from ants import Problem
from ants.common.errors import InputError
from ants.common.formatting import as_csv
from ants.problems.tours import files, table
from ants.problems.tours.distances import PLANE
from ants.problems.tours.problem import TourProblem

from ..forms.controls import export_offers


def city_offers() -> Any:
    """Return the buttons for the export dialog. The page shows them if the problem has cities."""
    offers = [
        ("cities", "Cities", "A table or a TSPLIB file, which you can open again."),
        ("tour", "Best tour (CSV)", "The cities in the order of the shortest tour on the screen."),
    ]
    return html.Div(export_offers(offers), id="city-exports", hidden=True)


def with_cities(problem: Problem) -> TourProblem:
    if not isinstance(problem, TourProblem):
        raise InputError("This problem has no cities.")
    return problem


def cities_file(problem: TourProblem) -> tuple[str, str]:
    """Return the name and the text of a file that gives the same cities and distances."""
    ending, text = files.written(problem.cities)
    return f"formicarium-cities.{ending}", text


def tour_file(problem: TourProblem, tour: Sequence[float]) -> tuple[str, str]:
    """Return the name and the text of a table of the cities, in the order of a tour."""
    problem(tour)  # This refuses anything but a tour.
    order = [int(city) for city in problem.solution_space.standard_form(np.array(tour))]
    records = table.records(problem.cities)
    rows = [
        records[city] | {"distance to next": float(problem.distances[city, following])}
        for city, following in zip(order, np.roll(order, -1), strict=True)
    ]
    return "formicarium-tour.csv", as_csv(rows)


def cities_in_python(problem: TourProblem) -> str:
    """Return the expression that makes a problem of a user's own cities."""
    points = problem.cities.points
    if points is not None and problem.cities.rule == PLANE:
        return f"ants.tsp({[tuple(point) for point in points.tolist()]})"
    return f"ants.tsp({cities_file(problem)[0]!r})  # Export the cities first."

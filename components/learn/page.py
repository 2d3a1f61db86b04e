"""Builds the Learn page from the list of lessons and a description of each algorithm."""

import re
import textwrap
from typing import Any

from dash import dcc, html

from ants.common.option import format_value
from ants.common.parsing import read_name
from ants.own_code.stand_ins import description_of
from ants.papers.notes import departures, notes
from ants.papers.rows import PAPERS
from ants.problems.space import BOX
from ants.problems.tours.space import TOURS
from ants.solvers import all_solvers
from ants.solvers.solver import Solver

from ..forms.controls import attributes, href, message, symbol, table, tabs
from ..forms.link import Link
from ..lessons.markup import lesson_list
from .pictures import labelled_picture, small_pictures

_EXAMPLES = {BOX: "himmelblau", TOURS: "cities30"}


def layout(query: str) -> Any:
    """Return the page. The lessons come first, unless the link asks for an algorithm."""
    link = Link.parse(query, ["solver"])
    name = link.one("solver", lambda text: read_name(text, all_solvers(), "algorithm"))
    lessons = lesson_list(small_pictures)
    algorithms = _algorithms(name or PAPERS[0])
    if name:
        parts = [algorithms, lessons]
        jump = html.A("Go to the lessons", href="#lessons")
    else:
        parts = [lessons, algorithms]
        jump = html.A("Go to the algorithms", href="#algorithms")
    heading = html.Div([html.H1("Learn"), jump], className="toolbar")
    return html.Main(
        [heading, message(link, "solver", "link"), *parts],
        className="reading",
        **attributes(data_page="learn"),
    )


def _algorithms(current: str) -> Any:
    links = [
        (solver.title, href("learn", [("solver", name)]), name == current)
        for name, solver in all_solvers().items()
    ]
    advice = html.Small(
        "For a function of your own, try CMA-ES first. In our comparison it did better than "
        "API, which is the default. The manual's page “Which algorithm?” has the figures."
    )
    parts = [html.H2("Algorithms"), advice, tabs(links), _algorithm(current)]
    return html.Div(parts, id="algorithms")


def _algorithm(name: str) -> Any:
    solver = all_solvers()[name]
    example = [("function", _EXAMPLES[solver.searched_space]), ("solver", name)]
    watch = href("", [*example, ("explain", "on")])
    actions = [html.A("Watch it step by step", href=watch, className="button primary")]
    if name in PAPERS:
        text = notes(name)
        idea: Any = dcc.Markdown(text["Idea"])
        background = [
            html.H3("The real ants behind the idea"),
            dcc.Markdown(text["Ants"]),
            html.H3("The paper"),
            dcc.Markdown(text["Source"], className="source"),
        ]
        readings = [html.H3("Where we had to interpret the paper"), dcc.Markdown(departures(name))]
        results = href("papers", [("paper", name)])
        actions.append(html.A("See its published results", href=results, className="button"))
    else:
        idea = html.Div(list(map(_paragraph, description_of(solver).split("\n\n"))))
        background, readings = [], []
    text_column = [
        html.H2(solver.title),
        idea,
        html.P(actions, className="actions"),
        *_pseudocode(solver),
        *background,
    ]
    columns = html.Div([html.Div(text_column), labelled_picture(example)], className="columns")
    return html.Article(
        [columns, *_parameters(solver), *readings], style={"--solver": solver.colour}
    )


def _paragraph(text: str) -> Any:
    """Return a paragraph of a docstring. One that is indented holds equations."""
    if text.startswith(" "):
        return html.Pre(_with_powers(textwrap.dedent(text)), className="equations")
    return html.P(_with_powers(text))


def _with_powers(text: str) -> Any:
    """Return a text in which powers such as τ^α and 0.05^(1/n) are raised."""
    parts = re.split(r"\^([αβ]|\(1/n\))", text)
    if len(parts) == 1:
        return text
    return [html.Sup(part.strip("()")) if at % 2 else part for at, part in enumerate(parts)]


def _pseudocode(solver: type[Solver[Any]]) -> list[Any]:
    steps = [
        html.Li([html.B(phase.name), html.Span(_with_powers(phase.line))])
        for phase in solver.phases
    ]
    return [
        html.H3("Pseudocode"),
        html.Ol([html.Li([html.B("start"), solver.setup]), *steps], className="pseudocode"),
        html.Small(
            "What follows the start is one generation. It repeats until the budget of "
            "evaluations is used up."
        ),
    ]


def _parameters(solver: type[Solver[Any]]) -> list[Any]:
    model = solver.model
    if not model.options():
        return []
    grid: list[list[Any]] = [["Parameter", "Symbol", "In a link", "Default", "Range", "Meaning"]]
    for option in model.options().values():
        default: list[Any] = [format_value(option.default)]
        if model.from_paper:
            default.append(html.Small("paper" if option.name in model.from_paper else "our choice"))
        names = [option.label, symbol(option), html.Code(option.name)]
        grid.append([*names, default, option.allowed, option.help])
    parts = [html.H3("Parameters"), table(grid, len(grid[0]), "Parameters")]
    if model.from_paper:
        parts.insert(1, html.P("Each default is marked as the paper's value or as our choice."))
    return parts

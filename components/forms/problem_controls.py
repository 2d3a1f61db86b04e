"""Builds the controls for the function, the formula or the cities."""

from dataclasses import replace
from typing import Any

from dash import html

from ants.common.errors import InputError
from ants.problems.box import format_box
from ants.problems.catalogue import CONSTRAINED, Benchmark, all_benchmarks
from ants.problems.formulas import read_formula
from ants.problems.problem_spec import ProblemSpec
from ants.problems.space import BOX
from ants.runs.limits import ROTATE, SHIFT

from ..serving.versions import problem_fields
from .cities import cities_button, cities_description
from .constraints import constraint_controls
from .controls import (
    Fold,
    button,
    href,
    message,
    one_line,
    option_row,
    reading,
    row,
    select,
    text_box,
    typeset,
)
from .dimensions import DIM
from .link import Link
from .problems import OPTIONS, problem_spec_fields

_TYPED_FIELDS = ("formula", "goal", "subject_to")
_SHAPE_FIELDS = ("dim", "box", "shift", "rotate")


def _for_thumbnail(problem_spec: ProblemSpec) -> ProblemSpec:
    """Return the problem in its default dimension, without constraints that are invalid there."""
    flat = replace(problem_spec, dim=None)
    try:
        flat.build()
    except InputError:
        return replace(flat, subject_to=())
    return flat


def thumbnail(problem_spec: ProblemSpec) -> Any:
    source = href("api/thumbnail", problem_fields(_for_thumbnail(problem_spec)))
    return html.Img(src=source, alt="", className="thumbnail")


def definition(entry: Benchmark) -> list[Any]:
    """Return a benchmark's formula, and under it any constraints that it has itself."""
    constraints = entry.build(entry.usual_dim).constraints if entry.family == CONSTRAINED else ()
    lines = [
        typeset(entry.tex) if entry.tex else None,
        html.Small("subject to") if constraints else None,
    ]
    return lines + [typeset(constraint.tex) for constraint in constraints]


def description(problem_spec: ProblemSpec) -> str:
    """Describe a function. A benchmark's description may not hold once it has been changed."""
    if problem_spec.formula:
        return "Its optimum is unknown."
    if problem_spec.cities:
        return cities_description(problem_spec.cities)
    standard = all_benchmarks()[problem_spec.function].hard
    if problem_spec.subject_to and not problem_spec.box:
        return f"Without your constraints: {standard}"
    if problem_spec.box or problem_spec.shift is not None or problem_spec.rotate is not None:
        return f"In its standard form: {standard}"
    return standard


def function_card(link: Link, problem_spec: ProblemSpec) -> Any:
    """Return the card of a page's only function. Pressing it opens the picker."""
    title = "Your formula" if problem_spec.formula else problem_spec.bare_title
    action = "Choose a function" if problem_spec.space == BOX else "Choose a problem"
    caption = html.Span([html.B(title), html.Small(description(problem_spec)), html.U(action)])
    card = button(
        [thumbnail(problem_spec), caption], "function", data_open="picker", data_control="function"
    )
    parts = [card, message(link, "function", "cities")]
    if (entry := all_benchmarks().get(problem_spec.function)) and entry.family == CONSTRAINED:
        parts.append(
            html.Div(definition(entry), id=f"definition-{entry.name}", className="definition")
        )
    return html.Div(parts)


def heading(problem_specs: list[ProblemSpec], of_functions: str = "Landscape") -> str:
    """Return the heading of the section that holds these controls."""
    kinds = [problem_spec.space for problem_spec in problem_specs]
    return of_functions if BOX in kinds else kinds[0].parts.capitalize()


def further_controls(
    link: Link, problem_specs: list[ProblemSpec], formula_control: str = "formula"
) -> list[Any]:
    """Return the controls that change these problems. They are folded away until one is used.

    Most of them mean nothing for a tour.
    """
    functions = [problem_spec for problem_spec in problem_specs if problem_spec.space == BOX]
    if not functions:
        errors = message(link, "formula", *OPTIONS, "subject_to.0")
        return [cities_button("adder"), errors]
    formula = next((problem_spec for problem_spec in functions if problem_spec.formula), None)
    typed = [
        _formula_controls(link, formula, formula_control),
        constraint_controls(link, functions),
    ]
    shape = [_dim_row(link, functions), *_shape_controls(link, functions)]
    used = {name for name, _ in problem_spec_fields(functions)}
    return [
        Fold(title, controls, unfold=not used.isdisjoint(names) or link.has_message(*names))
        for title, controls, names in (
            ("Type a formula or a constraint", typed, _TYPED_FIELDS),
            ("Dimensions, box, shift, rotation", shape, _SHAPE_FIELDS),
        )
    ]


def _formula_controls(link: Link, problem_spec: ProblemSpec | None, control: str) -> Any:
    """Return the box for a formula. `problem_spec` is the page's formula, if it has one."""
    for notes in (link.errors, link.typed):
        if "formula" in notes:
            notes[control] = notes.pop("formula")
    if problem_spec and problem_spec.warning:
        link.warnings[control] = problem_spec.warning
    text = one_line(problem_spec.formula) if problem_spec else ""
    box = text_box(link, control, text, placeholder="x^2 + 3sin(y)")
    rows = [html.Div(row(link, control, "Formula", box), className="wide")]
    if not problem_spec:
        return html.Div([*rows, message(link, "goal")])
    program = read_formula(problem_spec.formula)
    choices = [("min", "Minimise"), ("max", "Maximise")]
    stated_goal = program.goal or None
    goals = select(choices, stated_goal or problem_spec.goal, name="goal", disabled=stated_goal)
    return html.Div([*rows, reading(control, program.tex), row(link, "goal", "Goal", goals)])


def _shape_controls(link: Link, problem_specs: list[ProblemSpec]) -> list[Any]:
    """Return the controls for the box, the shift and the rotation."""
    first = problem_specs[0]
    placeholder = ""
    if len(problem_specs) == 1:
        ranges = [tuple(ends) for ends in first.build().bounds.tolist()]
        placeholder = format_box(tuple(dict.fromkeys(ranges)))
    box = text_box(link, "box", format_box(first.box), placeholder=placeholder)
    hint = (
        "The area to search. "
        "Write one range for all variables (-5..5), or one for each (-5..10; 0..15)."
    )
    return [
        html.Div(row(link, "box", "Box", box, hint=hint), className="wide"),
        option_row(link, "shift", SHIFT, first.shift),
        option_row(link, "rotate", ROTATE, first.rotate),
    ]


def _dim_row(link: Link, problem_specs: list[ProblemSpec]) -> Any:
    dims = {problem_spec.build().dim for problem_spec in problem_specs}
    placeholder = dims.pop() if len(dims) == 1 else "own"
    box = text_box(link, "dim", str(problem_specs[0].dim or ""), placeholder=placeholder)
    return row(link, "dim", DIM.label, box, hint=DIM.help)

"""Builds the column of controls of the Compare and Sweep pages."""

from typing import Any

from dash import html

from ants.common.option import format_value
from ants.studies.findings import TARGET
from ants.studies.study import Variation

from ..forms import problem_controls
from ..forms.controls import (
    button,
    edit_button,
    message,
    option_row,
    row,
    section,
    select,
    text_box,
)
from ..forms.experiment import Experiment
from ..forms.link import Link
from ..forms.solver_controls import solver_cards
from ..forms.transfer import kept_note
from .settings import (
    COMPARE_RUNS,
    FIRST_SEED,
    MAX_SOLVERS,
    STUDY_BUDGET,
    SWEEP_RUNS,
    StudySettings,
)


def form(settings: StudySettings, link: Link) -> list[Any]:
    sweep = settings.page == "sweep"
    problem_specs = list(settings.problem_specs)
    max_solvers = 1 if sweep else MAX_SOLVERS
    cards = solver_cards(
        link,
        settings.solvers,
        max_solvers,
        Experiment.of(settings),
        unfold=False,
        problems=settings.study.problems,
    )
    if sweep:
        functions = problem_controls.function_card(link, problem_specs[0])
    else:
        functions = _functions(settings, link)
    return [
        kept_note(settings),
        message(link, "link", "limit", "show"),
        section(
            problem_controls.heading(problem_specs, "Landscape" if sweep else "Landscapes"),
            functions,
            *problem_controls.further_controls(
                link, problem_specs, "formula" if sweep else "formula.0"
            ),
        ),
        section("Algorithm" if sweep else "Algorithms", *cards),
        section("Vary", *_variations(settings, link)) if sweep else None,
        section(
            "Runs",
            option_row(link, "runs", SWEEP_RUNS if sweep else COMPARE_RUNS, settings.runs),
            option_row(link, "budget", STUDY_BUDGET, settings.budget),
            option_row(link, "seed", FIRST_SEED, settings.seed),
            option_row(link, "target", TARGET, settings.target),
        ),
    ]


def _functions(settings: StudySettings, link: Link) -> Any:
    chips = []
    for index, problem_spec in enumerate(settings.problem_specs):
        field = problem_spec.fields()[0][0]
        control = f"{field}.{index if problem_spec.function else 0}"
        remove = edit_button(f"Remove {problem_spec.bare_title}", control, "", "icon close")
        parts = [problem_controls.thumbnail(problem_spec), html.B(problem_spec.bare_title)]
        chips.append(
            html.Div(
                [*parts, remove if len(settings.problem_specs) > 1 else None], className="chip"
            )
        )
    new_function = "function.99"
    adder = button("+ Add functions", "adder", data_open="picker", data_control=new_function)
    errors = message(link, "function", new_function, "cities", "cities.0")
    return html.Div([html.Div(chips), adder, errors])


def _variations(settings: StudySettings, link: Link) -> list[Any]:
    """Return the controls for the parameters that a sweep varies.

    Choosing a parameter is an edit of the whole field, so each entry of a menu holds its values.
    """
    varied = {variation.option.name: variation for variation in settings.variations}
    options = settings.solvers[0].useful_options(settings.study.problems)
    not_varied = [
        (str(Variation.suggested(option)), option.label)
        for name, option in options.items()
        if name not in varied
    ]
    blocks = []
    for index, variation in enumerate(settings.variations):
        control = f"vary.{index}"
        option = variation.option
        entries = [(str(variation), option.label), *not_varied]
        menu = select(entries, str(variation), name=control, aria_label=f"Parameter {index + 1}")
        remove = edit_button(f"Stop varying {option.label}", control, "", "icon close")
        values = text_box(link, f"{control}.values", ", ".join(map(format_value, variation.values)))
        hint = (
            f"Each value must be {option.allowed}. The default is {format_value(option.default)}."
        )
        parts = [
            html.Div([menu, remove if len(varied) > 1 else None], className="solver-name"),
            html.Div(row(link, f"{control}.values", "Values", values, hint=hint), className="wide"),
            message(link, control),
        ]
        blocks.append(html.Div(parts, className="solver"))
    label = "Vary a second parameter"
    adder = select(
        [("", f"+ {label}"), *not_varied], "", name="vary.1", aria_label=label, className="adder"
    )
    second = [adder, message(link, "vary.1")] if len(varied) == 1 and not_varied else []
    return [html.Div(blocks), message(link, "vary"), *second]

"""Builds a card of controls for each solver."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from dash import html

from ants import Problem
from ants.common.option import Option, Value, format_value
from ants.solvers import BASELINES, BUILT_IN, TRAIL_SOLVERS
from ants.solvers.setting import Setting
from ants.solvers.spaces import colonies_for, solvers_for
from ants.studies.study import Variation

from .controls import Field, edit_button, folded, message, option_row
from .experiment import Experiment
from .link import Link
from .solver_labels import colours, parameter_phrases
from .transfer import sweep_link


def solver_menu(control: str, value: str, label: str, problems: Sequence[Problem]) -> Field:
    """Return a menu of the solvers for these problems. With no value, it adds a solver."""
    spaces = [problem.solution_space.kind for problem in problems]
    able = solvers_for(spaces)
    groups = {
        "Ant algorithms": colonies_for(spaces),
        "Baselines": [solver for solver in BASELINES if solver in able],
        "Yours": [solver for solver in able if solver not in BUILT_IN],
    }
    entries = [
        html.Optgroup([html.Option(s.title, value=s.name) for s in solvers], label=group)
        for group, solvers in groups.items()
        if solvers
    ]
    prompt = [] if value else [html.Option(f"+ {label}", value="")]
    css_class = None if value else "adder"
    return Field(
        "select", value, prompt + entries, name=control, aria_label=label, className=css_class
    )


def solver_cards(
    link: Link,
    settings: Sequence[Setting],
    max_solvers: int,
    experiment: Experiment,
    *,
    unfold: bool,
    problems: Sequence[Problem],
) -> list[Any]:
    """Return the solvers' cards, and a menu that adds another solver."""
    cards = [
        _card(
            link,
            index,
            setting,
            colour,
            experiment,
            removable=len(settings) > 1,
            unfold=unfold,
            problems=problems,
        )
        for index, (setting, colour) in enumerate(zip(settings, colours(settings), strict=True))
    ]
    adder = f"solver.{len(settings)}"
    has_room = len(settings) < max_solvers
    menu = solver_menu(adder, "", "Add an algorithm", problems) if has_room else None
    return [html.Div(cards), menu, message(link, "solver", adder)]


def _card(
    link: Link,
    index: int,
    setting: Setting,
    colour: str,
    experiment: Experiment,
    *,
    removable: bool,
    unfold: bool,
    problems: Sequence[Problem],
) -> Any:
    control = f"solver.{index}"
    solver = setting.solver
    shown: list[Any] = []
    hidden: list[Any] = []
    reasons = setting.without_effect(problems)
    for name, option in setting.useful_options(problems).items():
        value = setting.value(name)
        sweep = ""
        if option.kind in (int, float):
            sweep = sweep_link(experiment, setting, Variation.suggested(option, value))
        described = replace(option, help=f"{option.help} {_about_default(setting, option)}".strip())
        row = option_row(link, f"{control}.{name}", described, value, slider=True, sweep=sweep)
        if name in reasons:
            row.children.append(html.Small(reasons[name], className="no-effect"))
        if unfold and option.common:
            shown.append(row)
        else:
            hidden.append(row)
    label = f"Algorithm {index + 1}" if index else "Algorithm"
    menu = solver_menu(control, solver.name, label, problems)
    remove = edit_button(f"Remove {solver.title}", control, "", "icon close") if removable else None
    changes = ", ".join(parameter_phrases(setting, setting.changes))
    summary = changes[:1].upper() + changes[1:] or "Parameters"
    restore = edit_button("Restore the defaults", control, solver.name, "quiet")
    return html.Div(
        [
            html.Div([menu, remove], className="solver-name"),
            message(link, control),
            html.Div(shown),
            folded("More parameters" if shown else summary, hidden) if hidden else None,
            restore if changes else None,
        ],
        className="solver",
        style={"--solver": colour},
    )


def _about_default(setting: Setting, option: Option[Value]) -> str:
    """Return a sentence that gives a parameter's default, and says who chose it."""
    default = format_value(option.default).replace("_", " ")
    if not setting.built_in or setting.solver in TRAIL_SOLVERS:
        return f"The default is {default}."
    if option.name in setting.parameters.from_paper:
        return f"The default, {default}, is from the paper."
    return f"The default, {default}, is our choice."

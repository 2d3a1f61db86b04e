"""Describes the runs to the player, before it asks for any frame."""

from dataclasses import asdict, fields, replace
from typing import Any

from ants.problems.problem import error_scale_of, optimum_tolerance
from ants.solvers.functions.solver import FunctionSolver
from ants.solvers.scene import Role, RoleForSomeDims
from ants.studies import ties
from ants.studies.fairness import who_sees_more
from ants.watching.watched import roles_of

from ..forms.link import Link, format_query
from ..forms.solver_labels import colours
from ..serving.versions import problem_fields, version_field
from .invitation import invitation
from .names import Names, panel_names
from .settings import VIEW, WatchSettings
from .slice_fields import slice_fields
from .summaries import summary

OPTIMUM = Role("True optimum", "target", "ink", "The algorithm does not know where it is.")


def plan(settings: WatchSettings, link: Link) -> dict[str, Any]:
    """Return the problem, the panels, the lesson and the view, as the player reads them."""
    problem = settings.view.problem
    solvers = settings.solvers
    names = panel_names(solvers, settings.lesson.names(solvers))
    panels = zip(settings.panels(), names, colours(solvers), strict=True)
    return {
        "problem": {
            "link": format_query(settings.problem_spec.fields()),
            "query": format_query(
                problem_fields(settings.problem_spec) + slice_fields(settings.axes)
            ),
            "title": _title(settings),
            **settings.view.described(),
            "sign": problem.sign,
            "constrained": bool(problem.constraints),
            "optimum": problem.optimum,
            "optimumTolerance": optimum_tolerance(problem.optimum or 0),
            "noun": problem.solution_space.kind.noun,
            "quantity": problem.solution_space.kind.quantity,
            "errorScale": error_scale_of(problem)._asdict(),
            "references": problem.solution_space.references(),
            "ties": {"target": ties.SOLVED, "digits": ties.DIGITS},
        },
        "panels": [_panel(settings, *panel) for panel in panels],
        "caveat": who_sees_more(solvers, problem.solution_space.kind),
        "invitation": invitation(settings),
        "seed": settings.seed,
        "budget": settings.budget,
        "seeds": settings.seeds,
        "lesson": settings.lesson.card(settings.run_fields()),
        "view": {
            option.name: value for option in VIEW if (value := link.value(option)) is not None
        },
    }


def run_query(panel: WatchSettings) -> str:
    """Return the query with which the player asks for the run of one panel."""
    return format_query(panel.fields() + version_field(panel.problem_spec.build(), *panel.solvers))


def _title(settings: WatchSettings) -> str:
    """Return the problem's title, with its number of variables unless the map makes that clear."""
    title, view = settings.problem_spec.title, settings.view
    return f"{title}, {view.problem.dim} variables" if view.has_slices else title


def _described(role: Role, settings: WatchSettings) -> dict[str, Any]:
    view = settings.view
    suits = not isinstance(role, RoleForSomeDims) or view.problem.dim in role.dims
    left_out = ("on request", "alone") if len(settings.solvers) > 1 else ("on request",)
    described = {field.name: getattr(role, field.name) for field in fields(Role)}
    return described | {
        "unused": not (suits and view.draws(role)),
        "isDetail": role.drawn in left_out and not settings.lesson.speaks_of(role),
    }


def _panel(
    settings: WatchSettings, panel: WatchSettings, names: Names, colour: str
) -> dict[str, Any]:
    (setting,) = panel.solvers
    view = panel.view
    solver = setting.solver_for(view.problem)
    roles = list(view.styled(roles_of(solver)))
    if len(view.optima):
        roles.append(OPTIMUM)
    placement = setting.parameters.map_placement()
    return {
        "query": run_query(panel),
        "run": run_query(replace(panel, axes=())),
        "title": solver.title,
        **asdict(names),
        "colour": colour,
        "roles": [_described(role, settings) for role in roles],
        "summary": summary(solver, setting.parameters),
        "setup": solver.setup,
        "phases": [
            {"name": phase.name, "line": phase.line, "roles": [role.label for role in phase.roles]}
            for phase in solver.phases
        ],
        "placement": placement._asdict() if placement and view.shows_whole_points else None,
        "isFunction": issubclass(solver, FunctionSolver),
    }

"""Reads the solvers and their parameters from a link."""

from collections.abc import Sequence
from functools import partial

from ants.problems.problem_spec import ProblemSpec
from ants.solvers.setting import Setting, split

from .link import Link


def read_settings(
    link: Link, problem_specs: Sequence[ProblemSpec], max_solvers: int, defaults: Sequence[str]
) -> list[Setting]:
    """Return the link's solvers, or `defaults` if it names none that can search its problems.

    A parameter with a bad value keeps its default, and the solver's other parameters stay.
    """
    settings: list[Setting] = []
    texts = link.all("solver")
    if len(texts) > max_solvers:
        link.errors["solver"] = (
            f"The link names {len(texts)} algorithms, but this page takes {max_solvers} at most."
        )
    for text in texts[:max_solvers]:
        name, pairs = split(text)
        if setting := link.attempt("solver", name, partial(_able_solver, problem_specs)):
            settings.append(_with_parameters(link, f"solver.{len(settings)}", setting, pairs))
    return settings or [Setting.read(text) for text in defaults]


def _able_solver(problem_specs: Sequence[ProblemSpec], name: str) -> Setting:
    setting = Setting.named(name)
    for problem_spec in problem_specs:
        setting.solver_for(problem_spec.build())
    return setting


def _with_parameters(
    link: Link, control: str, setting: Setting, pairs: list[tuple[str, str]]
) -> Setting:
    """Return the setting with those of the link's parameters that are valid.

    Each parameter is checked together with those before it, in the order of the controls. So the
    order in the link does not matter, and what Python refuses is refused here too.
    """
    texts: dict[str, str] = {}
    for key, text in pairs:
        if option := link.attempt(control, key, setting.option):
            if option.name in texts:
                link.errors[f"{control}.{option.name}"] = f"The link sets {option.name} twice."
            texts.setdefault(option.name, text)
    accepted: dict[str, str] = {}
    for name in setting.options():
        if name in texts:
            change = partial(_changed, setting, accepted, name)
            if link.attempt(f"{control}.{name}", texts[name], change) is not None:
                accepted[name] = texts[name]
    return setting.changed(accepted)


def _changed(setting: Setting, others: dict[str, str], name: str, text: str) -> Setting:
    return setting.changed(others | {name: text})

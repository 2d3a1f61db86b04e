"""Changes a link's solvers, together with their labels and what a sweep varies."""

from dataclasses import replace

from ants.solvers.handling import PENALTY_WEIGHT
from ants.solvers.setting import Setting
from ants.studies.study import Variation

from .link import Link


def with_solver(link: Link, index: int, text: str) -> Link:
    """Set or remove a solver. The label and the variations of another algorithm go with it."""
    if text.partition(":")[0] != link.text("solver", index).partition(":")[0]:
        labels = link.each("label") + [""] * (index + 1)
        labels[index : index + 1] = [""] if text.strip() else []
        link = _with_labels(link.without("vary"), labels)
    return link.with_field("solver", index, text)


def with_parameter(link: Link, index: int, name: str, text: str) -> Link:
    setting = Setting.read(link.text("solver", index))
    changed = setting.changed({name: text.strip() or setting.option(name).default})
    return link.with_field("solver", index, str(changed))


def with_label(link: Link, index: int, text: str) -> Link:
    labels = link.each("label") + [""] * (index + 1)
    labels[index] = text
    return _with_labels(link, labels)


def _with_labels(link: Link, labels: list[str]) -> Link:
    return Link(link.without("label").fields + [("label", label) for label in labels])


def with_variation(link: Link, index: int, text: str) -> Link:
    """Set what a sweep varies. A sweep of the penalty's weight also needs the penalty rule."""
    setting = Setting.read(link.text("solver"))
    name = text.partition("=")[0]
    # A parameter of the solver itself may have the same name.
    if name == PENALTY_WEIGHT.name and setting.option(name) == PENALTY_WEIGHT:
        rule = setting.rule.model_copy(update={"handling": "penalty"})
        link = link.with_field("solver", 0, str(replace(setting, rule=rule)))
    return link.with_field("vary", index, text)


def with_varied_values(link: Link, index: int, text: str) -> Link:
    name = link.text("vary", index).partition("=")[0]
    return link.with_field("vary", index, str(Variation.of(link.text("solver"), name, text)))

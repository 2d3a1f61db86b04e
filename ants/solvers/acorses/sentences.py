"""These sentences explain what each phase of ACORSES has just done."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...common.arrays import Box
from ...common.formatting import counted, rounded
from ..phrases import comparison, shown_apart
from ..scene import Layer
from .parameters import AcorsesParameters
from .roles import JUMP, NEW, OLD, PROBE, REGION

if TYPE_CHECKING:
    from .view import Acorses


def summary(p: AcorsesParameters) -> str:
    """Return what the algorithm does with these parameters, in one sentence."""
    region = "a shrinking region" if p.region_decay < 1 else "a region"
    return f"The ants try random points in and near {region} around the best point so far."


def _tell_start(colony: Acorses) -> str:
    region = Layer(REGION, *colony.region, labels=["Search region"])
    return colony.say("At the start, the search region is the whole box.", region)


def _tell_scatter(colony: Acorses) -> str:
    ants = colony.p.ants
    text = f"{counted(ants, 'ant is', 'ants are')} placed at random in the region."
    named = [Layer(REGION, *colony.region, labels=["Search region"]), Layer(OLD, colony.old)]
    top = colony.old_values.argmin()
    if colony.old_values[top] == np.inf:
        return colony.say(
            f"{text} The function is {colony.evaluate.undefined} at every point tried.", *named
        )
    value, best = shown_apart(colony, colony.old_values[top], colony.best_value)
    # The probe may have found a better value, but ACORSES does not remember a probe.
    record = "and no earlier ant did better"
    if colony.best_value < colony.old_values[top]:
        record = f"but an earlier ant found {best}"
    return colony.say(
        f"{text} The best value among them is {value}, {record}.",
        *named,
        Layer(OLD, colony.old[top], labels=[f"Best ant: {value}"]),
    )


def _tell_pheromone(colony: Acorses) -> str:
    return colony.say(
        f"The pheromone τ is now {rounded(colony.tau)}. "
        "No rule in the paper uses it, so it does not affect the ants.",
        idle=True,
    )


def _tell_probe(colony: Acorses) -> str:
    value, best = shown_apart(colony, colony.probe_value[0], colony.best_value)
    if max(colony.probe_value[0], colony.best_value) < np.inf:
        compared = comparison(colony.probe_value[0], colony.best_value)
        text = f"The probe's {value} is {compared} the ants' best value, {best}."
    elif colony.probe_value[0] < np.inf:
        text = f"The probe finds {value}, and no ant has found a defined value."
    else:
        text = f"The function is {colony.evaluate.undefined} at the probe."
        if colony.best_value == np.inf:
            text = (
                f"The function is {colony.evaluate.undefined} at the probe, and no ant did better."
            )
    if colony.p.direction == "toward":
        text += " In this run, the ants ignore the probe."
        return colony.say(text, idle=True)
    plus, minus = {
        1: ("jump to the right", "jump to the left"),
        2: ("jump up and to the right", "jump down and to the left"),
    }.get(colony.dim, ("increase each variable", "decrease each variable"))
    way = plus if colony.upward else minus
    return colony.say(
        f"{text} By the paper's rule, every ant will {way}, wherever the probe is.",
        Layer(OLD, colony.best, labels=[f"Ants' best: {best}"]),
        Layer(PROBE, colony.probed, labels=[f"Probe: {value}"]),
    )


def _tell_jump(colony: Acorses) -> str:
    improved = int((colony.new_values < colony.old_values).sum())
    ant = np.abs(colony.new - colony.old).sum(axis=1).argmax()
    before, after = shown_apart(colony, colony.old_values[ant], colony.new_values[ant])
    change = f"is still {before}" if before == after else f"changes from {before} to {after}"
    return colony.say(
        f"{improved} of {counted(colony.p.ants, 'jump')} led to a better "
        f"value. The value of ant {ant + 1} {change}.",
        Layer(JUMP, colony.old, colony.new),
        Layer(OLD, colony.old[ant], labels=[f"Before: {before}"]),
        Layer(NEW, colony.new[ant], labels=[f"Ant {ant + 1}: {after}"]),
    )


def _share_of_box(colony: Acorses, region: Box) -> float:
    """Return a region's share of the box's area, or its mean share of many variables' ranges.

    With many variables, even a wide region has almost none of the box's volume.
    """
    low, high = region
    shares = (high - low) / colony.width
    return float(shares.prod() if colony.dim <= 2 else shares.mean())


def _tell_region(colony: Acorses) -> str:
    region = Layer(REGION, *colony.region, labels=["Next region"])
    if colony.best_value == np.inf:
        text = "No ant has found a defined value yet, so the region is still the whole box."
        return colony.say(text, region)
    old_share = _share_of_box(colony, colony.last_region)
    share = _share_of_box(colony, colony.region)
    before, after = rounded(100 * old_share), rounded(100 * share)
    last = ", like the last one" if before == after else f". The last one covered {before}%"
    whole = "the box" if colony.dim <= 2 else "a variable's range on average"
    return colony.say(
        f"β is now {rounded(colony.beta)}. The next region, around the best point, covers {after}% "
        f"of {whole}{last}.",
        region,
        Layer(OLD, colony.best, labels=[f"Ants' best: {colony.shown(colony.best_value)}"]),
    )


SENTENCES = {
    "start": _tell_start,
    "scatter": _tell_scatter,
    "deposit": _tell_pheromone,
    "probe": _tell_probe,
    "jump": _tell_jump,
    "shrink": _tell_region,
}

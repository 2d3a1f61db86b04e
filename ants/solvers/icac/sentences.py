"""These sentences explain what each phase of ICAC has just done."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...common.formatting import counted, rounded
from ..phrases import changed_variable
from ..scene import Layer
from .parameters import IcacParameters
from .roles import ANT, CHILD, DIRECTED, LOCAL, MIXED, PAIR, PULL, REFUSED, TAKEN

if TYPE_CHECKING:
    from .view import Icac


def summary(p: IcacParameters) -> str:
    """Return what the algorithm does with these parameters, in one sentence."""
    way = "at random or toward other ants"
    if p.local_chance == 0:
        way = "toward other ants"
    elif p.local_chance == p.local_decay == 1:
        way = "at random"
    return f"Each ant moves {way}, but only if the new point is better."


def _tell_start(colony: Icac) -> str:
    best = colony.shown(colony.values.min())
    return colony.say(
        f"{colony.p.ants} ants start at random points. The best value among them is {best}.",
        Layer(ANT, colony.ants),
        Layer(ANT, colony.ants[colony.values.argmin()], labels=[f"Best ant: {best}"]),
    )


def _tell_attract(colony: Icac) -> str:
    picks = np.bincount(colony.attractors.ravel())
    favourite = picks.argmax()
    followers = (colony.attractors == favourite).any(axis=1).nonzero()[0]
    place = colony.ants[favourite]
    farthest = followers[np.abs(colony.ants[followers] - place).sum(axis=1).argmax()]
    count = counted(int(picks[favourite]), "time")
    return colony.say(
        f"Each ant picks another ant for each variable. Ant {favourite + 1} is picked {count}, "
        "and no ant is picked more often.",
        Layer(PULL, colony.ants[followers], place),
        Layer(ANT, colony.ants[farthest], labels=[f"Ant {farthest + 1} picks ant {favourite + 1}"]),
        Layer(ANT, place, labels=[f"Ant {favourite + 1}: picked {count}"]),
    )


def _tell_move(colony: Icac) -> str:
    lengths = np.abs(colony.trials - colony.origins).sum(axis=1)
    # The example is the longest step that was taken, or the longest step if none was taken.
    ant = np.lexsort((lengths, colony.taken))[-1]
    origin, trial, taken = colony.origins[ant], colony.trials[ant], colony.taken[ant]
    if not lengths[ant]:
        role, step = LOCAL, "tries its own point again"
    elif colony.local[ant].all():
        role, step = LOCAL, "tries a random step"
    elif colony.local[ant].any():
        role, step = MIXED, "tries a partly random step"
    elif len(set(colony.attractors[ant].tolist())) == 1:
        role, step = DIRECTED, "tries a step toward another ant"
    else:
        role, step = DIRECTED, "tries a step toward other ants"
    value = colony.shown(colony.trial_values[ant])
    outcome = "is better, so it moves" if taken else "is not better, so it stays"
    return colony.say(
        f"Ant {ant + 1} {step}. The value, {value}, {outcome}. "
        f"{colony.taken.sum()} of {colony.p.ants} ants moved.",
        Layer(role, origin, trial, labels=[""]),
        Layer(TAKEN if taken else REFUSED, trial, labels=[f"Value: {value}"]),
        Layer(ANT, origin, labels=[f"Ant {ant + 1} starts here"]),
    )


def _tell_cross(colony: Icac) -> str:
    if not colony.p.use_crossover:
        return colony.say("Crossover is switched off, so nothing happens here.", idle=True)
    if not len(colony.parents):
        return colony.say("No ant is chosen for crossover in this generation.", idle=True)
    # The first index is 0 for the chosen ants and 1 for their partners, and the second is the pair.
    couples = colony.parent_points.reshape(2, -1, colony.dim)
    children = colony.children.reshape(2, -1, colony.dim)
    pair = np.abs(couples[0] - couples[1]).sum(axis=1).argmax()
    one, other = np.reshape(colony.parents, (2, -1))[:, pair] + 1
    tries = [f"Ant {one} tries this", f"Ant {other} tries this"]
    variable = changed_variable(couples[0, pair], children[0, pair])
    return colony.say(
        f"Ants {one} and {other} blend their positions in {variable}. "
        f"In all, {colony.children_kept} of {len(colony.parents)} blended points improved an ant.",
        Layer(PAIR, couples[:, pair], children[:, pair]),
        Layer(CHILD, children[:, pair], labels=tries),
        Layer(ANT, couples[:, pair], labels=[f"Ant {one}", f"Ant {other}"]),
    )


def _tell_deposit(colony: Icac) -> str:
    rich, poor = colony.tau.argmax(), colony.tau.argmin()
    most, least = rounded(colony.tau[rich]), rounded(colony.tau[poor])
    change = f"After {rounded(100 * colony.rho, 2)}% evaporates and more is laid"
    if most == least:
        sentence = f"{change}, every ant has about the same pheromone ({most})."
        return colony.say(sentence, Layer(ANT, colony.ants))
    return colony.say(
        f"{change}, ant {rich + 1} has the most pheromone ({most}) and ant {poor + 1} the least "
        f"({least}).",
        Layer(ANT, colony.ants[poor], scale=0.8, labels=[f"Ant {poor + 1}: least"]),
        Layer(ANT, colony.ants[rich], scale=1.4, labels=[f"Ant {rich + 1}: most"]),
    )


SENTENCES = {
    "start": _tell_start,
    "attract": _tell_attract,
    "move": _tell_move,
    "cross": _tell_cross,
    "deposit": _tell_deposit,
}

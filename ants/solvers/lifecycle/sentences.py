"""The sentences that explain each phase of the life cycle. Most of them point at one example."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted, rounded
from ..scene import Layer
from .roles import (
    BOUNDARY,
    BROOD,
    FEEDING,
    FOUNDED,
    HEADING,
    LANDMARK,
    LINE,
    MALE,
    MATING,
    MIGRATION,
    QUEEN,
    WORKER,
)

if TYPE_CHECKING:
    from .view import Lifecycle

SUMMARY = "Workers search around each nest, and its queen moves if they find a better point."


def _lengths(starts: Floats, ends: Floats) -> Floats:
    """Return how long each stroke is. The longest one makes the clearest example."""
    lengths: Floats = np.abs(ends - starts).sum(axis=1)
    return lengths


def _start(colony: Lifecycle) -> str:
    nests = colony.nests
    numbers = np.arange(len(nests))
    best = nests.queen_values.argmin()
    value = colony.shown(nests.queen_values.min())
    return colony.say(
        f"The colony starts with {counted(len(nests), 'nest')}. The best ant of a nest is its "
        f"queen. The best value of a queen is {value}.",
        Layer(BOUNDARY, nests.queens, radius=nests.boundary, groups=numbers),
        Layer(QUEEN, nests.queens, groups=numbers),
        Layer(QUEEN, nests.queens[best], groups=best, labels=["The best queen"]),
    )


def _mate(colony: Lifecycle) -> str:
    offspring = colony.offspring
    to_mother = _lengths(offspring.mothers, offspring.points)
    to_father = _lengths(offspring.fathers, offspring.points)
    egg = np.minimum(to_mother, to_father).argmax()
    nest, queen, male = offspring.nest[egg], offspring.mothers[egg], offspring.fathers[egg]
    if colony.breeding[nest]:
        fate = "a breeder, because the values of its nest's workers are good enough"
    elif (colony.workers.nest == nest).sum() == colony.p.offspring:
        # Its only workers are these eggs.
        fate = "a worker, because its nest has no workers left"
    else:
        fate = "a worker, because the values of its nest's workers are not good enough"
    return colony.say(
        f"Each queen lays {counted(colony.p.offspring, 'egg')}. This egg becomes {fate}.",
        Layer(MATING, queen, male, groups=nest),
        Layer(MALE, male, groups=nest, scale=1.5, labels=["Male"]),
        Layer(QUEEN, queen, groups=nest, labels=["Queen"]),
        Layer(BROOD, offspring.points[egg], groups=nest, scale=1.5, labels=["Egg"]),
    )


def _feed(colony: Lifecycle) -> str:
    breeders = int(colony.breeding.sum()) * colony.p.offspring
    if not breeders:
        return colony.say("There are no breeders in this generation.", idle=True)
    offspring, fed = colony.offspring, colony.fed_offspring
    new_nests = colony.nests.queens[list(colony.founded_nests)]
    if not (len(fed) or len(new_nests) or colony.queens_replaced):
        return colony.say("No breeder moves, replaces a queen or founds a nest.", idle=True)
    named = [Layer(FOUNDED, new_nests)]
    if len(new_nests):
        named.append(Layer(FOUNDED, new_nests[0], labels=["A new nest"]))
    if len(fed):
        breeder = fed[_lengths(colony.before_feeding[fed], offspring.points[fed]).argmax()]
        before, after = colony.before_feeding[breeder], offspring.points[breeder]
        nest = offspring.nest[breeder]
        named += [
            Layer(FEEDING, before, after),
            Layer(BROOD, before, groups=nest, scale=1.5, labels=["A breeder"]),
            Layer(BROOD, after, groups=nest, scale=1.5, labels=["After feeding"]),
        ]
    return colony.say(
        f"{len(fed)} of {counted(breeders, 'breeder')} moved toward a better worker. Then "
        f"{colony.queens_replaced} replaced a queen, and {len(new_nests)} founded a nest.",
        *named,
    )


def _forage(colony: Lifecycle) -> str:
    nests, workers, lines = colony.nests, colony.workers, colony.lines
    if lines is None:
        return ""
    leaders = np.flatnonzero(lines.place == 0)
    from_queen = _lengths(nests.queens[workers.nest[leaders]], workers.points[leaders])
    leader = leaders[from_queen.argmax()]
    nest, line = workers.nest[leader], lines.line[leader]
    members = workers.points[(workers.nest == nest) & (lines.line == line)]
    landmark = nests.landmarks[nest, line]
    labels = [""] * len(members)
    labels[-1] = "Last follower"
    labels[0] = "Leader"
    if lines.ratio[leader] == 1:
        way = "is as fit as any worker of its nest, so it goes all the way to its landmark"
        start = Layer(QUEEN, nests.queens[nest], groups=nest, labels=["Their queen"])
    else:
        share = rounded(100 * lines.ratio[leader], 2)
        way = f"ends about {share}% of the way from its nest's best worker to its landmark"
        label = "The best worker was here"
        start = Layer(WORKER, lines.best[leader], groups=nest, strength=0.45, labels=[label])
    return colony.say(
        f"This leader, with {counted(len(members) - 1, 'follower')}, {way}.",
        Layer(HEADING, members[0], landmark, groups=nest),
        Layer(LINE, members[1:], members[:-1], groups=nest),
        start,
        Layer(LANDMARK, landmark, groups=nest, scale=1.5, labels=["Landmark"]),
        Layer(WORKER, members, groups=nest, scale=1.2, labels=labels),
    )


def _migrate(colony: Lifecycle) -> str:
    migrated, old, new = colony.migrated_nests, colony.before_migration, colony.nests.queens
    if not len(migrated):
        return colony.say("No worker is better than its queen, so no queen moves.", idle=True)
    nest = migrated[_lengths(old[migrated], new[migrated]).argmax()]
    value = colony.shown(colony.nests.queen_values[nest])
    return colony.say(
        f"{len(migrated)} of {counted(len(new), 'queen')} moved to a better point that a worker "
        f"found. This queen's value is now {value}.",
        Layer(MIGRATION, old[migrated], new[migrated]),
        Layer(QUEEN, old[nest], groups=nest, strength=0.45, labels=["She was here"]),
        Layer(QUEEN, new[nest], groups=nest, labels=[f"Now: {value}"]),
    )


SENTENCES = {"start": _start, "mate": _mate, "feed": _feed, "forage": _forage, "migrate": _migrate}

"""A genetic algorithm (GA) improves a population by selection, crossover and mutation.

The children replace the whole population in every generation, so the best individual can be lost.
This is the GA with which the API paper compares API, in its section 4.7. As for API, we read its
amplitude A as the longest step.
"""

from collections.abc import Iterator

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted
from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class GaParameters(Parameters):
    from_paper = frozenset({"population", "crossover", "mutation", "reach"})

    population: int = parameter(
        100,
        "Population",
        "The number of individuals. All of them are replaced in every generation.",
        range=(2, 500),
        common=True,
    )
    crossover: float = parameter(
        0.8,
        "Crossover",
        "The chance that a pair of parents swaps variables. It has no effect on a function of "
        "one variable.",
        range=(0, 1),
        symbol="P_cross",
        common=True,
    )
    mutation: float = parameter(
        0.1,
        "Mutation",
        "The chance that a variable of a child takes a random step.",
        range=(0, 1),
        symbol="P_mut",
        common=True,
    )
    reach: float = parameter(
        0.08,
        "Longest mutation",
        "The longest step of a mutation in one variable, as a share of the box's width.",
        range=(1e-6, 1),
        symbol="A",
    )

    def without_effect(self) -> dict[str, str]:
        if self.mutation == 0:
            return {"reach": "This has no effect, because the chance of mutation is 0."}
        return {}

    def generation_size(self) -> int:
        return self.population


PARENT = Role(
    "Parent",
    "ring",
    "cool",
    "This individual was the better of two that were picked at random.",
    size=0.7,
    fleeting=True,
    drawn="alone",
)
SWAP = Role(
    "Crossover",
    "line",
    "cool",
    "It joins a parent and its child.",
    size=0.6,
    fleeting=True,
    drawn="alone",
)
MUTATION = Role(
    "Mutation",
    "arrow",
    "warm",
    "A child takes a random step in one or more variables.",
    fleeting=True,
    drawn="alone",
)
MEMBER = Role("Individual", "dot", "solver", "One point of the population.", size=1.3)


@with_summary(
    "Each generation is made of copies of good individuals, which may be mixed or changed."
)
class Ga(Solver[GaParameters]):
    name = "ga"
    title = "GA"
    colour = "#606c3c"
    setup = "Put the individuals at random points."
    roles = (SWAP, PARENT, MUTATION, MEMBER)
    parent_values: Floats | None = None

    def start(self) -> None:
        self.members = self.parents = self.children = self.uniform(self.p.population)
        self.values = self.parent_values = self.evaluate(self.members)

    @phase(
        "Choose each parent by a tournament: pick two individuals at random, and take the better "
        "one.",
        PARENT,
    )
    def select(self) -> None:
        one, other = self.rng.integers(self.p.population, size=(2, self.p.population))
        self.winners = np.where(self.values[one] <= self.values[other], one, other)
        self.parents, self.parent_values = self.members[self.winners], self.values[self.winners]

    @phase(
        "Pair the parents. With the chance of crossover, a pair swaps all the variables that "
        "come after a random cut.",
        SWAP,
    )
    def cross(self) -> None:
        pairs = self.p.population // 2
        self.crossing = self.rng.random(pairs) < self.p.crossover
        cuts = self.rng.integers(1, max(self.dim, 2), size=(pairs, 1))
        swap = self.crossing[:, None] & (np.arange(self.dim) >= cuts)
        firsts = self.parents[:pairs]
        seconds = self.parents[pairs : 2 * pairs]
        unpaired = self.parents[2 * pairs :]
        self.children = np.concatenate(
            (np.where(swap, seconds, firsts), np.where(swap, firsts, seconds), unpaired)
        )

    @phase(
        "With the chance of mutation, each variable takes a random step. Then the children "
        "replace the whole population.",
        MUTATION,
        MEMBER,
    )
    def mutate(self) -> None:
        self.mutated = self.rng.random(self.children.shape) < self.p.mutation
        moved = self.around(self.children, self.p.reach * self.width)
        self.members = np.where(self.mutated, moved, self.children)
        self.values = self.evaluate(self.members)

    def scene(self) -> Iterator[Layer]:
        yield Layer(MEMBER, self.members, values=self.values)
        values = self.parent_values if self.dim > 2 else None
        yield Layer(PARENT, self.parents, values=values, strength=0.5)
        yield Layer(SWAP, self.parents, self.children, strength=0.4)
        yield Layer(MUTATION, self.children, self.members)

    def narrate(self, phase: str) -> str:
        size = self.p.population
        best = self.shown(self.values.min())
        match phase:
            case "start":
                return self.say(
                    f"{size} individuals start at random points. "
                    f"The best value among them is {best}.",
                    *self.best_of(MEMBER, self.members, self.values),
                )
            case "select":
                return (
                    f"{size} tournaments choose the parents. "
                    f"{len(set(self.winners.tolist()))} of the {size} individuals won at least one."
                )
            case "cross" if self.dim == 1:
                return self.say(
                    "With only one variable there is nothing to swap, so each child is a copy of "
                    "its parent.",
                    idle=True,
                )
            case "cross":
                changed = (self.children != self.parents).any(axis=1).sum()
                return self.say(
                    f"{self.crossing.sum()} of {counted(size // 2, 'pair')} swapped variables. "
                    f"This changed {changed} of the {size} children.",
                    *(self._family() if changed and self.dim > 2 else ()),
                )
        return self.say(
            f"{self.mutated.any(axis=1).sum()} of the {size} children mutated. "
            f"The best value in the new population is {best}.",
            *self.best_of(MEMBER, self.members, self.values),
            Layer(MUTATION, self.children, self.members),
        )

    def _family(self) -> tuple[Layer, Layer]:
        """Return two parents and the child that is most evenly mixed from them, as an example."""
        pairs = self.p.population // 2
        firsts, seconds = self.parents[:pairs], self.parents[pairs : 2 * pairs]
        children = self.children[:pairs]
        pair = ((children != firsts).sum(axis=1) * (children != seconds).sum(axis=1)).argmax()
        return (
            Layer(PARENT, [firsts[pair], seconds[pair]], labels=["One parent", "The other parent"]),
            Layer(MEMBER, children[pair], labels=["Their child"]),
        )

"""Differential evolution (DE) improves a population of points by using their differences.

The steps are long while the members are far apart, and become shorter as the members gather. This
is the classic form, which is called DE/rand/1/bin.
"""

from collections.abc import Iterator

import numpy as np

from ...common.formatting import rounded
from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class DeParameters(Parameters):
    population: int | None = parameter(
        None,
        "Population",
        "The number of members. Auto is 10 for each variable, but at least 30 and at most 100.",
        range=(4, 500),
        symbol="NP",
        common=True,
    )
    weight: float = parameter(
        0.5,
        "Weight",
        "The difference between two members is multiplied by this number before it is added to a "
        "third member.",
        range=(0, 2),
        symbol="F",
        common=True,
    )
    crossover: float = parameter(
        0.9,
        "Crossover",
        "The chance that a variable of a trial comes from the mutant. One variable always does, "
        "so this has no effect on a function of one variable.",
        range=(0, 1),
        symbol="CR",
        common=True,
    )

    def generation_size(self) -> int:
        return self.population or 30


STEP = Role(
    "Difference",
    "arrow",
    "cool",
    "The scaled difference between two members, added to a third. It points to the mutant.",
    size=0.7,
    fleeting=True,
    drawn="alone",
)
LOST = Role(
    "Trial rejected",
    "cross",
    "poor",
    "This point is worse than the member that it was compared with.",
    fleeting=True,
    drawn="alone",
)
WON = Role(
    "Trial accepted",
    "ring",
    "good",
    "This point is at least as good as its member, and replaces it.",
    fleeting=True,
    drawn="alone",
)
MEMBER = Role("Member", "dot", "solver", "One point of the population.", size=1.6, glides=True)


@with_summary(
    "Each member tries a point made from other members, and moves there unless it is worse."
)
class De(Solver[DeParameters]):
    name = "de"
    title = "DE"
    colour = "#3c9cb4"
    setup = "Put the members of the population at random points."
    roles = (STEP, LOST, WON, MEMBER)

    def start(self) -> None:
        self.size = self.p.population or min(max(10 * self.dim, 30), 100)
        self.members = self.bases = self.mutants = self.trials = self.uniform(self.size)
        self.values = self.trial_values = self.evaluate(self.members)
        self.won = np.zeros(self.size, dtype=bool)

    @phase(
        "For each member, pick three other members a, b and c. Its mutant is the point a + F·(b "
        "− c).",
        STEP,
    )
    def mutate(self) -> None:
        # Each member gives every other member a random key, and picks the three lowest keys.
        keys = self.rng.random((self.size, self.size))
        np.fill_diagonal(keys, 1)
        picked = keys.argpartition((0, 1, 2), axis=1)[:, :3]
        a, b, c = self.members[picked.T]
        self.bases = a
        self.mutants = a + self.p.weight * (b - c)

    @phase(
        "Mix each member with its mutant to make a trial. A variable outside the box gets a "
        "random value. The trial replaces the member unless it is worse.",
        WON,
        LOST,
        MEMBER,
    )
    def select(self) -> None:
        from_mutant = self.rng.random(self.members.shape) < self.p.crossover
        from_mutant[np.arange(self.size), self.rng.integers(self.dim, size=self.size)] = True
        trials = np.where(from_mutant, self.mutants, self.members)
        outside = (trials < self.low) | (trials > self.high)
        self.trials = np.where(outside, self.uniform(self.size), trials)
        self.trial_values = self.evaluate(self.trials)
        self.won = self.trial_values <= self.values
        self.members = np.where(self.won[:, None], self.trials, self.members)
        self.values = np.minimum(self.values, self.trial_values)

    def scene(self) -> Iterator[Layer]:
        yield Layer(STEP, self.bases, self.mutants, strength=0.6)
        for role, rows in ((WON, self.won), (LOST, ~self.won)):
            yield Layer(role, self.trials[rows], values=self.trial_values[rows])
        yield Layer(MEMBER, self.members, values=self.values)

    def gauges(self) -> dict[str, float]:
        return {"Trials that won": int(np.count_nonzero(self.won))}

    def narrate(self, phase: str) -> str:
        best = self.shown(self.values.min())
        match phase:
            case "start":
                return self.say(
                    f"{self.size} members start at random points. "
                    f"The best value among them is {best}.",
                    *self.best_of(MEMBER, self.members, self.values),
                )
            case "mutate":
                length = rounded(np.linalg.norm(self.mutants - self.bases, axis=1).mean())
                # Side by side, so many arrows are not drawn, so show the two ends of one.
                labels = ["A member", "The mutant made from it"]
                example = Layer(MEMBER, [self.bases[0], self.mutants[0]], labels=labels)
                return self.say(
                    f"Each mutant is a member plus {self.p.weight:g} times the "
                    f"difference between two others. The mean step length is {length}.",
                    *([example] if self.dim > 2 else []),
                )
        return self.say(
            f"{self.won.sum()} of {self.size} trials were no worse than their member, and replaced "
            f"it. The best value is now {best}.",
            *self.best_of(MEMBER, self.members, self.values),
            Layer(WON, self.trials[self.won]),
        )

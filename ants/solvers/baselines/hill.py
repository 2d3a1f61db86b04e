"""A hill climber keeps one point, tries a random point near it, and moves if that is better.

When it minimises, it goes downhill in spite of its name. It can also restart from a random point
after many failures. The API paper compares API with both forms in its section 4.7, and calls them
RHC and MRRHC. The defaults are those of RHC. As for API, we read its amplitude A as the longest
step.
"""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted
from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class HillParameters(Parameters):
    from_paper = frozenset({"reach", "restart"})

    reach: float = parameter(
        0.1,
        "Reach",
        "The longest step in one variable, as a share of the box's width.",
        range=(1e-6, 1),
        symbol="A",
        common=True,
    )
    restart: int = parameter(
        0,
        "Restart after",
        "The number of failures in a row after which the climber restarts at a random point. 0 "
        "means never.",
        range=(0, 10_000),
        symbol="R",
        common=True,
    )
    steps: int = parameter(
        20,
        "Steps in a generation",
        "The number of tries that are shown together. It does not change which points are tried.",
        range=(1, 500),
    )

    def generation_size(self) -> int:
        return self.steps


REACH = Role(
    "Reach",
    "dashed box",
    "solver",
    "The next step ends inside this box, unless the climber restarts.",
    glides=True,
)
MISS = Role(
    "Failed step",
    "cross",
    "poor",
    "This point was not better, so the climber stayed where it was.",
    drawn="alone",
)
MOVE = Role(
    "Move", "arrow", "good", "The climber moved to a better point, or restarted at a random point."
)
CLIMBER = Role(
    "Climber", "dot", "solver", "The point where the climber is now.", size=2.4, glides=True
)


def summary(p: HillParameters) -> str:
    """Return what the algorithm does with these parameters, in one sentence."""
    start = "One climber tries random changes, and keeps"
    if p.restart:
        return f"{start} the better ones until {counted(p.restart, 'failure')} make it restart."
    return f"{start} only those that are better."


@with_summary(summary)
class Hill(Solver[HillParameters]):
    name = "hill"
    title = "Hill climber"
    colour = "#846054"
    setup = "Start at a random point."
    roles: ClassVar[tuple[Role, ...]] = (REACH, MISS, MOVE, CLIMBER)
    miss_values: list[float] | None = None

    def start(self) -> None:
        self.reach = self.p.reach * self.width
        self.place = self.uniform(1)
        self.value = self.evaluate(self.place)[0]
        self.failures = 0
        self.path = [self.place]
        self.misses: list[Floats] = []

    @phase(
        "Try a random point within the reach, and move there if it is better. If R is above 0, "
        "restart at a random point after R failures in a row.",
        CLIMBER,
        MOVE,
        MISS,
        REACH,
    )
    def climb(self) -> None:
        self.path = [self.place]
        self.misses, self.miss_values = [], []
        for _ in range(self.p.steps):
            restarting = 0 < self.p.restart <= self.failures
            trial = self.uniform(1) if restarting else self.around(self.place, self.reach)
            value = self.evaluate(trial)[0]
            if restarting:
                self.events.append("Restart")
            if restarting or value < self.value:
                self.place, self.value = trial, value
                self.failures = 0
                self.path.append(trial)
            else:
                self.failures += 1
                self.misses.append(trial)
                self.miss_values.append(value)

    def scene(self) -> Iterator[Layer]:
        path = np.concatenate(self.path)
        yield Layer(REACH, self.place - self.reach, self.place + self.reach)
        yield Layer(MISS, self.misses, values=self.miss_values)
        yield Layer(MOVE, path[:-1], path[1:])
        yield Layer(CLIMBER, self.place, values=self.value)

    def gauges(self) -> dict[str, float]:
        return {"Failures in a row": self.failures}

    def narrate(self, phase: str) -> str:
        value = self.shown(self.value)
        if phase == "start":
            return self.say(
                f"The climber starts at a random point, where the value is {value}.",
                Layer(CLIMBER, self.place, labels=[f"Climber: {value}"]),
            )
        restarts = self.events.count("Restart")
        moves = counted(len(self.path) - 1 - restarts, "move")
        restarted = f" and {counted(restarts, 'restart')}" if restarts else ""
        return self.say(
            f"In {counted(self.p.steps, 'try', 'tries')}, the climber made {moves} to a better "
            f"point{restarted}. Its value is now {value}.",
            *self.scene(),
            Layer(CLIMBER, self.place, labels=[f"Climber: {value}"]),
        )

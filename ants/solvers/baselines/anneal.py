"""Simulated annealing moves one point, and sometimes accepts a worse point while it is hot.

It follows Kirkpatrick, Gelatt and Vecchi, "Optimization by Simulated Annealing", Science 220
(1983). Their energy E is the function's value. The system is first melted, and then cooled in
stages. At each temperature T, steps are accepted by the rule of Metropolis.

The paper solves discrete problems, so four choices are ours. A step goes to a random point within
a fixed reach. Every temperature gets the same number of steps. The first temperature is measured
during the melting, so that the scale of the values does not matter. The run goes on until the
budget is spent, even when the system is frozen.

With the rule feasible_first, the walker never moves to a larger violation, and only steps between
feasible points set the temperature.
"""

import math
import sys
from collections.abc import Iterator
from typing import ClassVar, NamedTuple

from ...common.arrays import Floats
from ...common.formatting import counted, rounded
from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class AnnealParameters(Parameters):
    from_paper = frozenset({"cooling"})

    cooling: float = parameter(
        0.9,
        "Temperature kept",
        "The share of the temperature that is kept after each generation. A smaller share cools "
        "faster.",
        range=(0.01, 1),
        symbol="α",
        common=True,
    )
    reach: float = parameter(
        0.1,
        "Reach",
        "The longest step in one variable, as a share of the box's width.",
        range=(1e-6, 1),
        common=True,
    )
    heat: float = parameter(
        1.0,
        "First temperature",
        "The temperature after the melting, as a multiple of the largest change of value that "
        "one step made during the melting.",
        range=(0, 100),
    )
    steps: int = parameter(
        50,
        "Steps in a generation",
        "The number of points that are tried at each temperature.",
        range=(1, 500),
    )

    def generation_size(self) -> int:
        return self.steps

    def without_effect(self) -> dict[str, str]:
        if self.heat == 0:
            return {"cooling": "The first temperature is 0, so there is nothing to cool."}
        return {}


REACH = Role("Reach", "dashed box", "solver", "The next step ends inside this box.", glides=True)
REFUSED = Role(
    "Step refused",
    "cross",
    "poor",
    "This point was worse, and the walker did not move there.",
    drawn="alone",
)
MOVE = Role("Move", "arrow", "good", "The walker moved to a point that was better or equal.")
UPHILL = Role(
    "Uphill move",
    "arrow",
    "warm",
    "The walker accepted a worse point. When maximising, a worse point is a lower one.",
    size=1.5,
)
WALKER = Role("Walker", "dot", "solver", "The point where the search is.", size=2.4, glides=True)


class Step(NamedTuple):
    start: Floats
    end: Floats
    rise: float
    """ΔE, which is how much worse the end is than the start."""
    accepted: bool
    value: float = math.nan
    """The value at the end."""


SUMMARY = "One walker tries random changes, and while it is hot it also keeps some that are worse."


@with_summary(SUMMARY)
class Anneal(Solver[AnnealParameters]):
    name = "anneal"
    title = "Annealing"
    colour = "#7800fc"
    setup = "Start at a random point, with an infinite temperature T. This stage is called melting."
    roles: ClassVar[tuple[Role, ...]] = (REACH, REFUSED, MOVE, UPHILL, WALKER)

    def start(self) -> None:
        self.reach = self.p.reach * self.width
        self.place = self.uniform(1)
        self.value = float(self.evaluate(self.place)[0])
        self.temperature = math.inf
        self.steps: list[Step] = []

    @phase(
        "Try random points within the reach, one after another. Move if the point is not worse. "
        "If it is worse by ΔE, move with the probability exp(−ΔE / T).",
        WALKER,
        UPHILL,
        MOVE,
        REFUSED,
        REACH,
    )
    def walk(self) -> None:
        self.steps = []
        for _ in range(self.p.steps):
            trial = self.around(self.place, self.reach)
            value = float(self.evaluate(trial)[0])
            # Two undefined values count as equal, so the walker can leave an undefined region.
            rise = self.evaluate.rise(self.value, value)
            accepted = rise <= 0 or self.rng.random() < self._probability(rise)
            self.steps.append(Step(self.place, trial, rise, accepted, value))
            if accepted:
                self.place, self.value = trial, value

    def _probability(self, rise: float) -> float:
        """Return P(ΔE) of Metropolis, which is the probability of accepting a worse point."""
        if self.temperature == 0 or rise == math.inf:
            return 0.0
        return math.exp(-rise / self.temperature)

    @phase("Cool: multiply T by α. The first time, set T from the largest change of value.", WALKER)
    def cool(self) -> None:
        self.previous_temperature = self.temperature
        if self.temperature < math.inf:
            self.temperature *= self.p.cooling
        elif change := self._largest_change():
            self.temperature = min(self.p.heat * change, sys.float_info.max)

    def _largest_change(self) -> float:
        changes = [abs(step.rise) for step in self.steps if math.isfinite(step.rise)]
        return max(changes, default=0.0)

    def _worse_steps(self) -> list[Step]:
        """Return this generation's steps to a point that was worse, but not undefined."""
        return [step for step in self.steps if 0 < step.rise < math.inf]

    def scene(self) -> Iterator[Layer]:
        moves = [step for step in self.steps if step.accepted]
        refused = [step for step in self.steps if not step.accepted]
        yield Layer(REACH, self.place - self.reach, self.place + self.reach)
        yield Layer(
            REFUSED, [step.end for step in refused], values=[step.value for step in refused]
        )
        yield _arrows(MOVE, [step for step in moves if step.rise <= 0])
        yield _arrows(UPHILL, [step for step in moves if step.rise > 0])
        yield Layer(WALKER, self.place, values=self.value)

    def gauges(self) -> dict[str, float]:
        gauges = {}
        if self.temperature < math.inf:
            gauges["Temperature"] = self.temperature
        if worse := self._worse_steps():
            accepted = sum(step.accepted for step in worse)
            gauges["Share of worse points accepted"] = accepted / len(worse)
        return gauges

    def narrate(self, phase: str) -> str:
        if phase == "walk":
            return self._narrate_walk()
        value = self.shown(self.value)
        walker = Layer(WALKER, self.place, labels=[f"Walker: {value}"])
        if phase == "start":
            text = f"The walker starts at a random point, where the value is {value}."
        else:
            text = self._narrate_cooling()
        return self.say(text, walker)

    def _narrate_walk(self) -> str:
        if not (worse := self._worse_steps()):
            tries = counted(self.p.steps, "try", "tries")
            text = f"In {tries}, the walker found no worse point."
            if refused := sum(not step.accepted for step in self.steps):
                why = "has no value"
                if self.evaluate.problem.constraints:
                    why = "is infeasible or has no value"
                text = f"In {tries}, the walker refused {counted(refused, 'point')}."
                text += f" It never moves to a worse point that {why}."
            return self.say(text, *self.scene())
        uphill = [step for step in worse if step.accepted]
        text = f"The walker accepted {len(uphill)} of {counted(len(worse), 'worse point')}."
        if self.temperature == math.inf:
            text += " T is infinite during the melting, so the size of ΔE does not matter."
            ends = [Layer(WALKER, [step.end for step in uphill])] if self.dim > 2 else []
            return self.say(text, _arrows(UPHILL, uphill), *ends)
        if uphill:
            step = max(uphill, key=lambda step: step.rise)
            which = "largest accepted"
        else:
            step = min(worse, key=lambda step: step.rise)
            which = "smallest"
        rise = rounded(step.rise)
        chance = self._chance(step)
        text += (
            f" The {which} ΔE, {rise}, had probability {chance} at T = {rounded(self.temperature)}."
        )
        if uphill:
            named = [Layer(UPHILL, step.start, step.end, labels=[f"ΔE = {rise}"])]
            if self.dim > 2:  # Side by side, a move is clearer with a line for each end.
                labels = ["Before", "After"]
                named.append(Layer(WALKER, [step.start, step.end], labels=labels))
            return self.say(text, *named)
        return self.say(text, Layer(REFUSED, step.end, labels=[f"ΔE = {rise}"]))

    def _chance(self, step: Step) -> str:
        """Write the probability of a step. It is 0 only if the step is impossible, and never 1."""
        probability = self._probability(step.rise)
        if probability < 0.001 and self.temperature > 0:
            return "below 0.001"
        return "above 0.99" if probability > 0.99 else rounded(probability, 2)

    def _narrate_cooling(self) -> str:
        before, now = rounded(self.previous_temperature), rounded(self.temperature)
        if self.temperature == math.inf:
            return "Setting T needs a step between two different values, so the melting goes on."
        if self.previous_temperature == math.inf:
            return (
                "The melting ends. The largest change of value in one step was "
                f"{rounded(self._largest_change())}, and T is set to {now}."
            )
        if self.temperature == self.previous_temperature:
            return f"The temperature stays at {now}."
        return f"The temperature falls from {before} to {now}, so uphill moves become less likely."


def _arrows(role: Role, steps: list[Step]) -> Layer:
    return Layer(role, [step.start for step in steps], [step.end for step in steps])

"""Random search, hill climbing and annealing on tours. A step is one random 2-opt move."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted, rounded
from ...problems.tours.space import TOURS
from ..baselines import anneal, hill
from ..baselines.anneal import Anneal, Step
from ..baselines.hill import Hill
from ..baselines.random_search import RandomSearch
from ..scene import Layer, Role
from ..solver import phase
from ..summaries import with_summary
from .layers import ADDED, REMOVED, SHORTEST, Move

CURRENT = Role("Current tour", "line", "solver", "The next move changes this tour.", size=3.4)
_NO_REACH = np.zeros(1)
"""With this reach, a nearby tour is exactly one move away."""


@with_summary("It tries random tours, and learns nothing from the earlier ones.")
class RandomSearchOnTours(RandomSearch):
    searched_space = TOURS
    roles = (SHORTEST,)
    parameter_helps: ClassVar[Mapping[str, str]] = {
        "points": "The number of tours in a generation. It does not change which tours are tried."
    }

    @phase("Draw random tours, and remember the shortest tour so far.", SHORTEST)
    def guess(self) -> None:
        super().guess()

    def scene(self) -> Iterator[Layer]:
        if len(self.values):
            yield Layer(SHORTEST, self.points[self.values.argmin()], values=self.values.min())

    def narrate(self, phase: str) -> str:
        if phase == "start":
            return "No tour has been tried yet."
        return self.say(
            f"The shortest tour of this generation has the length {self.shown(self.values.min())}, "
            f"and the shortest so far has the length {self.shown(self.evaluate.best)}.",
            *self.scene(),
        )


@with_summary(hill.summary)
class HillOnTours(Hill):
    searched_space = TOURS
    setup = "Start with a random tour."
    roles = (CURRENT, REMOVED, ADDED)
    unused_parameters = frozenset({"reach"})
    parameter_helps: ClassVar[Mapping[str, str]] = {
        "restart": "The number of failures in a row after which the climber restarts with a "
        "random tour. 0 means never.",
        "steps": "The number of tries that are shown together. It does not change which tours are "
        "tried.",
    }

    def around(self, centres: Floats, reach: Floats) -> Floats:
        return super().around(centres, _NO_REACH)

    @phase(
        "Try a random 2-opt move, and keep it if the tour is shorter. If R is above 0, restart "
        "with a random tour after R failures in a row.",
        *roles,
    )
    def climb(self) -> None:
        super().climb()

    def _example(self) -> Move | None:
        """Return this generation's last accepted move, or else the last one that was refused."""
        if len(self.path) > 1:
            before = self.path[-2][0]
            rise = self.value - float(self.evaluate.problem(before))
            move = Move(before, self.place[0], rise, is_accepted=True)
            is_a_restart = len(move.added) > 2 or rise >= 0
            return None if is_a_restart else move
        tried = zip(self.misses, self.miss_values or (), strict=True)
        for miss, value in reversed(list(tried)):
            if value < np.inf:
                return Move(self.place[0], miss[0], value - self.value, is_accepted=False)
        return None

    def scene(self) -> Iterator[Layer]:
        yield Layer(CURRENT, self.place, values=self.value)
        if move := self._example():
            yield from move.layers()

    def narrate(self, phase: str) -> str:
        if phase == "start":
            text = f"The climber starts with a random tour of length {self.shown(self.value)}."
            return self.say(text, *self.scene())
        restarts = self.events.count("Restart")
        moves = counted(len(self.path) - 1 - restarts, "move")
        restarted = f" and made {counted(restarts, 'restart')}" if restarts else ""
        text = (
            f"In {counted(self.p.steps, 'try', 'tries')}, the climber accepted {moves}{restarted}."
        )
        if move := self._example():
            text += f" One try is shown. {move.sentence()}"
        return self.say(text, *self.scene())


@with_summary(anneal.SUMMARY)
class AnnealOnTours(Anneal):
    searched_space = TOURS
    setup = "Start with a random tour and an infinite temperature T. This stage is called melting."
    roles = (CURRENT, REMOVED, ADDED)
    phase_roles: ClassVar[Mapping[str, tuple[Role, ...]]] = {"walk": roles, "cool": (CURRENT,)}
    unused_parameters = frozenset({"reach"})
    parameter_helps: ClassVar[Mapping[str, str]] = {
        "steps": "The number of tours that are tried at each temperature."
    }

    def around(self, centres: Floats, reach: Floats) -> Floats:
        return super().around(centres, _NO_REACH)

    @phase(
        "Try random 2-opt moves, one after another. Keep a move if the tour is not longer. If it "
        "is longer by ΔE, keep it with the probability exp(−ΔE / T)."
    )
    def walk(self) -> None:
        super().walk()

    def _example(self) -> Step | None:
        """Return this generation's last accepted step, or else the last one that was refused."""
        tried = [step for step in self.steps if step.value < np.inf]
        return next(reversed([step for step in tried if step.accepted] or tried), None)

    def scene(self) -> Iterator[Layer]:
        yield Layer(CURRENT, self.place, values=self.value)
        if step := self._example():
            yield from _as_move(step).layers()

    def narrate(self, phase: str) -> str:
        current = Layer(CURRENT, self.place)
        if phase == "cool":
            return self.say(self._narrate_cooling(), current)
        if not (step := self._example()):
            text = f"The walker starts with a random tour of length {self.shown(self.value)}."
            return self.say(text, current)
        accepted = sum(tried.accepted for tried in self.steps)
        text = (
            f"The walker accepted {accepted} of {counted(self.p.steps, 'move')}. One is shown. "
            f"{_as_move(step).sentence()}"
        )
        if step.rise > 0 and self.temperature == np.inf:
            text += " T is infinite during the melting, so every move is accepted."
        elif step.rise > 0:
            text += (
                f" At T = {rounded(self.temperature)}, the probability of accepting it was "
                f"{self._chance(step)}."
            )
        return self.say(text, *self.scene())


def _as_move(step: Step) -> Move:
    return Move(step.start[0], step.end[0], step.rise, step.accepted)

"""A plugin that uses every part of the kit."""

from typing import Literal

import numpy as np
from kit_neighbour import distance_from_ring

from ants import Problem
from ants.kit import Layer, Parameters, Role, Solver, parameter, phase

GLYPHS = ["ant", "queen", "male", "egg", "nest", "site", "dot", "cross", "flag", "ring"]
SPANS = ["line", "dashes", "arrow", "box", "dashed box", "shaded box"]
TONES = ["solver", "ink", "quiet", "good", "poor", "warm", "cool", "violet"]

RAMBLER = Role("Rambler", "ant", "ink", "Keeps its best place.", size=1.2, glides=True)
TRY = Role(label="Try", mark="cross", tone="warm", help="A new point.", fleeting=True)
REACH = Role("Reach", "circle", chosen=True, minor=True)
SAMPLES = [
    Role(f"Sample {mark}", mark, TONES[index % len(TONES)], minor=True)
    for index, mark in enumerate(GLYPHS + SPANS)
]


class RamblerParameters(Parameters):
    walkers: int = parameter(6, "Walkers", "How many.", range=(2, 50), symbol="n", common=True)
    reach: float | None = parameter(None, label="Reach", help="In box widths.", range=(0.01, 1))
    gathers: bool = parameter(True, "Gathers", "Whether one walker joins the best.")
    gait: Literal["even", "normal"] = parameter("even", "Gait", "How a step is drawn.")

    def generation_size(self):
        return self.walkers


class Rambling(Solver[RamblerParameters]):
    name = "ramblers"
    title = "The ramblers"
    colour = "#336699"
    setup = "Scatter the ramblers."
    roles = (REACH, *SAMPLES, TRY, RAMBLER)
    asked = set()
    """The optional methods that a viewer has called."""

    def start(self):
        self.places = self.uniform(self.p.walkers)
        self.values = self.evaluate(self.places)
        self.tried, self.tried_values = self.places.copy(), self.values.copy()
        self.reach = self.p.reach or 0.2

    @phase("Each rambler tries a point nearby.", RAMBLER, TRY)
    def wander(self):
        if self.p.gait == "even":
            self.tried = self.around(self.places, self.reach * self.width)
        else:
            steps = self.rng.normal(size=(self.p.walkers, self.dim))
            self.tried = np.clip(self.places + self.reach * steps, self.low, self.high)
        self.tried_values = self.evaluate(self.tried)
        better = self.tried_values < self.values
        self.places[better], self.values[better] = self.tried[better], self.tried_values[better]

    @phase("In every third generation, the least fit rambler joins the best point.", RAMBLER)
    def gather(self):
        if self.p.gathers and self.generation % 3 == 0:
            last = self.fitness(self.values).argmin()
            self.places[last], self.values[last] = self.evaluate.best_point, self.evaluate.best
            self.reach *= 1 - 0.5 * self.evaluate.spent / self.evaluate.budget
            self.events.append("Gathering")

    def scene(self):
        self.asked.add("scene")
        rows = np.arange(self.p.walkers)
        yield Layer(REACH, self.places, radius=self.reach * self.width.max(), ids=rows)
        for role in SAMPLES:
            yield Layer(role, self.places[0], self.places[0] + 0.1 if role.mark in SPANS else None)
        yield Layer(role=TRY, at=self.tried, strength=0.5, scale=1 + rows / 10, groups=rows % 2)
        yield Layer(RAMBLER, self.places, values=self.values, ids=rows)

    def narrate(self, phase):
        self.asked.add(phase)
        if phase == "start":
            return "The ramblers are scattered."
        if phase == "wander":
            words = f"The ramblers' best try is {self.shown(self.tried_values.min())}."
            return self.say(words, *self.best_of(TRY, self.tried, self.tried_values))
        first = Layer(RAMBLER, self.places[0], labels=["The first rambler"])
        return self.say("The ramblers may gather.", first, idle=not self.events)

    def gauges(self):
        return {"Rambling reach": self.reach}

    def focus(self):
        self.asked.add("focus")
        return self.places.min(axis=0) - 0.01, self.places.max(axis=0) + 0.01


class Loners(Rambling):
    """A subclass is named for its class, and an override stays a phase."""

    def gather(self):
        self.reach *= 0.9


def ring_in_fog(points, rng):
    return distance_from_ring(points) + 0.01 * rng.random(len(points))


def height_of_dome(point):
    return 3 - point @ point


BOX = [(-4, 4), (-4, 4)]
moat = Problem(distance_from_ring, BOX, optimum=0, optimum_at=[(2, 0)])
fog = Problem(ring_in_fog, BOX, takes_rng=True)
dome = Problem(height_of_dome, BOX, maximize=True, vectorized=False)

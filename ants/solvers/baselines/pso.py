"""Particle swarm optimisation (PSO) moves a swarm of points, each with its own velocity.

Each particle is pulled toward the best point that it has found, and toward the best point that the
whole swarm has found. The default inertia and pulls are the widely used values that are known as
the constriction constants.
"""

from collections.abc import Iterator

import numpy as np

from ...common.formatting import rounded
from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class PsoParameters(Parameters):
    particles: int = parameter(
        20,
        "Particles",
        "The number of particles. Each one tries one point in every generation.",
        range=(2, 500),
        common=True,
    )
    inertia: float = parameter(
        0.7298,
        "Inertia",
        "The share of its velocity that a particle keeps from one generation to the next.",
        range=(0, 1),
        symbol="w",
        common=True,
    )
    own_pull: float = parameter(
        1.49618,
        "Pull of its own best",
        "How strongly a particle is pulled toward the best point that it has found itself.",
        range=(0, 4),
        symbol="c₁",
        common=True,
    )
    swarm_pull: float = parameter(
        1.49618,
        "Pull of the swarm's best",
        "How strongly a particle is pulled toward the best point that any particle has found.",
        range=(0, 4),
        symbol="c₂",
        common=True,
    )

    def without_effect(self) -> dict[str, str]:
        if self.inertia == 0 and self.swarm_pull == 0:
            return {"own_pull": "This has no effect, because no particle leaves its first point."}
        return {}

    def generation_size(self) -> int:
        return self.particles


MEMORY = Role(
    "Own best", "site", "warm", "The best point that one particle has found.", size=0.8, glides=True
)
VELOCITY = Role(
    "Velocity",
    "arrow",
    "solver",
    "The step of a particle in this generation.",
    size=0.8,
    fleeting=True,
    drawn="alone",
)
PARTICLE = Role(
    "Particle",
    "dot",
    "solver",
    "A particle moves by its velocity in every generation.",
    size=1.6,
    glides=True,
)


def summary(p: PsoParameters) -> str:
    """Return what the algorithm does with these parameters, in one sentence."""
    pulls = {"its own best point": p.own_pull, "the best point of the swarm": p.swarm_pull}
    if goals := [goal for goal, pull in pulls.items() if pull]:
        return f"Each particle is pulled toward {' and '.join(goals)}."
    return "Nothing pulls the particles, so they do not look for better points."


@with_summary(summary)
class Pso(Solver[PsoParameters]):
    name = "pso"
    title = "PSO"
    colour = "#186018"
    setup = "Put the particles at random points, and give each a random velocity."
    roles = (MEMORY, VELOCITY, PARTICLE)

    def start(self) -> None:
        self.places = self.origins = self.uniform(self.p.particles)
        self.velocity = (self.uniform(self.p.particles) - self.places) / 2
        self.values = self.evaluate(self.places)
        self.bests, self.best_values = self.places.copy(), self.values.copy()

    @phase(
        "Multiply each velocity by w. Add random pulls toward the particle's own best point (c₁) "
        "and the swarm's best point (c₂).",
        VELOCITY,
    )
    def steer(self) -> None:
        p = self.p
        swarm_best = self.bests[self.best_values.argmin()]
        r1, r2 = self.rng.random((2, *self.places.shape))
        self.origins = self.places
        self.velocity = (
            p.inertia * self.velocity
            + p.own_pull * r1 * (self.bests - self.places)
            + p.swarm_pull * r2 * (swarm_best - self.places)
        )

    @phase(
        "Move each particle by its velocity. A variable that reaches the edge of the box stops "
        "there. Each particle remembers its best point.",
        PARTICLE,
        MEMORY,
    )
    def fly(self) -> None:
        destinations = self.places + self.velocity
        self.places = destinations.copy()
        self.values = self.evaluate(self.places)
        self.velocity[self.places != destinations] = 0
        self.better = self.values < self.best_values
        np.copyto(self.bests, self.places, where=self.better[:, None])
        np.minimum(self.best_values, self.values, out=self.best_values)

    def scene(self) -> Iterator[Layer]:
        yield Layer(MEMORY, self.bests, values=self.best_values)
        # The edge of the box sets a velocity to 0, so a finished step is drawn to where it ended.
        has_moved = self.places is not self.origins
        ends = self.places if has_moved else self.origins + self.velocity
        yield Layer(VELOCITY, self.origins, ends, strength=0.7)
        yield Layer(PARTICLE, self.places, values=self.values)

    def gauges(self) -> dict[str, float]:
        return {"Mean speed": float(np.linalg.norm(self.velocity, axis=1).mean())}

    def narrate(self, phase: str) -> str:
        best = self.shown(self.best_values.min())
        match phase:
            case "start":
                return self.say(
                    f"{self.p.particles} particles start at random points. "
                    f"The best value among them is {best}.",
                    *self.best_of(PARTICLE, self.places, self.values),
                )
            case "steer":
                return self.say(
                    f"Each particle keeps {rounded(100 * self.p.inertia)}% of its velocity"
                    f"{self._pulls()}.",
                    Layer(VELOCITY, self.origins, self.origins + self.velocity),
                    *self.best_of(MEMORY, self.bests, self.best_values),
                )
        return self.say(
            f"{self.better.sum()} of {self.p.particles} particles improved on their own best "
            f"point. The best value of the swarm is {best}.",
            Layer(PARTICLE, self.places[self.better]),
            *self.best_of(MEMORY, self.bests, self.best_values),
        )

    def _pulls(self) -> str:
        """Return the part of a sentence that names the pulls that are switched on."""
        pulls = {"its own best point": self.p.own_pull, "the swarm's best point": self.p.swarm_pull}
        goals = " and ".join(goal for goal, pull in pulls.items() if pull)
        return f", and is pulled toward {goals}" if goals else ""

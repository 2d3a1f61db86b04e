"""ACO_R is Socha and Dorigo's ant colony optimisation for continuous variables.

It keeps an archive of the best points so far, which takes the place of pheromone. Each ant picks
one of them as its guide, and tries a random point near it. This version takes its steps along the
axes, whereas the paper also rotates the coordinates.
"""

from collections.abc import Iterator

import numpy as np

from ...common.arrays import Box, Floats
from ...common.formatting import counted
from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class AcorParameters(Parameters):
    ants: int = parameter(
        2,
        "Ants",
        "The number of ants. Each one tries one point in every generation.",
        range=(1, 100),
        symbol="m",
        common=True,
    )
    archive: int = parameter(
        50,
        "Archive",
        "The number of best points that are kept as guides for the ants.",
        range=(2, 200),
        symbol="k",
        common=True,
    )
    locality: float = parameter(
        0.1,
        "Spread of choice",
        "Near 0, only the best point guides the ants. With a large value, all the points of the "
        "archive are almost equally likely to be picked.",
        range=(1e-6, 10),
        symbol="q",
        common=True,
    )
    spread: float = parameter(
        0.85,
        "Spread of steps",
        "A step's standard deviation is this number times the guide's mean distance from the "
        "other points of the archive.",
        range=(0.01, 3),
        symbol="ξ",
        common=True,
    )


KERNEL = Role(
    "Bell curve",
    "shaded box",
    "solver",
    "This box reaches one standard deviation from an ant's guide in each variable.",
    fleeting=True,
    drawn="alone",
)
ARCHIVE = Role(
    "Archive",
    "site",
    "solver",
    "One of the best points so far. A larger one is more likely to guide an ant.",
)
ANT = Role(
    "Ant", "ant", "ink", "An ant tries a random point around its guide.", glides=True, fleeting=True
)


@with_summary("Each ant tries a random point near one of the best points, which an archive keeps.")
class Acor(Solver[AcorParameters]):
    name = "acor"
    title = "ACOR"
    colour = "#c00000"
    setup = "Fill the archive with random points, and rank them by value."
    roles = (KERNEL, ARCHIVE, ANT)

    def start(self) -> None:
        size = self.p.archive
        self.weights = np.exp(-(np.arange(size) ** 2) / (2 * (self.p.locality * size) ** 2))
        self.wheel = self.weights.cumsum() / self.weights.sum()
        self.ants = self.guides = self.sigma = self.uniform(0)
        self.ant_values = np.empty(0)
        points = self.uniform(size)
        self._rank(points, self.evaluate(points))

    def _rank(self, points: Floats, values: Floats) -> None:
        """Keep the best of these points as the archive, in order of value."""
        self.kept = values.argsort(kind="stable")[: self.p.archive]
        self.archive = points.take(self.kept, 0)
        self.values = values[self.kept]

    @phase(
        "Each ant picks a guide from the archive, and prefers a good rank. It draws a point from "
        "a normal distribution (a bell curve) around the guide.",
        ANT,
        KERNEL,
    )
    def sample(self) -> None:
        p = self.p
        self.ranks = self.wheel[:-1].searchsorted(self.rng.random(p.ants), "right")
        self.guides = self.archive.take(self.ranks, 0)
        distances = np.add.reduce(np.abs(self.archive[:, None] - self.guides))
        self.sigma = p.spread / (p.archive - 1) * distances
        self.ants = self.guides + self.sigma * self.rng.standard_normal(distances.shape)
        self.ant_values = self.evaluate(self.ants)

    @phase("Add the new points to the archive, and keep only the best k points.", ARCHIVE)
    def update(self) -> None:
        points = np.concatenate((self.archive, self.ants))
        self._rank(points, np.concatenate((self.values, self.ant_values)))

    def scene(self) -> Iterator[Layer]:
        yield Layer(KERNEL, self.guides - self.sigma, self.guides + self.sigma, strength=0.2)
        yield Layer(ARCHIVE, self.archive, values=self.values, scale=0.6 + 0.7 * self.weights)
        yield Layer(ANT, self.ants, values=self.ant_values)

    def focus(self) -> Box:
        return self.archive.min(axis=0), self.archive.max(axis=0)

    def narrate(self, phase: str) -> str:
        best = self.shown(self.values[0])
        match phase:
            case "start":
                return self.say(
                    f"The archive starts with {self.p.archive} random points. "
                    f"The best value among them is {best}.",
                    *self.best_of(ARCHIVE, self.archive, self.values),
                )
            case "sample":
                best_ant = self.ant_values.argmin()
                value = self.shown(self.ant_values[best_ant])
                return self.say(
                    f"Each ant tries a point around a guide. The best new value is {value}, "
                    f"from the guide of rank {self.ranks[best_ant] + 1}.",
                    Layer(
                        ARCHIVE,
                        self.guides[best_ant],
                        labels=[f"Guide: rank {self.ranks[best_ant] + 1}"],
                    ),
                    Layer(ANT, self.ants[best_ant], labels=[f"Best ant: {value}"]),
                )
        entered = (self.kept >= self.p.archive).sum()
        return self.say(
            f"{entered} of {counted(self.p.ants, 'new point')} entered the archive. "
            f"The best value in the archive is {best}.",
            *self.best_of(ARCHIVE, self.archive, self.values),
        )

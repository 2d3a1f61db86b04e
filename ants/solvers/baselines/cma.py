"""CMA-ES is the covariance matrix adaptation evolution strategy.

It draws points from a normal distribution. Then it changes the centre, the size and the shape of
the distribution, so that points like the best ones become more likely. This version uses the Python
package cmaes, scales every side of the box to length 1, and can restart.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import rounded
from ...runs.limits import DIMENSION
from ...runs.threads import one_thread
from ..parameters import Parameters, parameter
from ..scene import Layer, Role, RoleForSomeDims
from ..solver import Solver, phase
from ..summaries import with_summary

_LARGEST_POPULATION = 500


# The package cmaes has no public way to read these two values, which only the picture needs.
# A test checks them against the points that it draws, and fails if the package changes them.
def step_size(cma: Any) -> float:
    return float(cma._sigma)  # noqa: SLF001


def covariance(cma: Any) -> Floats:
    return np.asarray(cma._C)  # noqa: SLF001


class CmaesParameters(Parameters):
    population: int | None = parameter(
        None,
        "Population",
        "The number of points in a generation, until the first restart. Auto is 4 + 3·ln n for n "
        "variables, rounded down, and at least 6.",
        range=(4, _LARGEST_POPULATION),
        symbol="λ",
        common=True,
    )
    step: float = parameter(
        0.25,
        "First step size",
        "The standard deviation of the distribution at the start, as a share of the box's width.",
        range=(1e-6, 1),
        symbol="σ₀",
        common=True,
    )
    restart: bool = parameter(
        True,
        "Restart",
        "When the search has converged or stalled, it starts again from a random point. The "
        "population doubles, up to 500.",
        common=True,
    )

    def generation_size(self) -> int:
        return self.population or 6


ELLIPSE = RoleForSomeDims(
    "Ellipse",
    "line",
    "solver",
    "With two variables, this line is two standard deviations away from the mean.",
    size=1.5,
    glides=True,
    dims=range(1, 3),
)
SPREAD = RoleForSomeDims(
    "Spread",
    "box",
    "solver",
    "With more than two variables, this box replaces the ellipse. It reaches two standard "
    "deviations from the mean in each variable, and does not show correlations.",
    size=1.5,
    glides=True,
    dims=range(3, int(DIMENSION.high) + 1),
)
SAMPLE = Role(
    "Sample",
    "dot",
    "solver",
    "A point that was drawn from the distribution. If repeated draws all fall outside the box, the "
    "point is moved to its edge.",
    size=1.3,
    fleeting=True,
)
MEAN = Role(
    "Mean", "site", "warm", "The centre of the distribution.", size=1.2, glides=True, drawn="alone"
)


@with_summary("It draws random samples, and then shifts and reshapes their spread to fit the best.")
class Cmaes(Solver[CmaesParameters]):
    name = "cmaes"
    title = "CMA-ES"
    colour = "#843c48"
    setup = "Centre a normal distribution on a random point."
    roles = (ELLIPSE, SPREAD, SAMPLE, MEAN)

    def start(self) -> None:
        self._begin(self.p.population)
        self.points = self.uniform(0)
        self.values = np.empty(0)

    def _begin(self, population: int | None) -> None:
        """Start a search at a random point, in a box whose sides have length 1."""
        from cmaes import CMA

        size = max(self.dim, 2)  # The package needs two variables; a spare one does no harm.
        self.cma = CMA(
            self.rng.random(size),
            self.p.step,
            bounds=np.tile((0.0, 1.0), (size, 1)),
            n_max_resampling=10,
            seed=int(self.rng.integers(2**32)),
            population_size=population,
        )
        self.converged = False

    # The package's own pickling drops its random state and rounds its matrix.
    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "cma": (type(self.cma), vars(self.cma))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        kind, fields = state["cma"]
        vars(self).update(state, cma=object.__new__(kind))
        vars(self.cma).update(fields)

    @phase("Draw λ points from the distribution, and evaluate them.", SAMPLE, ELLIPSE, SPREAD)
    def sample(self) -> None:
        with one_thread():
            self.drawn = np.array([self.cma.ask() for _ in range(self.cma.population_size)])
        self.points = self.low + self.width * self.drawn[:, : self.dim]
        self.values = self.evaluate(self.points)

    @phase(
        "Move the mean toward the better half of the points, and adapt the size and shape. If "
        "the search has converged or stalled, restart or stop adapting.",
        MEAN,
        ELLIPSE,
        SPREAD,
    )
    def adapt(self) -> None:
        if self.converged:  # Past this point its matrix would degenerate.
            return
        with one_thread():
            self.cma.tell(list(zip(self.drawn, self.values.clip(-1e300, 1e300), strict=True)))
            self.converged = self.cma.should_stop()
        if self.converged and self.p.restart:
            self._begin(min(2 * self.cma.population_size, _LARGEST_POPULATION))
            self.events.append("Restart")

    def scene(self) -> Iterator[Layer]:
        mean = self.low + self.width * self.cma.mean[: self.dim]
        yield Layer(MEAN, mean)
        yield Layer(SAMPLE, self.points, values=self.values)
        if self.dim == 2:
            variances, axes = np.linalg.eigh(covariance(self.cma))
            root = axes * np.sqrt(np.abs(variances)) @ axes.T
            angles = np.linspace(0, 2 * np.pi, 41)
            circle = np.column_stack((np.cos(angles), np.sin(angles)))
            ring = mean + 2 * step_size(self.cma) * self.width * (circle @ root)
            yield Layer(ELLIPSE, ring[:-1], ring[1:])
        elif self.dim > 2:
            reach = 2 * self._deviations() * self.width
            yield Layer(SPREAD, mean - reach, mean + reach)

    def _deviations(self) -> Floats:
        """Return the standard deviation of each variable, in box widths.

        The step size alone is not the spread, because the covariance matrix shrinks as well.
        """
        return step_size(self.cma) * np.sqrt(covariance(self.cma).diagonal()[: self.dim])

    def gauges(self) -> dict[str, float]:
        return {"Step size σ": step_size(self.cma), "Population λ": self.cma.population_size}

    def narrate(self, phase: str) -> str:
        if phase == "sample":
            return self.say(
                f"{len(self.values)} points are drawn from the distribution. "
                f"The best value among them is {self.shown(self.values.min())}.",
                *self.best_of(SAMPLE, self.points, self.values),
            )
        stopped = "The search has converged or stalled"
        if self.events:
            size = self.cma.population_size
            return f"{stopped}, so it restarts at a random point with a population of {size}."
        if self.converged:
            return f"{stopped}, and restarts are off, so the distribution no longer changes."
        change = "starts at a random point" if phase == "start" else "has adapted"
        return (
            f"The distribution {change}. Its largest standard deviation along an axis is "
            f"{rounded(self._deviations().max())} box widths."
        )

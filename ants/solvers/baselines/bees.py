"""The artificial bee colony is Karaboga's algorithm, in which each food source is a point.

Bees try to improve the sources, one variable at a time. A source that has not improved for a long
time is replaced by a random point. In this version, bees at different sources fly at the same time,
and not one after another.
"""

from collections.abc import Iterator

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.formatting import counted, rounded
from ..parameters import Parameters, parameter
from ..phrases import changed_variable
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class AbcParameters(Parameters):
    sources: int = parameter(
        20,
        "Food sources",
        "The number of points that the colony keeps. There is one employed bee and one onlooker "
        "bee for each.",
        range=(2, 250),
        symbol="SN",
        common=True,
    )
    limit: int | None = parameter(
        None,
        "Limit of failures",
        "A source can be abandoned when it has failed more often than this in a row. Auto is the "
        "number of sources times the number of variables.",
        range=(1, 10_000),
        common=True,
    )

    def generation_size(self) -> int:
        return 2 * self.sources


FLIGHT = Role(
    "Flight",
    "line",
    "quiet",
    "An employed bee changes one variable of its source.",
    size=0.7,
    fleeting=True,
    drawn="on request",
)
SOURCE = Role(
    "Food source",
    "site",
    "solver",
    "A point that the colony keeps. It fades as more tries in a row fail to improve it.",
    size=1.6,
    glides=True,
)
EMPLOYED = Role(
    "Employed bee",
    "dot",
    "ink",
    "This bee tries a point by changing its own source.",
    size=1.2,
    fleeting=True,
)
ONLOOKER = Role(
    "Onlooker bee",
    "ring",
    "cool",
    "This bee picks a source at random, prefers a fitter one, and tries to improve it.",
    size=0.7,
    fleeting=True,
    drawn="alone",
)
SCOUT = Role(
    "Scout bee",
    "flag",
    "poor",
    "This bee replaces an abandoned source with a random point.",
    size=1.4,
    fleeting=True,
)


def onlookers_at_sources(chances: Floats, rng: np.random.Generator) -> Ints:
    """Return how many onlookers pick each source. There are as many onlookers as sources.

    `rng.multinomial` gives other numbers from NumPy 2.5 on, so a seed would not fix the run.
    `RandomState` still draws as NumPy 2.4 did, unless a chance is 0, so those are left out. The
    last source always stays in, because it gets the remaining onlookers without a draw.
    """
    included = chances > 0
    included[-1] = True
    onlookers = np.zeros(len(chances), dtype=np.intp)
    same_stream = np.random.RandomState(rng.bit_generator)
    onlookers[included] = same_stream.multinomial(len(chances), chances[included])
    return onlookers


@with_summary("Bees try points near their food sources, and abandon a source that stops improving.")
class Abc(Solver[AbcParameters]):
    name = "abc"
    title = "Bee colony"
    colour = "#b49078"
    setup = "Put the food sources at random points."
    roles = (FLIGHT, SOURCE, EMPLOYED, ONLOOKER, SCOUT)

    def start(self) -> None:
        self.limit = self.p.limit or self.p.sources * self.dim
        self.sources = self.uniform(self.p.sources)
        self.values = self.evaluate(self.sources)
        self.failures = np.zeros(self.p.sources, dtype=int)
        self.flights: dict[str, list[tuple[Floats, Floats, Floats]]] = {}
        self.scouted: int | None = None
        self.visits = np.zeros(self.p.sources, dtype=int)
        self.gains = 0

    def fitness(self, values: Floats) -> Floats:
        """Return Karaboga's fitness. With it, adding a constant to a function changes the run."""
        return np.where(values >= 0, 1 / (1 + np.abs(values)), 1 + np.minimum(-values, 1e300))

    def _fly(self, bee: Role, rows: Ints) -> None:
        """Send one bee to each of these sources, and keep its point if that is better.

        A bee changes one variable, by a random share of the distance from another source.
        """
        count = len(rows)
        size = self.p.sources
        others = (rows + self.rng.integers(1, size, count)) % size
        variables = self.rng.integers(self.dim, size=count)
        starts = self.sources[rows]
        tried = starts.copy()
        gaps = self.sources[rows, variables] - self.sources[others, variables]
        tried[np.arange(count), variables] += self.rng.uniform(-1, 1, count) * gaps
        values = self.evaluate(tried)
        better = values < self.values[rows]
        improved = rows[better]
        self.sources[improved] = tried[better]
        self.values[improved] = values[better]
        self.failures[rows] = np.where(better, 0, self.failures[rows] + 1)
        self.gains += int(better.sum())
        self.flights.setdefault(bee.label, []).append((starts, tried, values))

    @phase(
        "Each employed bee changes one variable of its source at random. The new point replaces "
        "the source if it is better.",
        EMPLOYED,
        FLIGHT,
        SOURCE,
    )
    def work(self) -> None:
        self.flights = {}
        self.gains = 0
        self.scouted = None
        self._fly(EMPLOYED, np.arange(self.p.sources))

    @phase(
        "Each onlooker picks a source, with a chance that is proportional to its fitness, and "
        "tries to improve it in the same way.",
        ONLOOKER,
        SOURCE,
    )
    def follow(self) -> None:
        self.gains = 0
        fitness = self.fitness(self.values) + 1e-300
        self.chances = fitness / fitness.sum()
        self.visits = onlookers_at_sources(self.chances, self.rng)
        for turn in range(self.visits.max()):  # Onlookers at one source take turns.
            self._fly(ONLOOKER, (self.visits > turn).nonzero()[0])

    @phase(
        "If the source with the most failures in a row is over the limit, a scout replaces it "
        "with a random point.",
        SCOUT,
        SOURCE,
    )
    def scout(self) -> None:
        source = int(self.failures.argmax())
        if self.failures[source] > self.limit:
            self.scouted = source
            self.sources[source] = self.uniform(1)[0]
            self.values[source] = self.evaluate(self.sources[[source]])[0]
            self.failures[source] = 0
            self.events.append("Source abandoned")

    def scene(self) -> Iterator[Layer]:
        strength = 1 - 0.8 * np.minimum(self.failures / self.limit, 1)
        yield Layer(SOURCE, self.sources, values=self.values, strength=strength)
        for bee in (EMPLOYED, ONLOOKER):
            if flights := self.flights.get(bee.label):
                starts, tried, values = map(np.concatenate, zip(*flights, strict=True))
                yield Layer(bee, tried, values=values)
                if bee is EMPLOYED:
                    yield Layer(FLIGHT, starts, tried)
        if self.scouted is not None:
            yield Layer(SCOUT, self.sources[self.scouted], values=self.values[self.scouted])

    def gauges(self) -> dict[str, float]:
        return {"Longest dry spell": int(self.failures.max())}

    def narrate(self, phase: str) -> str:
        sources = self.best_of(SOURCE, self.sources, self.values)
        if phase == "start":
            return self.say(
                f"{self.p.sources} food sources start at random points. "
                f"The best value among them is {self.shown(self.values.min())}.",
                *sources,
            )
        if phase == "work":
            ((starts, tried, _),) = self.flights[EMPLOYED.label]
            bee = np.abs(tried - starts).sum(axis=1).argmax()
            action = "tries here"
            if self.dim > 2:
                action = f"changes {changed_variable(starts[bee], tried[bee])}"
            return self.say(
                f"Each employed bee changes one variable of its source. {self.gains} of "
                f"{self.p.sources} bees found a better point.",
                Layer(FLIGHT, starts[bee], tried[bee]),
                Layer(SOURCE, starts[bee], labels=["Its source"]),
                Layer(EMPLOYED, tried[bee], labels=[f"A bee {action}"]),
            )
        if phase == "follow":
            source = self.visits.argmax()
            onlookers = counted(int(self.visits[source]), "onlooker")
            return self.say(
                f"This source has a {rounded(100 * self.chances[source], 2)}% chance of being "
                f"picked, and gets {onlookers}. In all, {self.gains} found a better point.",
                Layer(SOURCE, self.sources[source], labels=[onlookers]),
            )
        too_often = f"has failed more than {counted(self.limit, 'time')} in a row"
        if self.scouted is None:
            return self.say(f"No source {too_often}, so no scout flies.", idle=True)
        scout = Layer(SCOUT, self.sources[self.scouted], labels=["The scout's new source"])
        return self.say(f"A source {too_often}, so a scout replaces it with a random point.", scout)

"""The life cycle as a viewer sees it: its name, its picture and its gauges."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

import numpy as np

from ...common.arrays import Box, Floats, Ints
from ..scene import Layer, Role
from ..summaries import with_summary
from . import old_pickles
from .adaptive import LifecycleWithReadings
from .records import Lines, Offspring
from .roles import (
    BOUNDARY,
    BROOD,
    FEEDING,
    FOUNDED,
    HEADING,
    LANDMARK,
    LINE,
    MALE,
    MATING,
    MIGRATION,
    QUEEN,
    ROLES,
    WORKER,
)
from .sentences import SENTENCES, SUMMARY


@with_summary(SUMMARY)
class Lifecycle(LifecycleWithReadings):
    """The life cycle, with its picture and its sentences."""

    name = "lifecycle"
    title = "Life cycle"
    colour = "#8460c0"
    roles = ROLES
    phase_roles: ClassVar[Mapping[str, tuple[Role, ...]]] = {
        "mate": (MATING, BROOD, QUEEN, MALE),
        "feed": (FEEDING, BROOD, FOUNDED, QUEEN, BOUNDARY),
        "forage": (WORKER, LINE, HEADING, LANDMARK),
        "migrate": (MIGRATION, QUEEN, BOUNDARY),
    }

    workers_born = 0
    lines: Lines | None = None
    before_feeding: Floats
    fed_offspring: Ints = np.empty(0, dtype=np.intp)
    queens_replaced = 0
    founded_nests: tuple[int, ...] = ()
    before_migration: Floats
    migrated_nests: Ints = np.empty(0, dtype=np.intp)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(old_pickles.upgraded(state))

    # Each of these methods runs a step of the algorithm, and notes what a viewer needs to know.

    def start(self) -> None:
        super().start()
        self.offspring = Offspring.none(self.dim)
        self.before_feeding = self.before_migration = np.empty((0, self.dim))

    def _add_workers(self, points: Floats, values: Floats, nests: Ints) -> None:
        """Give each new worker a number that no other worker of the run has."""
        super()._add_workers(points, values, nests)
        ids = self.workers_born + np.arange(len(points))
        self.workers.ids = np.concatenate((self.workers.ids, ids))
        self.workers_born += len(points)

    def mate(self) -> None:
        """End the last generation's lines, because their workers may die now."""
        self.lines = None
        super().mate()

    def feed(self) -> None:
        self.before_feeding = self.offspring.points.copy()
        self.fed_offspring = np.empty(0, dtype=np.intp)
        self.queens_replaced = 0
        self.founded_nests = ()
        super().feed()

    def _feed_breeders(self, breeders: Ints, workers: Ints) -> None:
        super()._feed_breeders(breeders, workers)
        self.fed_offspring = breeders

    def _replace_queen(self, nest: int, point: Floats, value: float) -> None:
        super()._replace_queen(nest, point, value)
        self.queens_replaced += 1

    def _found_nest(self, point: Floats, value: float) -> None:
        super()._found_nest(point, value)
        self.founded_nests += (len(self.nests) - 1,)
        self.events.append("Nest founded")

    def _divide_into_lines(self) -> Lines:
        self.lines = super()._divide_into_lines()
        return self.lines

    def migrate(self) -> None:
        self.before_migration, old_values = self.nests.queens.copy(), self.nests.queen_values.copy()
        super().migrate()
        self.migrated_nests = np.flatnonzero(self.nests.queen_values < old_values)

    # The picture, the sentences and the gauges

    def scene(self) -> Iterator[Layer]:
        """Yield the nests and their ants, and then what has happened in this generation."""
        nests, workers, offspring = self.nests, self.workers, self.offspring
        numbers = np.arange(len(nests))
        yield Layer(BOUNDARY, nests.queens, radius=nests.boundary, groups=numbers)
        yield Layer(QUEEN, nests.queens, values=nests.queen_values, groups=numbers)
        yield Layer(
            MALE,
            nests.males.reshape(-1, self.dim),
            values=nests.male_values.ravel(),
            groups=numbers.repeat(self.p.males),
            strength=0.6,
        )
        yield Layer(
            WORKER, workers.points, values=workers.values, ids=workers.ids, groups=workers.nest
        )
        yield Layer(
            MATING, offspring.mothers, offspring.fathers, groups=offspring.nest, strength=0.35
        )
        yield Layer(BROOD, offspring.points, values=offspring.values, groups=offspring.nest)
        fed, migrated = self.fed_offspring, self.migrated_nests
        yield Layer(FEEDING, self.before_feeding[fed], offspring.points[fed])
        founded = list(self.founded_nests)
        yield Layer(FOUNDED, nests.queens[founded], values=nests.queen_values[founded])
        yield Layer(MIGRATION, self.before_migration[migrated], nests.queens[migrated])
        if self.lines:
            yield from self._line_layers(self.lines)

    def _line_layers(self, lines: Lines) -> Iterator[Layer]:
        """Yield the landmarks, and the strokes that join each worker to what is ahead of it."""
        points, nest = self.workers.points, self.workers.nest
        leaders = np.flatnonzero(lines.place == 0)
        landmarks = self.nests.landmarks[nest[leaders], lines.line[leaders]]
        yield Layer(LANDMARK, landmarks, groups=nest[leaders])
        yield Layer(HEADING, points[leaders], landmarks, groups=nest[leaders])
        followers = np.flatnonzero(lines.place > 0)
        ahead = followers - self.p.lines
        yield Layer(LINE, points[followers], points[ahead], groups=nest[followers])

    def narrate(self, phase: str) -> str:
        """Return the sentence on what the phase has just done."""
        return SENTENCES[phase](self) if phase in SENTENCES else ""

    def gauges(self) -> dict[str, float]:
        """Return the size of the colony, and how far the best nest searches."""
        return {
            "Workers": len(self.workers),
            "Nests": len(self.nests),
            "Best nest's reach": self.nests.reach[self.nests.queen_values.argmin()],
        }

    def focus(self) -> Box:
        """Return the region in which the best nest searches."""
        best = self.nests.queen_values.argmin()
        queen, radius = self.nests.queens[best], self.nests.reach[best]
        workers = self.workers.points[self.workers.nest == best]
        # In a ball of many variables, each variable stays far nearer to the centre than the radius.
        if (self.p.reading == "literal" or self.dim > 2) and len(workers):
            radius = np.median(np.abs(workers - queen).max(axis=1))
        return queen - 3 * radius, queen + 3 * radius

"""The life cycle as a viewer sees it: its name, its picture and its gauges."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

import numpy as np

from ...common.arrays import Box
from ..scene import Layer, Role
from . import old_pickles
from .adaptive import LifecycleWithReadings
from .records import Lines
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
from .sentences import SENTENCES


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

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(old_pickles.upgraded(state))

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

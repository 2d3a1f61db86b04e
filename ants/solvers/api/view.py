"""API as a viewer sees it: its name, its picture and its gauges."""

from collections import deque
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

import numpy as np

from ...common.arrays import Flags, Floats, Ints
from ..scene import Layer, Role
from ..summaries import with_summary
from . import old_pickles
from .algorithm import ApiAlgorithm
from .records import TandemRun
from .roles import (
    ANT,
    CATCH,
    LOCAL_REACH,
    MISS,
    NEST,
    NEST_MOVE,
    PAST_NEST,
    PATH,
    REACHES,
    ROLES,
    SITE,
    SITE_REACH,
    TANDEM,
)
from .sentences import SENTENCES, summary


@with_summary(summary)
class Api(ApiAlgorithm):
    """API, with its picture and its sentences."""

    name = "api"
    title = "API"
    colour = "#d55e00"
    glossary_terms: ClassVar[Mapping[str, str]] = {
        "API": "An algorithm named after the ant Pachycondyla apicalis "
        "(not a programming interface)."
    }
    roles: ClassVar[tuple[Role, ...]] = ROLES
    phase_roles: ClassVar[Mapping[str, tuple[Role, ...]]] = {
        "choose": (ANT, SITE, PATH, NEST, SITE_REACH),
        "explore": (ANT, CATCH, MISS, LOCAL_REACH),
        "forget": (SITE,),
        "recruit": (TANDEM,),
        "relocate": (NEST, NEST_MOVE, PAST_NEST, REACHES),
    }

    past_nests: deque[Floats]
    nest_value = np.inf
    created_before: Flags
    """Whether each ant created a site in the previous generation."""
    site_values: Floats
    """The value of each ant's site before it explored."""
    has_explored = False
    forgotten = 0
    tandem_run: TandemRun | None = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(old_pickles.upgraded(state))

    # Each of these methods runs a step of the algorithm, and notes what a viewer needs to know.

    def start(self) -> None:
        super().start()
        self.probe_values = np.full(self.p.ants, np.inf)
        self.past_nests = deque(maxlen=20)

    def _reset_memories(self) -> None:
        """Show all the ants in the nest."""
        super()._reset_memories()
        self.creating = np.zeros(self.p.ants, dtype=bool)
        self.centres = self.probes = np.tile(self.nest, (self.p.ants, 1))

    def choose(self) -> None:
        """Show each ant at the place that it has chosen."""
        self.created_before, self.has_explored = self.creating, False
        super().choose()
        self.probes = self.centres

    def explore(self) -> None:
        self.site_values = self.sites.values[self.chosen]
        super().explore()
        self.has_explored = True

    def forget(self) -> None:
        """Count the forgotten sites. Only a site that was just explored can be one of them."""
        super().forget()
        self.forgotten = int(np.count_nonzero(self.sites.empty[self.chosen]))

    def recruit(self) -> None:
        self.tandem_run = None
        super().recruit()

    def _copy_site(self, better: int, worse: int) -> None:
        points = self.sites.points
        self.tandem_run = TandemRun(better, worse, points[worse].copy(), points[better].copy())
        super()._copy_site(better, worse)

    def _move_nest(self) -> None:
        old_nest = self.nest
        super()._move_nest()
        self.nest_value = self.best_value
        if not np.array_equal(self.nest, old_nest):
            self.past_nests.append(old_nest)
            self.events.append("Nest move")

    # The picture, the sentences and the gauges

    def scene(self) -> Iterator[Layer]:
        """Yield the nest, the ants and their sites, and what has happened in this generation."""
        yield from self._nest_layers()
        remembered = np.flatnonzero(~self.sites.empty)
        if not len(remembered):
            yield Layer(ANT, self.probes)
            return
        yield Layer(ANT, self.probes, values=self._values_under_ants())
        yield from self._site_layers(remembered)
        if self.p.encoding == "real":
            yield self._probe_areas()
        for role, ants in ((CATCH, self.successful), (MISS, ~self.successful)):
            yield Layer(role, self.probes[ants], values=self.probe_values[ants])
        if self.tandem_run:
            yield Layer(TANDEM, self.tandem_run.old_site, self.tandem_run.new_site)

    def _nest_layers(self) -> Iterator[Layer]:
        """Yield the nest, the ants' ranges around it, and its earlier places."""
        yield Layer(NEST, self.nest, values=self.nest_value if self.nest_value < np.inf else None)
        if self.p.encoding == "real":  # The points that flipped bits can reach do not form a box.
            yield Layer(SITE_REACH, self.nest - self.site_reach, self.nest + self.site_reach)
        if self.past_nests:
            yield Layer(PAST_NEST, self.past_nests)
            yield Layer(NEST_MOVE, self.past_nests[-1], self.nest)

    def _site_layers(self, rows: Ints) -> Iterator[Layer]:
        """Yield these sites and the paths to them. They fade as the ants' patience runs out."""
        points, values = self.sites.points[rows], self.sites.values[rows]
        patience = self.p.patience or np.inf
        strength = 1 - 0.85 * np.minimum(self.sites.failures[rows] / patience, 1)
        yield Layer(PATH, self.nest, points, ids=rows, strength=0.55 * strength)
        yield Layer(SITE, points, values=values, ids=rows, strength=strength)

    def _values_under_ants(self) -> Floats | None:
        """Return the value at each ant's place, or None while some ants wait in the nest."""
        if self.has_explored:
            return self.probe_values
        return None if self.creating.any() else self.sites.values[self.chosen]

    def _probe_areas(self) -> Layer:
        """Return the area around each ant's site. An ant that waits in the nest has none."""
        ants = np.flatnonzero(self.has_explored | ~self.creating)
        sites = np.where(self.creating[:, None], self.probes, self.centres)[ants]
        reach = self.local_reach[ants]
        return Layer(LOCAL_REACH, sites - reach, sites + reach, ids=ants)

    def narrate(self, phase: str) -> str:
        """Return the sentence on what the phase has just done."""
        return SENTENCES[phase](self) if phase in SENTENCES else ""

    def gauges(self) -> dict[str, float]:
        """Return how many explorations were successful, and how many sites there are."""
        return {
            "Probes that caught prey": int(np.count_nonzero(self.successful)),
            "Sites remembered": int(np.count_nonzero(~self.sites.empty)),
        }

"""API on tours. Only its two operators change, as the end of the paper's section 5 proposes.

O_rand gives a random tour. O_explo makes between 1 and A·n random 2-opt moves, where n is the
number of cities. The paper gives no number of moves, so we copy its rule for strings of bits.
"""

from collections.abc import Iterator, Mapping
from typing import ClassVar

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted
from ...problems.tours.space import TOURS
from ..api import Api
from ..scene import Layer, Role
from ..solver import phase
from ..summaries import with_summary
from .layers import ADDED, REMOVED, Move

NEST = Role(
    "Nest", "line", "warm", "The tour from which the ants create their sites.", size=4, minor=True
)
SITE = Role(
    "Hunting site",
    "line",
    "solver",
    "A tour that one ant remembers and tries to improve.",
    size=3.4,
)
_MOVES = "The most 2-opt moves with which {}, as a share of the number of cities. It is at least 1."


@with_summary("Each ant changes a tour that it remembers, and keeps the change if it is shorter.")
class ApiOnTours(Api):
    searched_space = TOURS
    setup = "Let the nest be a random tour."
    roles = (NEST, SITE, REMOVED, ADDED)
    phase_roles: ClassVar[Mapping[str, tuple[Role, ...]]] = {
        "choose": (NEST, SITE),
        "explore": (SITE, REMOVED, ADDED),
        "forget": (SITE,),
        "recruit": (SITE,),
        "relocate": (NEST,),
    }
    unused_parameters = frozenset({"nest_x", "nest_y", "encoding", "bits"})
    parameter_helps: ClassVar[Mapping[str, str]] = {
        "ants": "The number of ants. Each ant evaluates one tour in each generation.",
        "site_min": _MOVES.format("the first ant creates a site from the nest"),
        "site_max": _MOVES.format("the last ant creates a site from the nest"),
        "local_min": _MOVES.format("the first ant probes around its site"),
        "local_max": _MOVES.format("the last ant probes around its site"),
    }

    def _o_rand(self) -> Floats:
        tour: Floats = self.uniform(1)[0]
        return tour

    def _o_explo(self, centres: Floats, reach: Floats) -> Floats:
        return self.around(centres, reach)

    @phase(
        "Each ant changes its site's tour by a few 2-opt moves, and keeps the result if it is "
        "shorter. A new site is made from the nest's tour in the same way."
    )
    def explore(self) -> None:
        super().explore()

    @phase(
        "Every T generations, let the nest be the best tour found since its last move, and erase "
        "all the sites. If T is 0, the nest never moves."
    )
    def relocate(self) -> None:
        super().relocate()

    def scene(self) -> Iterator[Layer]:
        """Yield one ant's site, with the move that it has tried there."""
        ant = self._example()
        if ant is not None:
            yield Layer(SITE, self.centres[ant], values=self.site_values[ant])
            yield from self._move_of(ant).layers()
        elif not self.sites.empty.all():
            best = self.sites.values.argmin()
            yield Layer(SITE, self.sites.points[best], values=self.sites.values[best])

    def _example(self) -> int | None:
        """Return the ant with the shortest probe. One that improved its site comes first."""
        if not self.has_explored or self.sites.empty.all():
            return None
        explorers = ~self.creating & (self.probe_values < np.inf)
        for ants in (explorers & self.successful, explorers):
            if ants.any():
                return int(np.where(ants, self.probe_values, np.inf).argmin())
        return None

    def _move_of(self, ant: int) -> Move:
        rise = self.probe_values[ant] - self.site_values[ant]
        return Move(self.centres[ant], self.probes[ant], rise, bool(self.successful[ant]))

    def narrate(self, phase: str) -> str:
        nest = Layer(NEST, self.nest, labels=["The nest's tour"])
        if phase == "start":
            ants = counted(self.p.ants, "ant")
            return self.say(
                f"The run starts with {ants} in the nest, which is a random tour.", nest
            )
        if phase == "choose" and self.creating.any():
            ants = counted(int(self.creating.sum()), "ant")
            return self.say(f"{ants} must create a hunting site from the nest's tour.", nest)
        if phase == "choose":
            text = "Each ant goes to one of its hunting sites, which are the tours it remembers."
            return self.say(f"{text} The shortest site is shown.", *self.scene())
        if phase == "explore":
            return self._tell_probe()
        if phase == "recruit" and self.tandem_run:
            site = Layer(SITE, self.tandem_run.new_site, labels=["The copied site"])
            return self.say(super().narrate(phase), site)
        return super().narrate(phase)

    def _tell_probe(self) -> str:
        if (ant := self._example()) is None:
            length = self.shown(self.probe_values.min())
            return self.say(
                "Each ant changes the nest's tour, and remembers the result as a new site. The "
                f"shortest new site has the length {length}.",
                Layer(
                    SITE, self.probes[self.probe_values.argmin()], labels=[f"New site: {length}"]
                ),
            )
        winners = np.count_nonzero(self.successful & ~self.creating)
        return self.say(
            f"{winners} of {counted(self.p.ants, 'ant')} improved a site. Ant {ant + 1} is shown. "
            f"{self._move_of(ant).sentence()}",
            *self.scene(),
        )

"""API: the foraging of Pachycondyla apicalis (Monmarché, Venturini and Slimane).

Section and figure numbers are the paper's.
"""

from collections import deque
from collections.abc import Iterator

import numpy as np

from ..arrays import Flags, Floats
from ..spelling import counted
from .parameters import Parameters, parameter
from .scene import Layer, Role
from .solver import Solver, phase

AMPLITUDE = (1e-6, 1)


class ApiParameters(Parameters):
    ants: int = parameter(
        20, "Ants", "Each makes one probe a generation.", range=(1, 500), symbol="n", common=True
    )
    sites: int = parameter(
        2,
        "Sites for each ant",
        "How many hunting sites an ant remembers.",
        range=(1, 20),
        symbol="p",
        common=True,
    )
    nest_period: int = parameter(
        50,
        "Nest moves every",
        "Generations between nest moves. 0 is never.",
        range=(0, 1000),
        symbol="T",
        common=True,
    )
    recruitment: bool = parameter(
        True, "Tandem recruitment", "One ant leads another to its best site.", common=True
    )
    patience: int = parameter(
        50,
        "Patience",
        "Failures in a row that a site survives. 0 never forgets.",
        range=(0, 1000),
        symbol="P_local",
    )
    site_min: float = parameter(
        0.01,
        "Site reach, first ant",
        "How far from the nest it starts a site, in box widths.",
        range=AMPLITUDE,
        symbol="A_site(1)",
    )
    site_max: float = parameter(
        1.0,
        "Site reach, last ant",
        "The ants between are spaced geometrically.",
        range=AMPLITUDE,
        symbol="A_site(n)",
    )
    local_min: float = parameter(
        0.001,
        "Local reach, first ant",
        "How far from a site it probes, in box widths.",
        range=AMPLITUDE,
        symbol="A_local(1)",
    )
    local_max: float = parameter(
        0.1,
        "Local reach, last ant",
        "A lone ant counts as the last.",
        range=AMPLITUDE,
        symbol="A_local(n)",
    )
    nest_x: float | None = parameter(
        None, "First nest, across", "From 0, left, to 1, right. Or click the map.", range=(0, 1)
    )
    nest_y: float | None = parameter(
        None, "First nest, up", "From 0, bottom, to 1, top. Auto is random.", range=(0, 1)
    )


REACHES = Role(
    "An ant's range", "dashed box", "quiet", "Where it may start a site or probe.", minor=True
)
SITE_REACH = Role(
    "Chosen ant's range",
    "dashed box",
    "violet",
    "Where it may start a site. Click an ant.",
    chosen=True,
    minor=True,
)
LOCAL_REACH = Role(
    "Chosen ant's probe area",
    "box",
    "violet",
    "Where it probes around its site.",
    glides=True,
    chosen=True,
    minor=True,
)
TETHER = Role(
    "Path to a site",
    "line",
    "solver",
    "Ties a site to the nest.",
    size=0.6,
    glides=True,
    minor=True,
)
PAST_NEST = Role("Past nest", "nest", "quiet", "Where the nest has been.", size=1.1, minor=True)
NEST_MOVE = Role("Nest move", "arrow", "ink", "The latest move of the nest.", minor=True)
NEST = Role("Nest", "nest", "warm", "Sites are started around it.", size=2.9, glides=True)
SITE = Role("Hunting site", "site", "solver", "Fades as its ant's patience runs out.", glides=True)
MISS = Role(
    "Failed probe", "cross", "poor", "No better than its site.", size=0.9, fleeting=True, minor=True
)
CATCH = Role(
    "Prey caught",
    "ring",
    "good",
    "A better point: the site moves here.",
    size=0.65,
    fleeting=True,
    minor=True,
)
TANDEM = Role(
    "Tandem run",
    "arrow",
    "cool",
    "An ant gives up its best site for a better ant's.",
    size=1.3,
    fleeting=True,
    minor=True,
)
ANT = Role("Ant", "ant", "ink", "Hunts alone, one probe a generation.", size=0.9, glides=True)


class Api(Solver[ApiParameters]):
    name = "api"
    title = "API"
    colour = "#d55e00"
    setup = "Put the nest at a random place."
    roles = (
        REACHES,
        SITE_REACH,
        LOCAL_REACH,
        TETHER,
        PAST_NEST,
        NEST_MOVE,
        NEST,
        SITE,
        TANDEM,
        ANT,
        MISS,
        CATCH,
    )

    def start(self) -> None:
        p = self.p
        self.a_site = self._amplitudes(p.site_min, p.site_max)  # 3.2
        self.a_local = self._amplitudes(p.local_min, p.local_max)  # 3.3
        self.nest = self.uniform(1)[0]
        for axis, share in enumerate((p.nest_x, p.nest_y)[: self.dim]):
            if share is not None:
                self.nest[axis] = self.low[axis] + share * self.width[axis]
        self.past_nests: deque[Floats] = deque(maxlen=20)
        # All memories share flat arrays: ant i owns the slots from first[i] to first[i] + p - 1.
        self.first = np.arange(p.ants) * p.sites
        self.slot = self.first
        self._erase_memories()
        self.probe_values = np.full(p.ants, np.inf)
        self.tandem: tuple[int, int, Floats, Floats] | None = None
        self.forgotten = 0

    def _amplitudes(self, first: float, last: float) -> Floats:
        reaches: Floats = np.geomspace(last, first, self.p.ants)[::-1, None] * self.width
        return reaches

    def _erase_memories(self) -> None:
        """An empty slot lies at the nest, so starting a site is a probe like any other."""
        ants, slots = self.p.ants, self.p.ants * self.p.sites
        self.sites = np.tile(self.nest, (slots, 1))
        self.values = np.full(slots, np.inf)
        self.failures = np.zeros(slots, dtype=int)
        self.empty = np.ones(slots, dtype=bool)
        self.lucky = np.zeros(ants, dtype=bool)
        self.founders: Flags | None = None
        self.centres = self.probes = np.tile(self.nest, (ants, 1))
        self.best_place, self.best_value = self.nest, np.inf

    @phase(
        "Each ant starts a site near the nest if it lacks one. If not, it returns to the site "
        "where it just caught prey, or picks one of its sites at random.",
        ANT,
        SITE,
        TETHER,
        NEST,
        SITE_REACH,
    )
    def choose(self) -> None:
        drawn = self.first + (self.rng.random(self.p.ants) * self.p.sites).astype(int)
        self.slot = np.where(self.lucky, self.slot, drawn)
        self.founders = None
        if np.count_nonzero(self.empty):
            empty = self.empty.reshape(self.p.ants, -1)
            self.founders = np.asarray(empty.any(axis=1))
            self.slot = np.where(self.founders, self.first + empty.argmax(axis=1), self.slot)
        self.centres = self.probes = self.sites.take(self.slot, 0)

    @phase(
        "Each ant probes one point nearby. If that is better, the site moves there.",
        ANT,
        CATCH,
        MISS,
        LOCAL_REACH,
    )
    def explore(self) -> None:
        slot, founders = self.slot, self.founders
        reach = self.a_local
        if founders is not None:
            reach = np.where(founders[:, None], self.a_site, reach)
        self.probes = self.around(self.centres, reach)  # O_explo
        self.probe_values = values = self.evaluate(self.probes)
        self.lucky = values < self.values[slot]
        if founders is not None:
            self.lucky |= founders
            self.empty[slot] = False
        self.failures[slot] += 1
        winners = self.lucky.nonzero()[0]
        if len(winners):
            caught = slot[winners]
            self.sites[caught] = self.probes.take(winners, 0)
            self.values[caught] = values[winners]
            self.failures[caught] = 0
        best = values.argmin()
        if values[best] < self.best_value:
            self.best_place, self.best_value = self.probes[best], values[best]

    @phase("Forget every site that has failed more than P times in a row.", SITE)
    def forget(self) -> None:
        self.forgotten = 0
        if 0 < self.p.patience < self.failures[self.failures.argmax()]:
            barren = self.failures > self.p.patience
            self.sites[barren], self.values[barren] = self.nest, np.inf
            self.failures[barren], self.empty[barren] = 0, True
            self.forgotten = int(barren.sum())

    @phase("Pick two ants. The one with the worse best site takes over the other's.", TANDEM)
    def recruit(self) -> None:
        self.tandem = None
        ants = self.p.ants
        if not self.p.recruitment or ants < 2:
            return
        one, other = divmod(int(self.rng.random() * ants * (ants - 1)), ants - 1)
        better, worse = self._best_slot(one), self._best_slot(other + (other >= one))
        if self.values[worse] < self.values[better]:
            better, worse = worse, better
        if self.values[better] < self.values[worse]:  # 3.4
            self.tandem = (better, worse, self.sites[worse].copy(), self.sites[better].copy())
            self.sites[worse], self.values[worse] = self.sites[better], self.values[better]
            self.failures[worse], self.empty[worse] = 0, False

    def _best_slot(self, ant: int) -> int:
        first = ant * self.p.sites
        return first + int(self.values[first : first + self.p.sites].argmin())

    @phase(
        "Every T generations, move the nest to the best point since its last move, and erase "
        "all sites.",
        NEST,
        NEST_MOVE,
        PAST_NEST,
        REACHES,
    )
    def relocate(self) -> None:
        if self.p.nest_period and self.generation % self.p.nest_period == 0:
            self.past_nests.append(self.nest)
            self.nest, self.nest_value = self.best_place, self.best_value
            self._erase_memories()
            self.events.append("Nest move")

    def scene(self) -> Iterator[Layer]:
        known = (~self.empty).nonzero()[0]
        sites = self.sites[known]
        lifetime = self.p.patience or np.inf
        strength = 1 - 0.85 * np.minimum(self.failures[known] / lifetime, 1)
        yield Layer(NEST, self.nest)
        yield Layer(SITE_REACH, self.nest - self.a_site, self.nest + self.a_site)
        if self.past_nests:
            yield Layer(PAST_NEST, self.past_nests)
            yield Layer(NEST_MOVE, self.past_nests[-1], self.nest)
        if not len(known):
            yield Layer(ANT, self.probes)
            return
        probed = self.probes is not self.centres
        yield Layer(
            ANT, self.probes, values=self.probe_values if probed else self.values[self.slot]
        )
        yield Layer(TETHER, self.nest, sites, ids=known, strength=0.55 * strength)
        yield Layer(SITE, sites, values=self.values[known], ids=known, strength=strength)
        centres = self.centres
        if self.founders is not None:
            centres = np.where(self.founders[:, None], self.probes, centres)
        yield Layer(LOCAL_REACH, centres - self.a_local, centres + self.a_local)
        for role, ants in ((CATCH, self.lucky), (MISS, ~self.lucky)):
            yield Layer(role, self.probes[ants], values=self.probe_values[ants])
        if self.tandem:
            yield Layer(TANDEM, *self.tandem[2:])

    def gauges(self) -> dict[str, float]:
        return {
            "Probes that caught prey": int(np.count_nonzero(self.lucky)),
            "Sites remembered": len(self.empty) - int(np.count_nonzero(self.empty)),
        }

    def narrate(self, phase: str) -> str:
        if phase == "start":
            ants = counted(self.p.ants, "ant")
            nest = Layer(NEST, self.nest, labels=[f"The nest, with {ants}"])
            return self.say(f"The nest is placed, with {ants} in it and no sites yet.", nest)
        tell = {
            "choose": self._tell_choice,
            "explore": self._tell_probe,
            "forget": self._tell_forgetting,
            "recruit": self._tell_tandem,
        }
        return tell.get(phase, self._tell_move)()

    def _range(self, centre: Floats, reach: Floats, label: str) -> Layer:
        low, high = np.maximum(centre - reach, self.low), np.minimum(centre + reach, self.high)
        return Layer(REACHES, low, high, labels=[label])

    def _tell_choice(self) -> str:
        ants = self.p.ants
        if self.founders is not None:
            founders = self.founders.nonzero()[0]
            ant = founders[3 * len(founders) // 4]
            return self.say(
                f"{counted(len(founders), 'ant')} of {ants} must start a site. "
                f"Ant {ant + 1} sets out from the nest, for any point within its own range.",
                self._range(self.nest, self.a_site[ant], f"Ant {ant + 1}'s range"),
                Layer(NEST, self.nest, labels=["Nest"]),
            )
        lucky = self.lucky.nonzero()[0]
        ant = lucky[-1] if len(lucky) else 3 * ants // 4
        why = "the site that has just given it prey" if len(lucky) else "a site picked at random"
        own = self.sites[self.first[ant] : self.first[ant] + self.p.sites]
        return self.say(
            f"Each ant goes to one of its hunting sites. Ant {ant + 1} goes to {why}.",
            Layer(TETHER, self.nest, own),
            Layer(SITE, own),
            Layer(NEST, self.nest, labels=["Nest"]),
            Layer(ANT, self.probes[ant], labels=[f"Ant {ant + 1}, at its site"]),
        )

    def _tell_probe(self) -> str:
        values = self.probe_values
        hunters = np.ones(self.p.ants, bool) if self.founders is None else ~self.founders
        if not hunters.any():
            best = self.shown(values.min())
            return self.say(
                f"Each ant starts a site where it lands. The best new site has the value {best}.",
                Layer(SITE, self.probes),
                Layer(ANT, self.probes[values.argmin()], labels=[f"Best new site: {best}"]),
                Layer(NEST, self.nest, labels=["Nest"]),
            )
        winners = (self.lucky & hunters).nonzero()[0]
        ant = (winners if len(winners) else hunters.nonzero()[0])[-1]
        site, probe, value = self.centres[ant], self.probes[ant], self.shown(values[ant])
        outcome = "better, so its site moves there" if len(winners) else "no better than its site"
        return self.say(
            f"{len(winners)} of {counted(int(hunters.sum()), 'probe')} found a better point. "
            f"Ant {ant + 1} finds {value}: {outcome}.",
            self._range(site, self.a_local[ant], ""),
            Layer(SITE, site, labels=["Its old site" if len(winners) else "Its site"]),
            Layer(CATCH, self.probes[winners]) if len(winners) else Layer(MISS, probe),
            Layer(ANT, probe, labels=[f"Ant {ant + 1} finds {value}"]),
        )

    def _tell_forgetting(self) -> str:
        if not self.forgotten:
            most = counted(int(self.failures.max()), "failure")
            limit = f"the limit is {self.p.patience}" if self.p.patience else "there is no limit"
            text = f"No site is forgotten: the longest dry spell is {most}, and {limit}."
            return self.say(text, idle=True)
        barren = self.centres[self.empty[self.slot]]
        return self.say(
            f"{counted(self.forgotten, 'site')} gave no prey more than {self.p.patience} times in "
            "a row, and will be forgotten.",
            Layer(SITE, barren),
            Layer(SITE, barren[:1], labels=["Forgotten"]),
        )

    def _tell_tandem(self) -> str:
        if not (self.p.recruitment and self.p.ants > 1):
            return self.say("There is no recruitment in this run.", idle=True)
        if not self.tandem:
            same = "The two ants' best sites are equally good, so neither leads."
            return self.say(same, idle=True)
        better, worse, left, joined = self.tandem
        leader, follower = better // self.p.sites + 1, worse // self.p.sites + 1
        value = self.shown(self.values[better])
        return self.say(
            f"Ant {leader} leads ant {follower} to its site, of value {value}.",
            Layer(TANDEM, left, joined),
            Layer(ANT, joined, labels=[f"Ant {leader}: the better site"]),
            Layer(ANT, left, labels=[f"Ant {follower} leaves its own"]),
        )

    def _tell_move(self) -> str:
        period = self.p.nest_period
        if not period:
            return self.say("The nest never moves in this run.", idle=True)
        if not self.events:
            wait = counted(-self.generation % period, "generation")
            return self.say(f"The nest stays; it moves in {wait}.", idle=True)
        old, value = self.past_nests[-1], self.shown(self.nest_value)
        return self.say(
            f"The nest moves to the best point since its last move, of value {value}, "
            "and all sites are erased.",
            Layer(PAST_NEST, old, labels=["Old nest"]),
            Layer(NEST_MOVE, old, self.nest),
            Layer(NEST, self.nest, labels=[f"New nest: {value}"]),
        )

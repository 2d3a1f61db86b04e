"""What there is to see and to say of API. Each sentence follows one ant."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats
from ..spelling import counted
from .api_bits import most_flips
from .scene import Layer, Role

if TYPE_CHECKING:
    from .api import Api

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
ROLES = (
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


def scene(colony: "Api") -> Iterator[Layer]:
    known = (~colony.empty).nonzero()[0]
    sites = colony.sites[known]
    lifetime = colony.p.patience or np.inf
    strength = 1 - 0.85 * np.minimum(colony.failures[known] / lifetime, 1)
    yield Layer(NEST, colony.nest)
    if real := colony.p.encoding == "real":  # Flipped bits keep to no box.
        yield Layer(SITE_REACH, colony.nest - colony.a_site, colony.nest + colony.a_site)
    if colony.past_nests:
        yield Layer(PAST_NEST, colony.past_nests)
        yield Layer(NEST_MOVE, colony.past_nests[-1], colony.nest)
    if not len(known):
        yield Layer(ANT, colony.probes)
        return
    probed = colony.probes is not colony.centres
    yield Layer(
        ANT, colony.probes, values=colony.probe_values if probed else colony.values[colony.slot]
    )
    yield Layer(TETHER, colony.nest, sites, ids=known, strength=0.55 * strength)
    yield Layer(SITE, sites, values=colony.values[known], ids=known, strength=strength)
    centres = colony.centres
    if colony.founders is not None:
        centres = np.where(colony.founders[:, None], colony.probes, centres)
    if real:
        yield Layer(LOCAL_REACH, centres - colony.a_local, centres + colony.a_local)
    for role, ants in ((CATCH, colony.lucky), (MISS, ~colony.lucky)):
        yield Layer(role, colony.probes[ants], values=colony.probe_values[ants])
    if colony.tandem:
        yield Layer(TANDEM, *colony.tandem[2:])


def narrate(colony: "Api", phase: str) -> str:
    if phase == "start":
        ants = counted(colony.p.ants, "ant")
        nest = Layer(NEST, colony.nest, labels=[f"The nest, with {ants}"])
        return colony.say(f"The nest is placed, with {ants} in it and no sites yet.", nest)
    tell = {
        "choose": _tell_choice,
        "explore": _tell_probe,
        "forget": _tell_forgetting,
        "recruit": _tell_tandem,
    }
    return tell.get(phase, _tell_move)(colony)


def _range(colony: "Api", centre: Floats, reach: Floats, label: str) -> Layer:
    low, high = np.maximum(centre - reach, colony.low), np.minimum(centre + reach, colony.high)
    if colony.p.encoding == "binary":
        return Layer(REACHES, np.empty((0, colony.dim)), np.empty((0, colony.dim)))
    return Layer(REACHES, low, high, labels=[label])


def _tell_choice(colony: "Api") -> str:
    ants = colony.p.ants
    if colony.founders is not None:
        founders = colony.founders.nonzero()[0]
        ant = founders[3 * len(founders) // 4]
        if colony.p.encoding == "binary":
            most = most_flips(colony.a_site[ant, :1] / colony.width[0], colony.dim * colony.p.bits)
            return colony.say(
                f"{counted(len(founders), 'ant')} of {ants} must start a site. Ant {ant + 1} will "
                f"flip up to {counted(int(most[0]), 'bit')} of the nest's place.",
                Layer(NEST, colony.nest, labels=[f"Ant {ant + 1}, in the nest"]),
            )
        return colony.say(
            f"{counted(len(founders), 'ant')} of {ants} must start a site. "
            f"Ant {ant + 1} sets out from the nest, for any point within its own range.",
            _range(colony, colony.nest, colony.a_site[ant], f"Ant {ant + 1}'s range"),
            Layer(NEST, colony.nest, labels=["Nest"]),
        )
    lucky = colony.lucky.nonzero()[0]
    ant = lucky[-1] if len(lucky) else 3 * ants // 4
    why = "the site that has just given it prey" if len(lucky) else "a site picked at random"
    own = colony.sites[colony.first[ant] : colony.first[ant] + colony.p.sites]
    return colony.say(
        f"Each ant goes to one of its hunting sites. Ant {ant + 1} goes to {why}.",
        Layer(TETHER, colony.nest, own),
        Layer(SITE, own),
        Layer(NEST, colony.nest, labels=["Nest"]),
        Layer(ANT, colony.probes[ant], labels=[f"Ant {ant + 1}, at its site"]),
    )


def _tell_probe(colony: "Api") -> str:
    values = colony.probe_values
    hunters = np.ones(colony.p.ants, bool) if colony.founders is None else ~colony.founders
    if not hunters.any():
        best = colony.shown(values.min())
        return colony.say(
            f"Each ant starts a site where it lands. The best new site has the value {best}.",
            Layer(SITE, colony.probes),
            Layer(ANT, colony.probes[values.argmin()], labels=[f"Best new site: {best}"]),
            Layer(NEST, colony.nest, labels=["Nest"]),
        )
    winners = (colony.lucky & hunters).nonzero()[0]
    ant = (winners if len(winners) else hunters.nonzero()[0])[-1]
    site, probe, value = colony.centres[ant], colony.probes[ant], colony.shown(values[ant])
    outcome = "better, so its site moves there" if len(winners) else "no better than its site"
    return colony.say(
        f"{len(winners)} of {counted(int(hunters.sum()), 'probe')} found a better point. "
        f"Ant {ant + 1} finds {value}: {outcome}.",
        _range(colony, site, colony.a_local[ant], ""),
        Layer(SITE, site, labels=["Its old site" if len(winners) else "Its site"]),
        Layer(CATCH, colony.probes[winners]) if len(winners) else Layer(MISS, probe),
        Layer(ANT, probe, labels=[f"Ant {ant + 1} finds {value}"]),
    )


def _tell_forgetting(colony: "Api") -> str:
    if not colony.forgotten:
        most = counted(int(colony.failures.max()), "failure")
        limit = f"the limit is {colony.p.patience}" if colony.p.patience else "there is no limit"
        text = f"No site is forgotten: the longest dry spell is {most}, and {limit}."
        return colony.say(text, idle=True)
    barren = colony.centres[colony.empty[colony.slot]]
    return colony.say(
        f"{counted(colony.forgotten, 'site')} gave no prey more than {colony.p.patience} times in "
        "a row, and will be forgotten.",
        Layer(SITE, barren),
        Layer(SITE, barren[:1], labels=["Forgotten"]),
    )


def _tell_tandem(colony: "Api") -> str:
    if not (colony.p.recruitment and colony.p.ants > 1):
        return colony.say("There is no recruitment in this run.", idle=True)
    if not colony.tandem:
        same = "The two ants' best sites are equally good, so neither leads."
        return colony.say(same, idle=True)
    better, worse, left, joined = colony.tandem
    leader, follower = better // colony.p.sites + 1, worse // colony.p.sites + 1
    value = colony.shown(colony.values[better])
    return colony.say(
        f"Ant {leader} leads ant {follower} to its site, of value {value}.",
        Layer(TANDEM, left, joined),
        Layer(ANT, joined, labels=[f"Ant {leader}: the better site"]),
        Layer(ANT, left, labels=[f"Ant {follower} leaves its own"]),
    )


def _tell_move(colony: "Api") -> str:
    period = colony.p.nest_period
    if not period:
        return colony.say("The nest never moves in this run.", idle=True)
    if not colony.events:
        wait = counted(-colony.generation % period, "generation")
        return colony.say(f"The nest stays; it moves in {wait}.", idle=True)
    old, value = colony.past_nests[-1], colony.shown(colony.nest_value)
    return colony.say(
        f"The nest moves to the best point since its last move, of value {value}, "
        "and all sites are erased.",
        Layer(PAST_NEST, old, labels=["Old nest"]),
        Layer(NEST_MOVE, old, colony.nest),
        Layer(NEST, colony.nest, labels=[f"New nest: {value}"]),
    )

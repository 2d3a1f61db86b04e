"""The sentences that explain each phase of API. Most of them follow one ant as an example."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...common.arrays import Floats
from ...common.formatting import counted
from ..phrases import comparison, shown_apart
from ..scene import Layer
from .binary import most_flips
from .parameters import ApiParameters
from .roles import ANT, CATCH, MISS, NEST, NEST_MOVE, PAST_NEST, PATH, REACHES, SITE, TANDEM

if TYPE_CHECKING:
    from .view import Api


def summary(p: ApiParameters) -> str:
    """Return what the algorithm does with these parameters, in one sentence."""
    start = "Each ant searches around its hunting sites, and the nest"
    if not p.nest_period:
        return f"{start} never moves."
    period = "generation" if p.nest_period == 1 else f"{p.nest_period:,} generations"
    return f"{start} moves to a good point every {period}."


def _range(colony: Api, centre: Floats, reach: Floats, label: str) -> Layer:
    """Return the box in which an ant picks a point. With binary encoding there is none."""
    low, high = np.maximum(centre - reach, colony.low), np.minimum(centre + reach, colony.high)
    if colony.p.encoding == "binary":
        return Layer(REACHES, np.empty((0, colony.dim)), np.empty((0, colony.dim)))
    return Layer(REACHES, low, high, labels=[label])


def _tell_start(colony: Api) -> str:
    ants = counted(colony.p.ants, "ant")
    return colony.say(
        f"The run starts with {ants} in the nest. There are no hunting sites yet.",
        Layer(NEST, colony.nest, labels=[f"The nest, with {ants}"]),
    )


def _tell_choice(colony: Api) -> str:
    if colony.creating.any():
        return _tell_need_of_sites(colony)
    successful = np.flatnonzero(colony.successful)
    ant = successful[-1] if len(successful) else 3 * colony.p.ants // 4
    first = colony.first_rows[ant]
    own = colony.sites.points[first : first + colony.p.sites]
    return colony.say(
        f"Each ant goes to a hunting site. Ant {ant + 1} {_choice_of(colony, ant)}.",
        Layer(PATH, colony.nest, own),
        Layer(SITE, own),
        Layer(NEST, colony.nest, labels=["Nest"]),
        Layer(ANT, colony.probes[ant], labels=[f"Ant {ant + 1}, at its site"]),
    )


def _choice_of(colony: Api, ant: int) -> str:
    """Return the words that say which site an ant has chosen, and why."""
    if colony.p.sites == 1:
        return "goes to its only site"
    if not colony.successful[ant]:
        return f"caught no prey last time, so it picks one of its {colony.p.sites} sites at random"
    if colony.tandem_run and colony.tandem_run.follower_row == colony.chosen[ant]:
        return "goes to the site that another ant has just shown it"
    if colony.created_before[ant]:
        return "returns to the site that it has just created"
    return "has just caught prey (found a better point), so it returns there"


def _tell_need_of_sites(colony: Api) -> str:
    creating = np.flatnonzero(colony.creating)
    ant = creating[3 * len(creating) // 4]
    need = f"{counted(len(creating), 'ant')} must create a hunting site."
    if colony.p.encoding == "binary":
        length = colony.dim * colony.p.bits
        most = int(most_flips(colony.site_reach[ant, :1] / colony.width[0], length)[0])
        flips = f"up to {most}" if most > 1 else "1"
        return colony.say(
            f"{need} Ant {ant + 1} will flip {flips} of the {length} bits that store the nest's "
            "position.",
            Layer(NEST, colony.nest, labels=[f"Ant {ant + 1}, in the nest"]),
        )
    return colony.say(
        f"{need} Ant {ant + 1} will go from the nest to a random point in its own range.",
        _range(colony, colony.nest, colony.site_reach[ant], f"Ant {ant + 1}'s range"),
        Layer(NEST, colony.nest, labels=["Nest"]),
    )


def _tell_probe(colony: Api) -> str:
    if colony.creating.all():
        return _tell_new_sites(colony)
    exploring = np.flatnonzero(~colony.creating)
    winners = exploring[colony.successful[exploring]]
    ant = winners[-1] if len(winners) else exploring[-1]
    site, probe = colony.centres[ant], colony.probes[ant]
    value, old_value = colony.probe_values[ant], colony.site_values[ant]
    new, old = shown_apart(colony, value, old_value)
    if value < np.inf:
        outcome = f"the value {new}"
    else:
        outcome = f"that the function is {colony.evaluate.undefined}"
    if max(value, old_value) < np.inf:
        outcome += f", {comparison(value, old_value)} its site's {old}"
    return colony.say(
        f"{len(winners)} of {counted(colony.p.ants, 'ant')} improved a site. Ant {ant + 1} finds "
        f"{outcome}, so the site {'moves' if len(winners) else 'stays'}.",
        _range(colony, site, colony.local_reach[ant], ""),
        Layer(SITE, site, labels=[f"Its old site: {old}" if len(winners) else f"Its site: {old}"]),
        Layer(CATCH, colony.probes[winners]) if len(winners) else Layer(MISS, probe),
        Layer(ANT, probe, labels=[f"Ant {ant + 1}: {new}"]),
    )


def _tell_new_sites(colony: Api) -> str:
    values = colony.probe_values
    text = "Each ant goes to a random point and remembers it as a new site."
    sites, nest = Layer(SITE, colony.probes), Layer(NEST, colony.nest, labels=["Nest"])
    if values.min() == np.inf:
        return colony.say(
            f"{text} The function is {colony.evaluate.undefined} at every new site.", sites, nest
        )
    best = colony.shown(values.min())
    ant = Layer(ANT, colony.probes[values.argmin()], labels=[f"Best new site: {best}"])
    return colony.say(f"{text} The best new site has the value {best}.", sites, ant, nest)


def _tell_forgetting(colony: Api) -> str:
    patience = colony.p.patience
    if not patience:
        return colony.say("No site is forgotten, because patience is 0 in this run.", idle=True)
    if not colony.forgotten:
        return colony.say(
            "No site is forgotten. The longest series of failed probes at a site is "
            f"{colony.sites.failures.max()}, and the patience allows {patience:,}.",
            idle=True,
        )
    forgotten = colony.centres[colony.sites.empty[colony.chosen]]
    verb = "is" if colony.forgotten == 1 else "are"
    return colony.say(
        f"{counted(colony.forgotten, 'site')} {verb} forgotten after {patience + 1:,} failed "
        f"probes in a row. The patience allows only {patience:,}.",
        Layer(SITE, forgotten),
        Layer(SITE, forgotten[:1], labels=["Forgotten"]),
    )


def _tell_tandem(colony: Api) -> str:
    if not colony.p.recruitment:
        return colony.say("Recruitment is switched off in this run.", idle=True)
    if colony.p.ants == 1:
        return colony.say("There is no recruitment, because there is only one ant.", idle=True)
    if not colony.tandem_run:
        text = "Two ants are picked, but neither has a better site than the other, so nobody leads."
        return colony.say(text, idle=True)
    better, worse, old_site, new_site = colony.tandem_run
    leader, follower = better // colony.p.sites + 1, worse // colony.p.sites + 1
    value = colony.shown(colony.sites.values[better])
    quantity = colony.evaluate.problem.solution_space.kind.quantity
    return colony.say(
        f"Ant {leader} leads ant {follower} to a site with the {quantity} {value}. "
        f"Ant {follower} had no site as good, so it keeps this one.",
        Layer(TANDEM, old_site, new_site),
        Layer(ANT, new_site, labels=[f"Ant {leader}'s site: {value}"]),
        Layer(ANT, old_site, labels=[f"Ant {follower} follows"]),
    )


def _tell_move(colony: Api) -> str:
    period = colony.p.nest_period
    if not period:
        return colony.say("The nest never moves in this run.", idle=True)
    if not colony.nest_is_due():
        wait = -colony.generation % period
        evaluations_left = colony.evaluate.budget - colony.evaluate.spent
        if evaluations_left < wait * colony.p.ants:
            return colony.say("The nest stays here until the end of the run.", idle=True)
        text = f"The nest stays here. Its next move is due in {counted(wait, 'generation')}."
        return colony.say(text, idle=True)
    when = f"the last {period:,} generations" if period > 1 else "this generation"
    erased, value = "All sites are erased.", colony.shown(colony.nest_value)
    space = colony.evaluate.problem.solution_space
    best = f"the best {space.kind.noun}"
    if not colony.events:
        why = f"it is already at {best} of"
        if colony.nest_value == np.inf:
            why = "no point had a defined value in"
        nest = Layer(NEST, colony.nest, labels=["Nest"])
        return colony.say(f"The nest stays, because {why} {when}. {erased}", nest)
    old = colony.past_nests[-1]
    return colony.say(
        f"The nest moves to {best} of {when}, with the {space.kind.quantity} {value}. {erased}",
        Layer(PAST_NEST, old, labels=["Old nest"]),
        Layer(NEST_MOVE, old, colony.nest),
        Layer(NEST, colony.nest, labels=[f"New nest: {value}"]),
    )


SENTENCES = {
    "start": _tell_start,
    "choose": _tell_choice,
    "explore": _tell_probe,
    "forget": _tell_forgetting,
    "recruit": _tell_tandem,
    "relocate": _tell_move,
}

"""These sentences explain what each phase of GACO has just done."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

import numpy as np

from ...common.formatting import counted, rounded
from ..phrases import percent
from ..scene import Layer
from .algorithm import Quadrant
from .geometry import quadrant_boxes, share_of_width
from .roles import ANT, ELITE, PAST_REGION, QUADRANT, REGION, VOTE, WINNER

if TYPE_CHECKING:
    from .view import Gaco

SUMMARY = "The ants try random points in a region, which shrinks toward its best quadrant."

_AS_EXPONENT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _name(quadrant: Quadrant) -> str:
    """Return the words for a quadrant. A compass can name it only for one or two variables."""
    dim = len(quadrant)
    if dim > 2:
        count = f"{2**dim:,}" if dim < 20 else "2" + str(dim).translate(_AS_EXPONENT)
        return f"one of the {count} quadrants"
    across = "east" if quadrant[0] else "west"
    if len(quadrant) == 1:
        return f"the {across} half"
    return f"the {'north' if quadrant[1] else 'south'}-{across} quadrant"


def _halves(quadrant: Quadrant) -> str:
    """Return the words that say in how many variables a quadrant is the upper half."""
    upper, lower = sum(quadrant), len(quadrant) - sum(quadrant)
    return f"the upper half in {counted(upper, 'variable')} and the lower half in {lower}"


def _labelled_elite(colony: Gaco) -> Layer:
    elite, value = colony.current_elite()
    return Layer(ELITE, elite, labels=[f"Elite: {colony.shown(value)}"])


def _tell_start(colony: Gaco) -> str:
    text = "The first region is the whole box, and it has no pheromone."
    region = Layer(REGION, *colony.region, labels=["Search region"])
    if colony.p.reading == "per_variable" and colony.elite_value < np.inf:
        tried = counted(min(colony.p.ants, colony.evaluate.spent), "random point")
        text += f" The first elite is the best of {tried}."
        return colony.say(text, region, Layer(ANT, colony.ants), _labelled_elite(colony))
    return colony.say(text, region)


def _tell_scatter(colony: Gaco) -> str:
    if colony.p.reading == "per_variable":
        return _tell_coordinates(colony)
    share = share_of_width(colony)
    where = (
        "the whole box" if share == 1 else f"a region that is {percent(share)} as wide as the box"
    )
    text = f"{counted(colony.p.ants, 'ant is', 'ants are')} placed at random in {where}."
    named = [Layer(REGION, *colony.region, labels=["Search region"]), Layer(ANT, colony.ants)]
    if colony.values.min() == np.inf:
        return colony.say(
            f"{text} The function is {colony.evaluate.undefined} at every point tried.", *named
        )
    best = colony.shown(colony.values.min())
    return colony.say(
        f"{text} The best value among them is {best}.",
        *named,
        Layer(VOTE, colony.ants[colony.values.argmin()], labels=[f"Best ant: {best}"]),
    )


def _tell_coordinates(colony: Gaco) -> str:
    orders = {1: "x", 2: "x, then each ant's y"}
    order = orders.get(colony.dim, f"{colony.dim} coordinates, one variable at a time")
    text = f"The elite tries each ant's {order}"
    ants = Layer(ANT, colony.ants)
    if colony.elite_value == np.inf:
        return colony.say(
            f"{text}. The function is {colony.evaluate.undefined} at every point tried.", ants
        )
    return colony.say(
        f"{text}, and keeps the best point. Its value is now {colony.shown(colony.elite_value)}.",
        ants,
        _labelled_elite(colony),
    )


def _tell_vote(colony: Gaco) -> str:
    value, quadrant, place = colony.votes[-1]
    level = rounded(colony.pheromone()[quadrant])
    if colony.p.reading == "per_variable":
        voter, label = "The best coordinate in each variable gives a vote", "The vote"
    elif value < np.inf:
        voter, label = "The best ant votes", f"Best ant: {colony.shown(value)}"
    else:
        voter, label = "No ant found a defined value, so the first ant votes", "First ant"
    return colony.say(
        f"{voter} for {_name(quadrant)}. The pheromone τ there rises to {level}.",
        Layer(QUADRANT, *quadrant_boxes(colony, [quadrant]), labels=[f"τ = {level}"]),
        Layer(VOTE, place, labels=[label]),
    )


def _tell_shrink(colony: Gaco) -> str:
    winner, stage = colony.winner, colony.p.stage
    if winner is None:
        text = f"The region does not change yet. This stage has had {len(colony.votes)} of its"
        return colony.say(f"{text} {stage} votes.", idle=True)
    if not colony.events:
        text = "The region is now so small that the computer's numbers cannot make it smaller."
        return colony.say(text, idle=True)
    named = [
        Layer(PAST_REGION, *colony.past_regions[-1], labels=["Old region"]),
        Layer(REGION, *colony.region, labels=["New region"]),
        Layer(VOTE, [vote.point for vote in colony.votes]),
    ]
    if colony.p.reading == "per_variable":
        goal = _name(winner) if colony.dim <= 2 else _halves(winner)
        return colony.say(
            "The votes are counted separately for each variable. The region shrinks toward "
            f"{goal}.",
            *named,
        )
    counts = Counter(vote.quadrant for vote in colony.votes)
    rivals = [other for other in counts if other != winner and counts[other] == counts[winner]]
    share = f"{counts[winner]} of {counted(stage, 'vote')}"
    width = percent(share_of_width(colony))
    text = f"has {share}. The region shrinks toward it, to {width} of the box's width"
    if rivals:
        why = _tie_break(colony, winner, rivals)
        text = f"wins a tie ({share}) {why}. The region shrinks toward it"
        if colony.evaluate.best < np.inf:
            named.append(_labelled_elite(colony))
    if colony.dim <= 2:  # With more variables, the rivals would be drawn over the winner.
        named += [
            Layer(QUADRANT, *quadrant_boxes(colony, [it]), strength=0, labels=["Tied"])
            for it in rivals
        ]
    return colony.say(
        f"{_name(winner).capitalize()} {text}.",
        *named,
        Layer(WINNER, *quadrant_boxes(colony, [winner]), labels=[share]),
    )


def _tie_break(colony: Gaco, winner: Quadrant, rivals: list[Quadrant]) -> str:
    """Return the words that say which rule broke a tie between quadrants."""
    elite, elite_value = colony.current_elite()
    if elite_value < np.inf and colony.quadrant_of(elite) == winner:
        return "because the elite is on its side"
    own_best = min(vote.value for vote in colony.votes if vote.quadrant == winner)
    rivals_best = min(vote.value for vote in colony.votes if vote.quadrant in rivals)
    if own_best < rivals_best:
        return "because it has the better vote"
    return "by a fixed rule"


SENTENCES = {
    "start": _tell_start,
    "scatter": _tell_scatter,
    "deposit": _tell_vote,
    "shrink": _tell_shrink,
}

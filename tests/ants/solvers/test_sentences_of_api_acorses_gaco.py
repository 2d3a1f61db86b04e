"""Each sentence of API, ACORSES and GACO must agree with the picture and with the function."""

import re
from copy import deepcopy
from dataclasses import dataclass, field

import numpy as np
import pytest

import ants
from ants.solvers.phrases import rounded_apart
from ants.watching.watched import Frame, WatchedRun

PROBLEMS = (
    ants.benchmark("rastrigin"),
    ants.benchmark("two_parabolas"),
    ants.formula("sqrt(x) * y", [(-3, 1), (0, 1)], maximize=True),
    ants.formula("sqrt(-1 - x^2) + y", [(0, 1)] * 2),
    ants.formula("floor(x) + floor(y)", [(1, 3)] * 2),
)
NUMBER = r"(-?\d[\d,]*(?:\.\d+)?(?:e-?\d+)?|undefined)"


@dataclass
class Step:
    """One phase of a run, as a viewer sees it."""

    problem: ants.Problem
    parameters: object
    phase: str
    frame: Frame
    # Each earlier step lists its own earlier steps, so printing them all would never end.
    earlier: list["Step"] = field(repr=False)

    def says(self, pattern):
        """Return the groups of a pattern in which # stands for a number, or None."""
        found = re.search(pattern.replace("#", NUMBER), self.frame.sentence)
        return found and (found.groups() or (found[0],))

    def layer(self, label):
        return next((it for it in self.frame.layers if it.role.label == label), None)

    def points(self, label, end="at"):
        layer = self.layer(label)
        return np.reshape(getattr(layer, end) if layer else [], (-1, self.problem.dim))

    def box(self, label):
        return self.points(label)[-1], self.points(label, "to")[-1]

    def sites(self):
        """Return the place of each of API's sites, by its id."""
        layer = self.layer("Hunting site")
        return dict(zip(layer.ids.tolist(), layer.at, strict=True)) if layer else {}

    def costs(self, points):
        """Evaluate the points again, so that lower is better and undefined is worst."""
        values = self.problem.sign * self.problem(np.reshape(points, (-1, self.problem.dim)))
        return np.where(np.isfinite(values), values, np.inf)

    def shows(self, text, cost):
        if text == "undefined":
            return cost == np.inf
        return number(text) == pytest.approx(self.problem.sign * cost, rel=1e-3, abs=0)


def number(text):
    return float(text.replace(",", ""))


def is_percentage(text, share):
    return number(text) == pytest.approx(100 * share, rel=0.01, abs=0)


def steps_of(setting, problem, budget):
    run, frames, steps = WatchedRun(problem, setting, budget, 1), [], []
    while not run.done:
        run.next_frames(lambda frame: frames.append(deepcopy(frame)), each_phase=True)
    names = [phase.name for phase in run.solver.phases]
    for index, frame in enumerate(frames):
        steps.append(Step(problem, run.solver.p, names[index % len(names)], frame, steps[:]))
    return steps


def check_all(settings, checks):
    """Every sentence must have a check, and every check must meet a sentence."""
    used = set()
    for setting, budget in settings:
        for problem in PROBLEMS:
            with np.errstate(all="ignore"):
                for step in steps_of(setting, problem, budget):
                    where = f"{setting}, generation {step.frame.generation}: {step.frame.sentence}"
                    assert not step.says("(value|finds|site's|point's) undefined"), where
                    assert not step.says(r"(?<![\d.,-])1 (ant|site|probe|vote|jump|bit)s"), where
                    found = [pattern for pattern in checks if step.says(pattern)]
                    assert found, where
                    for pattern in found:
                        assert checks[pattern](step, *step.says(pattern)), f"{pattern}: {where}"
                    used.update(found)
    assert used == set(checks)


def compares(step, words, first, second, first_cost, second_cost):
    """The words must fit the true values, and also the rounded values that the reader sees."""
    expected = {"better than": -1, "equal to": 0, "worse than": 1}[words]
    seen = step.problem.sign * np.sign(number(first) - number(second))
    shown = step.shows(first, first_cost) and step.shows(second, second_cost)
    return shown and expected == seen == np.sign(first_cost - second_cost)


def all_undefined(label):
    return lambda step, *_: (step.costs(step.points(label)) == np.inf).all()


def best_is(label):
    return lambda step, value: step.shows(value, step.costs(step.points(label)).min())


def test_close_numbers_get_the_digits_that_tell_them_apart():
    assert rounded_apart(3.00001, 3.00002) == ("3.00001", "3.00002")
    assert rounded_apart(1 / 3, 1 / 3) == ("0.333", "0.333")


def sites_of(step, ant):
    count = step.parameters.sites
    return [place for slot, place in step.sites().items() if slot // count == ant]


def needy_ants(step):
    ants = range(step.parameters.ants)
    return [ant for ant in ants if len(sites_of(step, ant)) < step.parameters.sites]


def caught_prey(explore):
    """Return for each ant whether it had a site and found a better point."""
    choose = explore.earlier[-1]
    better = explore.costs(explore.points("Ant")) < explore.costs(choose.points("Ant"))
    better[needy_ants(choose)] = False
    return better


def returns(step, ant, *, to_new_site):
    ant, explore = int(ant) - 1, step.earlier[-4]
    was_new = ant in needy_ants(explore.earlier[-1])
    same_place = np.array_equal(step.points("Ant")[ant], explore.points("Ant")[ant])
    return same_place and (was_new if to_new_site else caught_prey(explore)[ant])


def probe_is_compared(step, ant, value, words, old):
    probe, site = (it.points("Ant")[int(ant) - 1] for it in (step, step.earlier[-1]))
    return compares(step, words, value, old, step.costs(probe)[0], step.costs(site)[0])


def site_follows(step, ant, verb):
    ant = int(ant) - 1
    moved = not np.array_equal(sites_of(step, ant), sites_of(step.earlier[-1], ant))
    return moved == (verb == "moves")


def leads(step, leader, follower, value):
    before = step.earlier[-1]
    best = step.costs(sites_of(before, int(leader) - 1)).min()
    was_worse = (step.costs(sites_of(before, int(follower) - 1)) > best).all()
    has_it = step.costs(sites_of(step, int(follower) - 1)).min() == best
    return step.shows(value, best) and was_worse and has_it


def recent_best(step):
    probes = [it.points("Ant") for it in step.earlier if it.phase == "explore"]
    return step.costs(probes[-step.parameters.nest_period :]).min()


def nest_stays(step, *_):
    return np.array_equal(step.points("Nest"), step.earlier[-1].points("Nest"))


def sites_stay(step, *_):
    before, after = (it.points("Hunting site") for it in (step.earlier[-1], step))
    return np.array_equal(before, after)


def test_the_sentences_of_api():
    settings = (
        ("api:nest_period=12", 20 * 14),
        ("api:ants=2,sites=3,patience=1,nest_period=0", 2 * 60),
        ("api:ants=2,nest_period=3,site_min=1", 2 * 45),
        ("api:ants=2,nest_period=3,encoding=binary,bits=2", 2 * 18),
        ("api:ants=1,sites=1,patience=2,nest_period=9", 20),
        ("api:ants=3,encoding=binary,bits=2,nest_period=1,recruitment=off,patience=0", 3 * 8),
    )
    checks = {
        "^# ants? must create a hunting site. Ant #": lambda step, count, ant: (
            len(needy_ants(step)) == int(count) and int(ant) - 1 in needy_ants(step)
        ),
        "Ant # goes to its only site": lambda step, ant: len(sites_of(step, int(ant) - 1)) == 1,
        "Ant # caught no prey": lambda step, ant: not caught_prey(step.earlier[-4])[int(ant) - 1],
        "Ant # goes to the site that another ant": lambda step, ant: np.array_equal(
            step.points("Ant")[int(ant) - 1], step.earlier[-2].points("Tandem run", "to")[0]
        ),
        "Ant # returns .* created": lambda step, ant: returns(step, ant, to_new_site=True),
        "Ant # has just caught prey": lambda step, ant: returns(step, ant, to_new_site=False),
        "best new site has the value #": best_is("Ant"),
        "undefined at every new site": all_undefined("Ant"),
        "^# of .* improved a site": lambda step, count: int(count) == caught_prey(step).sum(),
        r"Ant # finds the value #, (\w+ \w+) its site's #": probe_is_compared,
        "Ant # finds that the function is undefined": lambda step, ant: (
            step.costs(step.points("Ant"))[int(ant) - 1] == np.inf
        ),
        "Ant # finds .* so the site (moves|stays)": site_follows,
        "^No site is forgotten": sites_stay,
        "^# sites? (?:is|are) forgotten": lambda step, count: (
            len(step.earlier[-1].sites()) - len(step.sites()) == int(count)
        ),
        "Ant # leads ant # .* value #": leads,
        "nobody leads|no recruitment|Recruitment is switched off": sites_stay,
        "The nest (stays|never moves)": nest_stays,
        "next move is due in #": lambda step, wait: (
            0 < int(wait) < step.parameters.nest_period
            and (step.frame.generation + int(wait)) % step.parameters.nest_period == 0
        ),
        "The nest moves .* value #": lambda step, value: (
            not nest_stays(step)
            and step.shows(value, recent_best(step))
            and step.costs(step.points("Nest")) == recent_best(step)
        ),
        "already at the best": lambda step, _: step.costs(step.points("Nest")) == recent_best(step),
        "no point had a defined value": lambda step, _: recent_best(step) == np.inf,
        "All sites are erased": lambda step, _: not step.sites(),
    }
    check_all(settings, checks)


@pytest.mark.parametrize(("budget", "moves"), [(7, False), (8, True)])
def test_api_promises_no_nest_move_that_the_budget_prevents(budget, moves):
    steps = steps_of("api:ants=2,nest_period=4", PROBLEMS[0], budget)
    assert bool(steps[4].says("next move is due in 3")) == moves
    assert bool(steps[-1].says("The nest moves")) == moves


def best_of_ants(steps):
    """Return the best value that ACORSES' ants have found. A probe does not count."""
    labels = {"scatter": "Old colony", "jump": "New colony"}
    costs = [it.costs(it.points(labels[it.phase])).min() for it in steps if it.phase in labels]
    return min(costs, default=np.inf)


def share_of_box(step):
    low, high = step.box("Search region")
    return np.prod((high - low) / np.ptp(step.problem.bounds, axis=1))


def is_last_share(step, share):
    return is_percentage(share, share_of_box(step.earlier[-1]))


def beta_of(step):
    return step.parameters.region * step.parameters.region_decay**step.frame.generation


def jumps_as_announced(step, *_):
    if step.parameters.direction == "toward":
        return step.earlier[-1].says("the ants ignore the probe")
    announced = step.earlier[-1].says("every ant will jump .*to the (right|left)")
    jumps = step.points("New colony") - step.points("Old colony")
    return announced and (jumps >= 0 if announced == ("right",) else jumps <= 0).all()


def jump_changes(step, ant, before, after=None):
    old, new = (step.costs(step.points(it))[int(ant) - 1] for it in ("Old colony", "New colony"))
    return (
        step.shows(before, old) and step.shows(after or before, new) and (old != new) == bool(after)
    )


def test_the_sentences_of_acorses():
    settings = (
        ("acorses", 41 * 8),
        ("acorses:ants=1,region_decay=0.5,jump_decay=0.5,probe=1e-6", 3 * 30),
        ("acorses:ants=3,region=2,direction=toward,jump=1000", 7 * 6),
        ("acorses:ants=3,region=0.05,region_decay=1,probe=1", 7 * 6),
    )
    checks = {
        "^# ants? (?:is|are) placed": lambda step, count: (
            len(step.points("Old colony")) == int(count)
        ),
        "The best value among them is #": best_is("Old colony"),
        "undefined at every point tried": all_undefined("Old colony"),
        "no earlier ant did better": lambda step, _: (
            step.costs(step.points("Old colony")).min() <= best_of_ants(step.earlier)
        ),
        "an earlier ant found #": lambda step, best: (
            step.costs(step.points("Old colony")).min() > best_of_ants(step.earlier)
            and step.shows(best, best_of_ants(step.earlier))
        ),
        "^The pheromone τ is now": lambda step, _: step.frame.idle,
        r"probe's # is (\w+ \w+) the ants' best value, #": lambda step, value, words, best: (
            compares(
                step,
                words,
                value,
                best,
                step.costs(step.points("Probe"))[0],
                best_of_ants(step.earlier),
            )
        ),
        "undefined at the probe": all_undefined("Probe"),
        "[Nn]o ant has found a defined value|probe, and no ant did better": lambda step, _: (
            best_of_ants(step.earlier) == np.inf
        ),
        "led to a better value": jumps_as_announced,
        "# of # jumps? led to a better value": lambda step, improved, _: (
            int(improved)
            == sum(step.costs(step.points("New colony")) < step.costs(step.points("Old colony")))
        ),
        "value of ant # changes from # to #": jump_changes,
        "value of ant # is still #": jump_changes,
        "still the whole box": lambda step, _: share_of_box(step) == 1,
        "β is now #": lambda step, beta: (
            number(beta) == pytest.approx(beta_of(step), rel=0.01, abs=0)
        ),
        "covers #%": lambda step, share: is_percentage(share, share_of_box(step)),
        "last one covered #%": is_last_share,
        "#% of the box, like the last one": is_last_share,
    }
    check_all(settings, checks)


def share_of_width(step):
    low, high = step.box("Search region")
    return (high - low)[0] / np.ptp(step.problem.bounds[0])


def compass(step, point):
    """Name the quadrant of a point, in the region that the ants have just searched."""
    low, high = step.earlier[-1].box("Search region")
    east, *north = point >= low + (high - low) / 2
    across = "east" if east else "west"
    return f"{'north' if north[0] else 'south'}-{across}" if north else across


def votes_for(step, name):
    return [vote for vote in step.points("Vote") if compass(step, vote) == name]


def tied_with(step, name):
    names = {compass(step, vote) for vote in step.points("Vote")} - {name}
    return [it for it in names if len(votes_for(step, it)) == len(votes_for(step, name))]


def wins(step, name, count, total):
    names = [compass(step, vote) for vote in step.points("Vote")]
    counted = int(count) == names.count(name) == max(map(names.count, names))
    tie = bool(step.says("wins a tie")) == bool(tied_with(step, name))
    return counted and tie and int(total) == len(names)


def has_better_vote(step, name):
    rivals = [vote for other in tied_with(step, name) for vote in votes_for(step, other)]
    return step.costs(votes_for(step, name)).min() < step.costs(rivals).min()


def shrinks_toward(step, name):
    (old_low, old_high), (low, high) = (it.box("Search region") for it in (step.earlier[-1], step))
    kept_corner = np.where(high == old_high, old_high, old_low)
    readable = (high - low > 1e-12).all()  # Below that, rounding hides which side was cut.
    return compass(step, kept_corner) == name or not readable


def region_stays(step, *_):
    return np.array_equal(step.box("Search region"), step.earlier[-1].box("Search region"))


def test_the_sentences_of_gaco():
    settings = (
        ("gaco", 50 * 10),
        ("gaco:ants=1,stage=1,shrink=0.9", 22),
        ("gaco:ants=2,stage=2,shrink=0.01", 2 * 24),
        ("gaco:ants=3,stage=2,reading=per_variable", 3 + 6 * 4),
    )
    place = r"([\w-]+) (?:half|quadrant)"
    checks = {
        "^# ants? (?:is|are) placed": lambda step, count: len(step.points("Ant")) == int(count),
        "in the whole box": lambda step, _: share_of_width(step) == 1,
        "#% (?:as wide as|of) the box": lambda step, share: is_percentage(
            share, share_of_width(step)
        ),
        "The best value among them is #": best_is("Ant"),
        "undefined at every point tried|No ant found a defined value": all_undefined("Ant"),
        "Its value is now #": best_is("Best so far"),
        "The best ant votes": lambda step, _: (
            step.costs(step.points("Vote")[-1]) == step.costs(step.points("Ant")).min() < np.inf
        ),
        f"for the {place}. The pheromone τ there rises to #": lambda step, name, level: (
            compass(step, step.points("Vote")[-1]) == name
            and number(level) == len(votes_for(step, name)) / step.problem.dim
        ),
        "has had # of its": lambda step, votes: len(step.points("Vote")) == int(votes),
        "does not change yet|cannot make it smaller": region_stays,
        f"The {place} (?:has |wins a tie .)# of # vote": wins,
        f"The {place} .* elite is on its side": lambda step, name: (
            compass(step, step.points("Elite")[0]) == name
        ),
        f"The {place} .* has the better vote": has_better_vote,
        f"The {place} .* fixed rule": lambda step, name: not has_better_vote(step, name),
        f"The {place} .* shrinks toward it": shrinks_toward,
        f"shrinks toward the {place}": shrinks_toward,
    }
    check_all(settings, checks)

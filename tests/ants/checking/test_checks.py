"""`ants check` makes the right findings about algorithms that are written as beginners write."""

import random
import re
from urllib.parse import urlsplit

import numpy as np
import pytest

import ants
from ants.checking import cases
from ants.checking.checks import CHECKS, findings
from ants.checking.runs import RunError, Runs, outcome_or_error
from ants.kit import Solver, phase
from ants.problems.space import BOX
from ants.solvers.setting import Setting
from components.forms.link import Link
from components.player import settings as watch
from components.studies import settings as compare

BUDGET = 400


def climber(f, bounds, rng, *, clips=True, first_best=np.inf, enough=-np.inf, moving=None):
    """Try 20 points around the best one, with a shrinking reach. Each keyword adds a mistake."""
    x, best, reach = rng.uniform(*bounds.T), first_best, np.ptp(bounds, axis=1) / 2
    reach[len(reach) if moving is None else moving :] = 0
    while best > enough:
        points = x + reach * rng.normal(size=(20, len(x)))
        values = f(np.clip(points, *bounds.T) if clips else points)
        if values.min() < best:
            x, best = np.clip(points[values.argmin()], *bounds.T), values.min()
        reach *= 0.7


def unclipped(f, bounds, rng):
    climber(f, bounds, rng, clips=False)


def best_starts_at_zero(f, bounds, rng):
    climber(f, bounds, rng, first_best=0)


def stops_at_zero(f, bounds, rng):
    climber(f, bounds, rng, enough=1e-9)


def moves_two_variables(f, bounds, rng):
    climber(f, bounds, rng, moving=2)


def own_seed(f, bounds, _rng):
    climber(f, bounds, np.random.default_rng(42))


def own_generator(f, bounds, _rng):
    climber(f, bounds, np.random.default_rng())


def only_x_and_y(f, bounds, rng):
    (left, right), (bottom, top) = bounds
    f(rng.uniform((left, bottom), (right, top), (BUDGET, 2)))


def roulette(f, bounds, rng):
    points = rng.uniform(*bounds.T, (50, len(bounds)))
    while True:
        parents = random.choices(points, [1 / value for value in f(points).tolist()], k=50)
        points = np.clip(rng.normal(parents, 0.1), *bounds.T)


def weighted_mean(f, bounds, rng):
    points = rng.uniform(*bounds.T, (50, len(bounds)))
    while True:
        values = f(points)
        weights = (values.max() - values) / np.ptp(values)
        points = np.clip(rng.normal(weights @ points / weights.sum(), 1, points.shape), *bounds.T)


def short_steps(f, bounds, rng):
    x = rng.uniform(*bounds.T)
    while True:
        points = np.clip(rng.normal(x, 0.01, (20, len(x))), *bounds.T)
        x = points[f(points).argmin()]


class Shrinker(Solver):
    """It scales its best point, which pulls the search toward 0."""

    @phase("Try multiples of the best point, and random points.")
    def scale(self):
        self.evaluate(self.uniform(10))
        self.evaluate(self.evaluate.best_point * self.rng.uniform(0, 1, (10, self.dim)))


def runs_of(algorithm):
    setting = Setting.of(algorithm)
    ants.SOLVERS[setting.solver.name] = setting.solver
    return Runs(setting, BUDGET, lambda _, trial: outcome_or_error(trial))


def found(algorithm, check):
    return CHECKS[BOX][check](check, runs_of(algorithm))


def opened(address):
    """Return the settings that the page reads from a link."""
    page, query = urlsplit(address)[2:4]
    link = Link.parse(query, compare.FIELDS if page == "/compare" else watch.FIELDS)
    if page == "/compare":
        settings = compare.StudySettings.read(link, sweep=False)
    else:
        settings = watch.WatchSettings.read(link)
    assert not link.errors
    return settings


def test_a_sound_algorithm_passes_every_check_and_its_links_open():
    made = list(findings(runs_of(climber)))
    assert {it.check: it.level for it in made} == dict.fromkeys(CHECKS[BOX], "ok")
    assert len([opened(link) for it in made for link in it.links.values()]) == 11


@pytest.mark.parametrize(
    ("algorithm", "check", "words"),
    [
        (own_seed, "seeds", "exactly the same result with every seed"),
        (best_starts_at_zero, "random search", "on none of 6 functions"),
        (short_steps, "random search", "and is worse on 6"),
        (Shrinker, "centre", "much worse on Sphere, Rastrigin and Ackley"),
        (moves_two_variables, "10 variables", "is worse than random search"),
        (short_steps, "1 variable", "is worse than random search"),
        (stops_at_zero, "negative values", "much worse with negative values"),
        (weighted_mean, "constant values", "are not numbers, in 10 of 10 runs"),
        (weighted_mean, "undefined values", "are not numbers, in 10 of 10 runs"),
        (short_steps, "undefined values", "finds no point with a value"),
    ],
)
def test_a_silent_mistake_is_a_warning(algorithm, check, words):
    finding = found(algorithm, check)
    assert finding.level == "warning"
    assert words in finding.text


@pytest.mark.parametrize(
    ("algorithm", "check", "error"),
    [
        (only_x_and_y, "1 variable", "not enough values"),
        (only_x_and_y, "10 variables", "too many values"),
        (roulette, "negative values", "weights must be greater than zero"),
        (roulette, "constant values", "division by zero"),
    ],
)
def test_an_exception_is_reported_with_a_link_to_the_run_that_raises_it(algorithm, check, error):
    with pytest.raises(RunError, match=error) as raised:
        found(algorithm, check)
    settings = opened(raised.value.link)
    problem_spec = getattr(settings, "problem_spec", None) or settings.problem_specs[0]
    with pytest.raises((ValueError, ZeroDivisionError), match=error):
        ants.Run(problem_spec.build(), settings.solvers[0], settings.budget, settings.seed).finish()


def test_the_checks_go_on_after_an_exception_on_an_unusual_function():
    made = {it.check: it.level for it in findings(runs_of(only_x_and_y))}
    assert [*made] == [*CHECKS[BOX]]
    assert [check for check in made if made[check] == "broken"] == ["1 variable", "10 variables"]


def test_an_algorithm_that_always_fails_gets_one_finding():
    (finding,) = findings(runs_of(lambda _f, _bounds, _rng: 1 / 0))
    assert finding.level == "broken"
    assert "ZeroDivisionError" in finding.text


def test_an_algorithm_that_does_not_repeat_is_broken_and_gets_no_links():
    first, *others = findings(runs_of(own_generator))
    assert (first.check, first.level) == ("repeats", "broken")
    assert len(others) == len(CHECKS[BOX]) - 3
    assert not any(it.links for it in others)


def test_one_run_gets_no_verdict():
    finding = found(own_seed, "random search")
    assert "too few for a verdict" in finding.text
    assert not any("clearly" in it or "p =" in it for it in (finding.text, *finding.details))


def test_an_early_stop_is_counted():
    def brief(f, bounds, rng):
        f(rng.uniform(*bounds.T, (30, len(bounds))))

    assert "in 60 of 60 runs, after a median of 30 of its 400" in found(brief, "random search").text


def test_the_link_shows_the_run_that_left_the_box_most_often():
    runs = runs_of(unclipped)
    runs.on(cases.PLAIN)
    finding = CHECKS[BOX]["box"]("box", runs)
    settings = opened(finding.links["That run"])
    run = ants.Run(
        settings.problem_spec.build(), settings.solvers[0], settings.budget, settings.seed
    )
    most = re.search(r"one run is (\d+)", finding.text)[1]
    assert finding.level == "warning"
    assert f"{most} points were outside" in run.finish().message


def test_the_linked_comparison_has_the_same_figures():
    finding = found(short_steps, "random search")
    study = opened(finding.links["The comparison"]).study
    shown = ants.studies.run_study(study, 1, None, None)
    for detail, verdict, cells in zip(
        finding.details, shown.verdicts(), shown.cells(), strict=True
    ):
        assert re.search(r"p = [\d.e-]+", detail)[0] in verdict.text
        medians = re.search(r"is (\S+) for this algorithm, and (\S+) for", detail).groups()
        told = [float(median.replace(",", "")) for median in medians]
        assert told == pytest.approx([np.median(cell.finals) for cell in cells], rel=0.005)

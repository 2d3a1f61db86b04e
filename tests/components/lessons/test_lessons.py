"""Each lesson's claims: those about the pause on its own run, and the others over many seeds.

The seeds always count from 1. Each set of runs is computed once, and the tests share it.
"""

import copy
import re
from functools import cache

import numpy as np
import pytest

import ants
from ants.problems.tours.space import stagnation
from ants.solvers.gaco import Gaco
from ants.solvers.gaco.algorithm import reduced_region
from components.forms.link import Link
from components.lessons.catalogue import BY_NUMBER, LESSONS
from components.player import settings as watch
from components.studies.settings import FIELDS, StudySettings
from tests.components.test_tabs import opened

RUNS = {1: 30, 2: 20, 3: 150, 4: 40, 5: 40, 6: 40, 7: 80, 8: 60, 9: 60, 10: 20, 11: 20}
"""A lesson that states a share of the runs needs more than one with a clear winner."""
AT_THE_CENTRE = "nest_x=0.5,nest_y=0.5"
ASKING_FOR_THE_BEST = [lesson for lesson in LESSONS if lesson.number not in (7, 13)]


@cache
def read(query):
    return watch.WatchSettings.read(Link.parse(query, watch.FIELDS))


def settings_of(number):
    return read(f"lesson={number}")


def problem_of(number):
    return settings_of(number).problem_spec.build()


@cache
def finished(problem_spec, solver, budget, seed):
    run = ants.Run(problem_spec.build(), solver, budget, seed)
    run.finish()
    return run


def spelled(number, panel, change=""):
    """Return a panel's solver as a link spells it, with more parameters."""
    setting = settings_of(number).solvers[panel]
    parameters = dict(re.findall(r"(\w+)=([^,]+)", f"{setting},{change}"))
    listed = ",".join(f"{name}={value}" for name, value in parameters.items())
    return f"{setting.solver.name}:{listed}".rstrip(":")


def runs(number, panel, change="", *, on="", count=None):
    """Return a panel's finished runs, with more parameters, or `on` another landscape."""
    settings, solver = settings_of(number), spelled(number, panel, change)
    problem_spec = read(on).problem_spec if on else settings.problem_spec
    seeds = range(1, (count or RUNS.get(number, 30)) + 1)
    return [finished(problem_spec, solver, settings.budget, seed) for seed in seeds]


def error(run):
    return float(run.problem.error(run.result().fun))


def errors(*arguments, **named):
    return np.array([error(run) for run in runs(*arguments, **named)])


def all_errors(number, **named):
    panels = range(len(BY_NUMBER[number].labels))
    return np.array([errors(number, panel, **named) for panel in panels])


def share_found(number, *arguments, **named):
    return (errors(number, *arguments, **named) < BY_NUMBER[number].found).mean()


def at_the_pause(number):
    """Return each panel's run at the last generation that it has finished at the pause."""
    settings, problem = settings_of(number), problem_of(number)
    first, *others = (
        ants.Run(problem, str(solver), settings.budget, settings.seed)
        for solver in settings.solvers
    )
    first.advance(lambda: first.generation == BY_NUMBER[number].pause)
    return first, *(finished_by(run, first.result().nfev) for run in others)


def finished_by(run, evaluations):
    ahead = copy.deepcopy(run)
    ahead.advance(lambda: ahead.result().nfev > evaluations)
    run.advance(lambda: run.generation == ahead.generation - 1)
    return run


def distance(run, points):
    """Return how far points are from the optimum along the worse axis, in widths of the map."""
    offsets = np.abs(points - run.problem.optimum_at[0]) / run.solver.width
    return offsets.max(axis=-1)


def lost_variables(run):
    """Count the variables in which the optimum is outside the region."""
    low, high = run.solver.region
    optimum = run.problem.optimum_at[0]
    return int(((optimum < low) | (high < optimum)).sum())


def holds_the_optimum(run):
    return lost_variables(run) == 0


ADDRESSES = [address for lesson in LESSONS for _, address in lesson.links]


@pytest.mark.parametrize("address", ADDRESSES + [f"?lesson={number}" for number in BY_NUMBER])
def test_every_link_opens_without_a_message(address):
    page, _, query = address.partition("?")
    assert page in ("", "compare")
    link = Link.parse(query, FIELDS if page else watch.FIELDS)
    StudySettings.read(link, sweep=False) if page else watch.WatchSettings.read(link)
    assert not link.errors


def test_a_link_to_watch_both_has_the_lessons_algorithms_and_budget():
    links = [(it, to) for it in LESSONS for label, to in it.links if label.startswith("Watch both")]
    assert links
    for lesson, address in links:
        own, linked = settings_of(lesson.number), read(address.removeprefix("?"))
        assert (linked.solvers, linked.budget) == (own.solvers, own.budget), address


def test_the_first_generation_that_a_notice_names_is_that_of_the_pause():
    found = {it: re.search(r"(?<=generation )\d+|\d+(?= generations)", it.notice) for it in LESSONS}
    named = {lesson.number: int(match[0]) for lesson, match in found.items() if match}
    assert named
    assert named == {number: BY_NUMBER[number].pause for number in named}


def test_the_numbers_have_no_gap_and_the_basics_come_first():
    assert sorted(lesson.number for lesson in LESSONS) == list(range(1, len(LESSONS) + 1))
    assert LESSONS[0].number == 8


@pytest.mark.slow
@pytest.mark.parametrize("lesson", ASKING_FOR_THE_BEST, ids=lambda lesson: lesson.number)
def test_the_answer_holds_over_many_seeds_and_in_the_run_on_the_screen(lesson):
    ends = all_errors(lesson.number)
    answer = lesson.labels.index(lesson.answer)
    assert ends[:, lesson.seed - 1].argmin() == answer
    if lesson.found:
        misses = (ends > lesson.found).mean(axis=1)
        assert np.delete(misses, answer).min() > misses[answer] + 0.25
    else:
        assert (ends.argmin(axis=0) == answer).mean() > 0.7


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.number)
def test_a_name_in_quotes_is_on_the_page(client, lesson):
    controls = str(opened(client, "watch", f"lesson={lesson.number}")["props"]["form"])
    text = " ".join((lesson.setup, lesson.notice, lesson.finding, lesson.attempt))
    for name in {*re.findall("“(.*?)”", text)} - {*lesson.labels, "New seed"}:
        assert f"'{name}'" in controls


@pytest.mark.parametrize("number", [lesson.number for lesson in LESSONS if lesson.found])
def test_only_the_best_valley_has_an_error_under_the_cards_limit(number):
    problem = problem_of(number)
    axes = [np.linspace(*ends, 700) for ends in problem.bounds]
    points = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    deep = points[problem.error(problem(points)) < BY_NUMBER[number].found]
    assert 0 < np.abs(deep - problem.optimum_at[0]).max() < 0.05 * np.ptp(problem.bounds)


def test_small_steps_are_in_a_local_minimum_at_the_pause():
    climber, guesser = at_the_pause(8)
    assert (climber.solver.p.steps, guesser.solver.p.points, guesser.generation) == (20, 20, 10)
    place, (reach, _) = climber.solver.place[0], climber.solver.reach
    steps = np.stack(np.meshgrid(*[np.linspace(-reach, reach, 99)] * 2), axis=-1).reshape(-1, 2)
    assert climber.problem(place + steps).min() == pytest.approx(error(climber), abs=0.01)
    assert error(climber) > error(guesser) > 1


@pytest.mark.slow
def test_small_steps_win_when_there_is_no_other_local_minimum():
    assert (errors(8, 0) > 0.99).mean() > 0.9
    climber, guesser = all_errors(8, on="function=sphere", count=20)
    assert (climber < guesser).mean() > 0.9
    assert 5 * np.median(errors(8, 0, "restart=20", count=20)) < np.median(errors(8, 0))


def test_only_the_moving_nest_is_at_the_optimum_at_the_pause():
    moving, fixed = at_the_pause(1)
    assert len(moving.solver.past_nests) == 2
    assert distance(moving, moving.solver.nest) < 0.01
    assert distance(fixed, fixed.solver.nest) > 0.25
    assert (fixed.solver.nest == moving.solver.past_nests[0]).all()


@pytest.mark.slow
def test_moving_the_nest_helps_only_far_from_the_optimum_and_without_recruitment():
    moving, fixed = all_errors(1)
    assert 10 * np.median(moving) < np.median(fixed)
    moving, fixed = all_errors(1, change=AT_THE_CENTRE, count=15)
    assert np.median(fixed) <= np.median(moving)
    moving, fixed = all_errors(1, change="recruitment=on")
    assert (fixed < moving).mean() > 0.6


def test_short_reaches_have_hardly_moved_at_the_pause():
    mixed, long, short = at_the_pause(2)
    assert max(distance(run, run.solver.nest) for run in (mixed, long)) < 0.02
    assert error(mixed) < min(error(long), error(short))
    start = short.solver.past_nests[0]
    assert (start == mixed.solver.past_nests[0]).all()
    assert np.abs(short.solver.sites.points - start).max() < 0.03 * short.solver.width[0]


@pytest.mark.slow
def test_mixed_reaches_win_and_short_ones_lose_only_because_they_start_far_away():
    mixed, long, short = all_errors(2)
    assert (mixed < np.minimum(long, short)).mean() >= 0.9
    assert max(distance(run, run.result().x) for run in runs(2, 1)) < 0.02
    assert (short > long).mean() > 0.8
    assert (errors(2, 2, AT_THE_CENTRE) < np.minimum(mixed, long)).mean() > 0.7


def test_the_bold_colony_has_just_lost_the_optimum_at_the_pause():
    bold, careful = at_the_pause(3)
    assert (holds_the_optimum(bold), holds_the_optimum(careful)) == (False, True)
    low, high = bold.solver.past_regions[-1]
    assert bold.solver.events
    assert (low <= 0).all()
    assert (high >= 0).all()
    for run, removed in ((bold, 0.75), (careful, 0.19)):
        before, after = run.solver.past_regions[-1], run.solver.region
        area_before, area_after = (np.ptp(it, axis=0).prod() for it in (before, after))
        assert 1 - area_after / area_before == pytest.approx(removed)


@pytest.mark.slow
def test_the_bold_colony_misses_in_two_runs_of_five_and_is_precise_in_a_lucky_one():
    bold, careful = all_errors(3)
    assert 0.3 < 1 - share_found(3, 0) < 0.5
    assert share_found(3, 1) > 0.95
    assert 1000 * bold[0] < careful[0]
    assert holds_the_optimum(runs(3, 0)[0]), "The lesson names seed 1."


@pytest.mark.slow
def test_the_bold_colony_never_misses_if_no_cut_may_remove_the_optimum(monkeypatch):
    missed = [run.seed for run in runs(3, 0) if error(run) > BY_NUMBER[3].found]
    assert missed
    voted = Gaco._richest_quadrant

    def keeping_the_optimum(solver):
        sides = np.where(solver.middle == 0, voted(solver), solver.middle < 0)
        return tuple(sides.tolist())

    monkeypatch.setattr(Gaco, "_richest_quadrant", keeping_the_optimum)
    for seed in missed:
        assert ants.Run(problem_of(3), "gaco:shrink=0.5", seed=seed).finish().fun < 1e-8


def test_only_the_wide_region_holds_the_optimum_at_the_pause():
    wide, narrow = at_the_pause(4)
    assert (holds_the_optimum(wide), holds_the_optimum(narrow)) == (True, False)
    assert error(wide) < BY_NUMBER[4].found < error(narrow)
    assert np.ptp(wide.solver.region, axis=0).min() > 400, "The valleys are about 200 apart."
    assert np.ptp(narrow.solver.region, axis=0).max() < 60


def test_the_regions_start_as_the_whole_map_and_as_a_tenth_of_its_width():
    for solver, share in zip(settings_of(4).solvers, (1, 0.1), strict=True):
        run = ants.Run(problem_of(4), str(solver), seed=1)
        run.step()
        sides = np.ptp(run.solver.region, axis=0) / run.solver.width
        assert 0.98 * share < sides.max() <= share


@pytest.mark.slow
def test_a_wide_region_finds_the_valley_and_a_narrow_one_is_more_precise():
    assert share_found(4, 0) > 0.9
    assert share_found(4, 1) < 0.4
    wide, narrow = all_errors(4, on="function=sphere", count=20)
    assert 100 * np.median(narrow) < np.median(wide)


def test_one_of_ten_nests_is_in_the_best_valley_at_the_pause():
    several, one = at_the_pause(5)
    queens = several.solver.nests.queens
    assert len(queens) == 10
    assert (np.ptp(queens, axis=0) > 0.7 * several.solver.width).all()
    assert (distance(several, queens) < 0.01).sum() == 1
    assert distance(one, one.solver.nests.queens[0]) > 0.5


@pytest.mark.slow
def test_one_nest_misses_in_half_of_the_runs_although_it_has_more_generations():
    assert share_found(5, 0) > 0.95
    assert 0.35 < share_found(5, 1) < 0.65
    several, one = (np.median([run.generation for run in runs(5, panel)]) for panel in (0, 1))
    assert one > 3 * several


def test_the_followers_curve_is_flat_at_the_pause():
    steppers, followers = at_the_pause(6)
    assert error(steppers) < error(followers)
    last_improvement = followers.result().improvements[-1, 0]
    assert (last_improvement - 1) // followers.solver.p.ants == 2


def stops_early(run):
    return run.result().improvements[-1, 0] < settings_of(6).budget / 10


def new_points_after_the_first_tenth(solver):
    """Count the different points, to two decimals, that a run did not try in its first tenth."""
    problem, budget, tried = problem_of(6), settings_of(6).budget, []

    def recording(point):
        tried.append(tuple(point.round(2)))
        return float(problem(point))

    ants.minimize(recording, problem.bounds, solver, budget, seed=1)
    return len({*tried} - {*tried[: budget // 10]})


@pytest.mark.slow
def test_followers_stop_early_unless_something_gives_them_new_points():
    assert [run.generation for run in runs(6, 0) + runs(6, 1)] == [199] * 80, "None crosses over."
    assert np.mean([stops_early(run) for run in runs(6, 1)]) > 0.7
    assert new_points_after_the_first_tenth(spelled(6, 1)) < 10
    for change in ("local_chance=0.3", "use_crossover=on"):
        assert np.mean([stops_early(run) for run in runs(6, 1, change)]) < 0.2
        assert new_points_after_the_first_tenth(spelled(6, 1, change)) > 100
        assert 10 * np.median(errors(6, 1, change)) < np.median(errors(6, 1))


def speed(run):
    """Return the particles' mean speed, in widths of the map."""
    return np.linalg.norm(run.solver.velocity, axis=1).mean() / run.solver.width[0]


def test_low_inertia_is_slow_and_high_inertia_is_scattered_at_the_pause():
    low, middle, high = at_the_pause(9)
    assert speed(low) < speed(middle) < speed(high)
    assert distance(low, low.solver.places).min() > 0.2
    assert (np.ptp(high.solver.places, axis=0) > 0.7 * high.solver.width).all()
    assert error(middle) < min(error(low), error(high))


@pytest.mark.slow
def test_low_inertia_stops_short_and_high_inertia_never_slows_down():
    low, middle, high = np.median(all_errors(9), axis=1)
    assert 100 * middle < min(low, high)
    assert np.median([speed(run) for run in runs(9, 0)]) < 0.001
    assert np.mean([distance(run, run.result().x) > 0.01 for run in runs(9, 0)]) > 0.5
    assert min(speed(run) for run in runs(9, 2)) > 0.2


def test_icac_has_no_ant_in_the_best_valley_at_the_pause():
    icac, gaco = at_the_pause(7)
    assert distance(icac, icac.solver.ants).min() > 0.05
    assert holds_the_optimum(gaco)
    assert (gaco.solver.region[0] > gaco.solver.low).all()
    assert (gaco.solver.region[1] == gaco.solver.high).all()


@pytest.mark.slow
def test_an_optimum_near_a_corner_harms_icac_and_not_gaco_with_or_without_crossover():
    lesson, centred = BY_NUMBER[7], "function=rastrigin"
    on_the_screen = all_errors(7)[:, lesson.seed - 1]
    assert (on_the_screen > lesson.found).tolist() == [it == lesson.answer for it in lesson.labels]
    icac, gaco = (share_found(7, panel, on=centred) for panel in (0, 1))
    assert [icac, gaco] == pytest.approx([0.9, 0.9], abs=0.07)
    assert share_found(7, 0) == pytest.approx(0.5, abs=0.12)
    assert share_found(7, 1) == pytest.approx(gaco, abs=0.1)
    off = "use_crossover=off"
    assert share_found(7, 0, off) < share_found(7, 0, off, on=centred) - 0.15


@pytest.mark.slow
def test_icac_usually_wins_the_runs_in_which_it_finds_the_best_valley():
    icac, gaco = all_errors(7)
    assert (icac < gaco)[icac < BY_NUMBER[7].found].mean() > 0.7


@pytest.mark.slow
def test_icac_also_does_worse_at_other_places_near_a_corner():
    """The lesson's shift is not a special one: these are the next shifts that are as far out."""
    shifted = (f"function=rastrigin&shift={shift}" for shift in range(3, 60))
    far = [it for it in shifted if np.abs(read(it).problem_spec.build().optimum_at).min() > 2.9]
    assert len(far) >= 3
    icac, gaco = (np.mean([share_found(7, at, on=it, count=12) for it in far]) for at in (0, 1))
    assert icac < 0.65 < 0.8 < gaco


def uphill_moves(run):
    return sum(step.accepted and step.rise > 0 for step in run.solver.steps)


def test_the_cold_walker_has_stopped_climbing_at_the_pause():
    fast, slow = at_the_pause(10)
    assert (fast.generation, slow.generation) == (12, 12)
    assert error(slow) < BY_NUMBER[10].found < error(fast)
    assert uphill_moves(slow) > 10
    again, climbed = ants.Run(fast.problem, settings_of(10).solvers[0], 2000, 1), []
    while again.generation < fast.generation:
        again.step()
        climbed += [again.generation] * uphill_moves(again)
    assert max(climbed) == 4


@pytest.mark.slow
def test_fast_cooling_misses_the_best_valley_unless_it_can_jump_over_the_hills():
    assert share_found(10, 0) < 0.2
    assert share_found(10, 1) > 0.6
    assert share_found(10, 0, "reach=1", count=10) > 0.8


def test_the_nests_with_a_weak_penalty_are_in_the_forbidden_region_at_the_pause():
    *weak, strong = at_the_pause(11)
    assert strong.solver.evaluate.rule.penalty_weight == 1000
    assert all(len(run.solver.past_nests) == 1 for run in (*weak, strong))
    for run in weak:
        assert run.problem.violation(run.solver.nest) > 0.4
        assert distance(run, run.solver.nest) > 0.25
    nest = strong.solver.nest
    assert strong.problem.violation(nest) == 0 < strong.problem.violation(nest - 0.01)
    assert error(weak[0]) < min(error(weak[1]), error(strong))
    assert weak[0].result().improvements[-1, 0] < weak[0].solver.p.ants * 50


@pytest.mark.slow
@pytest.mark.parametrize(("panel", "weight"), [(0, 1), (1, 100), (2, 1000)])
def test_each_colony_goes_to_the_lowest_point_of_the_penalised_landscape(panel, weight):
    problem = problem_of(11)
    points = np.stack(np.meshgrid(*[np.linspace(0.002, 1, 500)] * 2), axis=-1).reshape(-1, 2)
    lowest = points[(problem(points) + weight * problem.violation(points)).argmin()]
    if weight == 1000:
        assert lowest == pytest.approx(problem.optimum_at[0], abs=0.02)
    else:
        assert problem.violation(lowest) > 0.4
        assert problem(lowest) < problem.optimum
    ends = np.array([run.solver.evaluate.best_point for run in runs(11, panel)])
    assert np.median(np.abs(ends - lowest).max(axis=1)) < 0.03


@pytest.mark.slow
@pytest.mark.parametrize("change", ["penalty_weight=300", "handling=feasible_first"])
def test_the_colony_stays_at_the_boundary_without_the_weak_penalty(change):
    changed = runs(11, 1, change, count=10)
    assert max(run.problem.violation(run.solver.evaluate.best_point) for run in changed) < 0.01
    assert 10 * np.median([error(run) for run in changed]) < np.median(errors(11, 1))


def test_gaco_is_ahead_but_has_lost_the_optimum_in_twelve_variables_at_the_pause():
    gaco, ga = at_the_pause(12)
    assert error(gaco) < error(ga)
    assert (lost_variables(gaco), gaco.problem.dim) == (12, 30)


@pytest.mark.slow
@pytest.mark.parametrize("shift", [1, 2, 3])
def test_gaco_wins_with_two_variables_and_loses_the_optimum_with_thirty(shift):
    few, many = (f"function=sphere&shift={shift}&dim={dim}" for dim in (2, 30))
    gaco, ga = all_errors(12, on=few)
    assert (gaco < ga).mean() > 0.9
    assert np.mean([holds_the_optimum(run) for run in runs(12, 0, on=few)]) > 0.9
    gaco, ga = all_errors(12, on=many)
    assert 10 * np.median(ga) < np.median(gaco)
    assert min(lost_variables(run) for run in runs(12, 0, on=many)) >= 27


@pytest.mark.slow
def test_gaco_wins_with_thirty_variables_if_no_cut_may_remove_the_optimum(monkeypatch):
    ga = errors(12, 1)
    voted = Gaco._richest_quadrant
    optimum = problem_of(12).optimum_at[0]

    def keeping_the_optimum(solver):
        """Reverse the vote only in the variables in which its cut would remove the optimum."""
        winner = voted(solver)
        low, high = reduced_region(solver.region, winner, solver.p.shrink)
        return tuple((np.array(winner) ^ ((optimum < low) | (high < optimum))).tolist())

    monkeypatch.setattr(Gaco, "_richest_quadrant", keeping_the_optimum)
    findings = ants.compare(problem_of(12), "gaco", runs=len(ga), workers=1)
    assert 1000 * max(run["error"] for run in findings.runs()) < ga.min()


@pytest.mark.slow
def test_one_point_decides_each_cut_and_a_vote_for_each_variable_keeps_the_optimum():
    """Both readings make the four cuts that come before the pause, whatever that costs."""
    for seed in range(1, 21):
        together, apart = (
            ants.Run(problem_of(12), f"gaco:reading={reading}", 100_000, seed)
            for reading in ("uniform", "per_variable")
        )
        for _ in range(BY_NUMBER[12].pause):
            together.step()
            apart.step()
            if winner := together.solver.winner:
                best_vote = min(together.solver.votes, key=lambda vote: vote.value)
                elite_quadrant = together.solver.quadrant_of(together.result().x)
                assert winner in (best_vote.quadrant, elite_quadrant)
        assert len(together.solver.past_regions) == len(apart.solver.past_regions) == 4
        assert lost_variables(together) >= 5
        assert holds_the_optimum(apart)


def trail_shares(run):
    """Return the share of all the pheromone that each edge has, with the largest first."""
    pheromone = np.sort(run.solver.pheromone[np.triu_indices(run.problem.dim, 1)])[::-1]
    return pheromone / pheromone.sum()


def test_only_the_colony_with_both_has_strong_trails_and_a_short_tour_at_the_pause():
    pheromone_only, distance_only, both = at_the_pause(13)
    assert error(pheromone_only) > 100 > error(distance_only) > 1 > error(both)
    strongest = [trail_shares(run)[:30].sum() for run in (pheromone_only, distance_only, both)]
    assert strongest[0] < 0.25 < strongest[1] < strongest[2]


@pytest.mark.slow
def test_distance_matters_more_than_pheromone_but_the_ants_need_both():
    pheromone_only, distance_only, both = ends = all_errors(13)
    assert (ends.argmax(axis=0) == 0).all()
    assert (ends.argmin(axis=0) == 2).all()
    assert np.median(pheromone_only) == pytest.approx(150, abs=10)
    assert np.median(distance_only) == pytest.approx(45, abs=5)
    assert (both < 1).mean() > 0.7
    guesses = [
        error(finished(settings_of(13).problem_spec, "random", 1500, n)) for n in range(1, 31)
    ]
    assert np.median(pheromone_only) == pytest.approx(np.median(guesses), rel=0.1)


@pytest.mark.slow
def test_a_large_weight_can_replace_the_pheromone_on_this_map_but_not_the_distance():
    assert np.median(errors(13, 1, "beta=10")) < np.median(errors(13, 2)) + 1
    for alpha in (0.5, 1.5, 2, 10):
        assert errors(13, 0, f"alpha={alpha}", count=5).min() > 100


def test_the_strong_pull_is_ahead_but_has_stagnated_at_the_pause():
    strong, gentle = at_the_pause(14)
    assert error(strong) < error(gentle)
    assert stagnation(strong.solver.tours) == 1
    assert trail_shares(strong)[:50].sum() > 0.99
    assert stagnation(gentle.solver.tours) < 0.6


@pytest.mark.slow
def test_a_strong_pull_stagnates_early_and_a_gentle_one_goes_on_improving():
    def first_generations(panel, change="", count=30):
        """Return the errors and the stagnation, with a row for each of the first generations."""
        rows = np.zeros((2, 21, count))
        for seed in range(1, count + 1):
            run = ants.Run(problem_of(14), spelled(14, panel, change), seed=seed)
            for generation in range(1, 21):
                run.step()
                rows[:, generation, seed - 1] = error(run), stagnation(run.solver.tours)
        return rows

    (strong_errors, strong_stagnation), (gentle_errors, _) = map(first_generations, (0, 1))
    assert (strong_errors[5] < gentle_errors[5]).all()
    assert strong_stagnation[20].min() > 0.88
    assert (errors(14, 0) < strong_errors[20]).mean() < 0.2
    assert (errors(14, 1) < gentle_errors[20]).mean() > 0.8
    assert all(0.5 < stagnation(run.solver.tours) < 0.7 for run in runs(14, 1))
    assert first_generations(0, "evaporation=0.05", 5)[1, 8].max() < strong_stagnation[8].min()

"""What ICAC, the life cycle and the baselines say about themselves is true of their runs."""

import re

import numpy as np
import pytest

import ants
from ants.common.formatting import rounded
from ants.solvers import BASELINES
from ants.solvers.setting import Setting
from ants.watching.watched import WatchedRun

NAMES = ["icac", "lifecycle", *(solver.name for solver in BASELINES)]
RASTRIGIN, WIGGLE = ants.benchmark("rastrigin"), ants.benchmark("wiggle")
HALF_UNDEFINED = ants.formula("5 - sqrt(x) - y^2", [(-2, 2)] * 2, maximize=True)
PROBLEMS = [RASTRIGIN, WIGGLE, HALF_UNDEFINED]


def each_frame(setting, phase, check, problem=RASTRIGIN, generations=12):
    """Call `check(solver, frame)` after the phase in each generation, and return the results."""
    run, results = WatchedRun(problem, setting, 10**6, 1), []
    names = [step.name for step in run.solver.phases]
    coming = iter(names * generations)

    def take(frame):
        if next(coming) == phase:
            results.append(check(run.solver, frame))

    with np.errstate(all="ignore"):
        for _ in range(generations):
            run.next_frames(take, each_phase=True)
    return results


def sentences(setting, phase, problem=RASTRIGIN, generations=12):
    return each_frame(setting, phase, lambda _, frame: frame.sentence, problem, generations)


def drawn(layers, label):
    return next(layer for layer in layers if layer.role.label == label)


def tried(setting, budget=600, problem=RASTRIGIN):
    """Return every point that a run evaluates, in order."""
    seen = []
    recording = ants.Problem(lambda x: seen.append(x.copy()) or problem(x), problem.bounds)
    ants.Run(recording, setting, budget, 1).finish()
    return np.concatenate(seen)


def other_value(option, value):
    """Return a value of the parameter that is far from this one."""
    if option.kind is bool:
        return not value
    if option.choices:
        return next(choice for choice in option.choices if choice != value)
    return option.low if value != option.low else min(option.high, 20)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("chance", [0, 0.5, 1])
def test_icac_names_the_kind_of_step_that_was_made(problem, chance):
    def check(icac, frame):
        ant = int(re.match(r"Ant (\d+)", frame.sentence)[1]) - 1
        local, trial = icac.local[ant], icac.trials[ant]
        if "own point" in frame.sentence:
            assert np.array_equal(trial, icac.origins[ant])
        else:
            assert ("random" in frame.sentence) == local.any()
            assert ("toward" in frame.sentence) == (not local.any())
            assert ("partly" in frame.sentence) == (local.any() and not local.all())
        assert f"The value, {rounded(problem(trial), 4)}," in frame.sentence
        moved = (icac.ants != icac.origins).any(axis=1)
        assert ("so it moves" in frame.sentence) == moved[ant]
        assert f". {moved.sum()} of 10 ants moved" in frame.sentence
        return len(drawn(frame.layers, "Mixed step").at)

    mixed = each_frame(f"icac:local_chance={chance},local_decay=1", "move", check, problem)
    assert any(mixed) == (chance == 0.5 and problem.dim == 2)


def test_icac_names_no_richest_ant_when_all_have_the_same_pheromone():
    flat = ants.formula("0x + 0y", [(0, 1)] * 2)
    (told,) = sentences("icac:evaporation=0", "deposit", flat, generations=1)
    assert (
        told == "After 0% evaporates and more is laid, every ant has about the same pheromone (35)."
    )


def test_icac_says_when_crossover_is_off():
    assert all("switched off" in told for told in sentences("icac:use_crossover=off", "cross"))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_leader_is_where_the_sentence_says(problem):
    def check(_, frame):
        heading = drawn(frame.named, "Heading")
        if not (share := re.search(r"(\S+)% of the way", frame.sentence)):
            assert heading.at == pytest.approx(heading.to)
            return False
        best = drawn(frame.named, "Worker").at
        fraction = np.linalg.norm(heading.at - best) / np.linalg.norm(heading.to - best)
        assert 100 * fraction == pytest.approx(float(share[1]), rel=0.05, abs=1e-6)
        return True

    partial = each_frame("lifecycle", "forage", check, problem, generations=30)
    assert any(partial) or problem is HALF_UNDEFINED


def test_the_life_cycle_gives_the_true_reason_for_an_egg_s_fate():
    first, second = sentences("lifecycle:threshold=0,lifespan=1", "mate", generations=2)
    assert first.endswith("a breeder, because the values of its nest's workers are good enough.")
    assert second.endswith("a worker, because its nest has no workers left.")
    (strict,) = sentences("lifecycle:threshold=1", "mate", generations=1)
    assert strict.endswith(
        "a worker, because the values of its nest's workers are not good enough."
    )


@pytest.mark.parametrize(("nests", "limit", "most"), [(5, 2, 5), (2, 3, 3)])
def test_the_limit_of_nests_applies_only_to_new_ones(nests, limit, most):
    setting = f"lifecycle:nests={nests},max_nests={limit},threshold=0"
    assert max(each_frame(setting, "feed", lambda colony, _: len(colony.nests))) == most


def test_the_ga_reports_no_swap_of_a_single_variable():
    def check(ga, frame):
        return np.array_equal(ga.children, ga.parents) and "nothing to swap" in frame.sentence

    assert all(each_frame("ga", "cross", check, WIGGLE))


def test_pso_names_only_the_pulls_that_act():
    (both,) = sentences("pso", "steer", generations=1)
    assert "73% of its velocity, and is pulled toward its own best point and the swarm's" in both
    (own,) = sentences("pso:swarm_pull=0", "steer", generations=1)
    assert "swarm" not in own
    (none,) = sentences("pso:swarm_pull=0,own_pull=0,inertia=1", "steer", generations=1)
    assert none == "Each particle keeps 100% of its velocity."


def test_a_particle_s_arrow_ends_at_the_particle_even_at_the_edge():
    def check(pso, frame):
        assert np.array_equal(drawn(frame.layers, "Velocity").to, pso.places)
        return (pso.places == pso.high).any()

    assert any(each_frame("pso:inertia=1", "fly", check))


def test_a_restart_of_the_hill_climber_is_not_a_move_to_a_better_point():
    def check(hill, frame):
        moves, restarts = re.search(r"(\d+) moves? .* (\d+) restart", frame.sentence).groups()
        assert int(moves) + int(restarts) + len(hill.misses) == 20
        return abs(int(restarts) - len(hill.misses))

    assert max(each_frame("hill:restart=1", "climb", check)) <= 1


def test_cma_es_gives_the_spread_of_the_points_that_it_will_draw():
    def check(cmaes, frame):
        if cmaes.generation == 25:
            said = float(re.search(r"axis is (\S+) box", frame.sentence)[1])
            spread = np.std([cmaes.cma.ask() for _ in range(500)], axis=0).max()
            return said / spread, cmaes.cma._sigma / spread
        return None

    said, step_size = each_frame("cmaes", "adapt", check, ants.benchmark("sphere"), 25)[-1]
    assert said == pytest.approx(1, abs=0.1)
    assert step_size > 2


@pytest.mark.parametrize("restart", ["on", "off"])
def test_cma_es_says_what_it_does_when_it_has_stalled(restart):
    flat = ants.formula("0x + 0y", [(0, 1)] * 2)
    told = " ".join(sentences(f"cmaes:restart={restart}", "adapt", flat, generations=25))
    assert ("restarts at a random point with a population of 12" in told) == (restart == "on")
    assert ("no longer changes" in told) == (restart == "off")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("name", ["icac", "ga", "pso", "de", "acor", "abc"])
def test_the_best_first_value_is_shown_with_the_user_s_sign(name, problem):
    run = WatchedRun(problem, name, 1000, 1)
    assert run.opening().sentence.endswith(f"among them is {rounded(run.result().fun, 4)}.")


@pytest.mark.parametrize(
    ("setting", "dim", "evaluations"),
    [
        ("icac:ants=7,use_crossover=off", 2, 7),
        ("lifecycle:nests=2,offspring=3,workers=4,threshold=1", 2, 2 * (3 + 4 + 3)),
        ("random:points=7", 2, 7),
        ("hill:steps=7", 2, 7),
        ("anneal:steps=7", 2, 7),
        ("ga:population=7", 2, 7),
        ("pso:particles=7", 2, 7),
        ("acor:ants=7", 2, 7),
        ("abc:sources=7", 2, 14),
        ("de", 2, 30),
        ("de", 5, 50),
        ("de", 20, 100),
        ("cmaes", 1, 6),
        ("cmaes", 10, 10),
    ],
)
def test_a_generation_has_the_size_that_the_help_gives(setting, dim, evaluations):
    run = WatchedRun(ants.benchmark("sphere", dim), setting, 10**5, 1)
    run.step()
    assert len(run.evaluated()[1]) == evaluations


def test_the_life_cycle_starts_with_the_numbers_that_the_help_gives():
    run = WatchedRun(RASTRIGIN, "lifecycle:nests=2,candidates=3,males=4,workers=5,lines=9", 999, 1)
    assert (run.spent, run.solver.nests.males.shape[:2]) == (2 * (3 + 4 + 5), (2, 4))
    setting = "lifecycle:nests=2,workers=5,lines=9,threshold=0,max_nests=1"
    (frame,) = each_frame(setting, "forage", lambda _, frame: frame, generations=1)
    assert len(drawn(frame.layers, "Landmark").at) == 2 * 5


@pytest.mark.parametrize("reading", ["reach_growth=3", "reach_decay=0.2"])
def test_the_reach_is_multiplied_as_the_help_says(solver_of, reading):
    colony = solver_of(f"lifecycle:{reading}", "rastrigin")
    colony.forage()
    reach, values = colony.nests.reach.copy(), colony.nests.queen_values.copy()
    colony.migrate()
    factors = np.where(
        colony.nests.queen_values < values, colony.p.reach_growth, colony.p.reach_decay
    )
    assert colony.nests.reach == pytest.approx(reach * factors)


def test_the_longest_steps_are_shares_of_the_box_s_width():
    def mutation(ga, _):
        return (np.abs(ga.members - ga.children) / ga.width).max()

    def climb(hill, _):
        return (np.abs(np.diff(hill.path, axis=0)) / hill.width).max(initial=0)

    assert 0.019 < max(each_frame("ga:reach=0.02,mutation=1", "mutate", mutation)) <= 0.02
    assert 0.0009 < max(each_frame("hill:reach=0.001", "climb", climb)) <= 0.001


def test_the_chances_are_those_that_the_help_gives():
    crossed = each_frame("ga:crossover=0.3", "cross", lambda ga, _: ga.crossing.mean())
    mutated = each_frame("ga:mutation=0.6", "mutate", lambda ga, _: ga.mutated.mean())
    assert (np.mean(crossed), np.mean(mutated)) == pytest.approx((0.3, 0.6), abs=0.05)

    de = WatchedRun(ants.benchmark("sphere", 10), "de:crossover=0.3", 999, 1).solver
    members = de.members.copy()
    de.mutate()
    de.select()
    assert (de.trials != members).mean() == pytest.approx(0.1 + 0.9 * 0.3, abs=0.05)


def test_inertia_is_the_share_of_velocity_that_is_kept(solver_of):
    pso = solver_of("pso:inertia=0.4,own_pull=0,swarm_pull=0")
    velocity = pso.velocity.copy()
    pso.steer()
    assert pso.velocity == pytest.approx(0.4 * velocity)


def test_acor_s_deviation_is_the_spread_times_the_mean_distance(solver_of):
    acor = solver_of("acor:archive=3,spread=0.5,locality=1e-6", dim=1)
    acor.archive[:, 0] = [0, 1, 3]
    acor.sample()
    assert acor.sigma.ravel().tolist() == [1, 1]


WITHOUT_EFFECT = [
    "icac:use_crossover=off",
    "icac:local_chance=0",
    "icac:evaporation_growth=1",
    "icac:evaporation=0",
    "icac:pheromone_weight=0",
    "icac:ants=2",
    "icac:local_chance=1,local_decay=1",
    "ga:mutation=0",
    "pso:inertia=0,swarm_pull=0",
    "anneal:heat=0",
]


@pytest.mark.parametrize("text", WITHOUT_EFFECT)
def test_a_parameter_without_effect_leaves_every_point_the_same(text):
    setting, points = Setting.read(text), tried(text)
    assert setting.parameters.without_effect()
    for name in setting.parameters.without_effect():
        value = other_value(setting.option(name), getattr(setting.parameters, name))
        assert np.array_equal(tried(str(setting.changed({name: value}))), points), name


@pytest.mark.parametrize(
    ("one", "other", "problem"),
    [
        ("hill:steps=3,restart=9", "hill:steps=50,restart=9", RASTRIGIN),
        ("random:points=3", "random:points=50", RASTRIGIN),
        ("ga:crossover=0", "ga:crossover=1", WIGGLE),
        ("de:crossover=0", "de:crossover=1", WIGGLE),
    ],
)
def test_the_same_points_are_tried_where_the_help_says_so(one, other, problem):
    assert np.array_equal(tried(one, problem=problem), tried(other, problem=problem))


@pytest.mark.parametrize("name", NAMES)
def test_at_the_defaults_every_other_parameter_changes_the_search(name):
    setting, problem = Setting.named(name), ants.benchmark("step")
    points = tried(name, 1500, problem)
    assert not setting.parameters.without_effect()
    assert setting.parameters.from_paper <= setting.parameters.options().keys()
    for key, option in setting.parameters.options().items():
        if key in ("evaporation_growth", "horizon"):
            continue  # They seldom change a pick. test_icac.py checks the pheromone by hand.
        changed = str(setting.changed({key: other_value(option, option.default)}))
        same = np.array_equal(tried(changed, 1500, problem), points)
        assert same == ("does not change which points" in option.help), key


@pytest.mark.parametrize("name", NAMES)
def test_sentences_and_pseudocode_are_short_enough_for_two_lines_under_the_map(name):
    for step in ants.SOLVERS[name].phases:
        assert len(step.line) <= 160
        assert max(map(len, sentences(name, step.name))) <= 115


@pytest.mark.parametrize("solver", ants.SOLVERS)
def test_a_best_value_with_no_further_words_is_the_best_so_far(solver):
    """The scoreboard beside the sentence shows the best value so far."""
    run, claims = WatchedRun(RASTRIGIN, solver, 10**6, 1), []

    def take(frame):
        labels = [label for layer in frame.named for label in layer.labels or ()]
        text = " ".join([frame.sentence, *labels])
        for value in re.findall(r"(?:The best value is(?: now)?|\bBest:) (\S*\d)", text):
            claims.append((value, run.solver.shown(run.best)))

    for _ in range(15):
        run.next_frames(take, each_phase=True)
    assert [said for said, _ in claims] == [best for _, best in claims]


@pytest.mark.parametrize("kept", [0.8, 0.95, 0.99])
def test_the_region_of_acorses_fills_a_good_part_of_what_the_camera_follows(kept):
    def share(solver, frame):
        (low, high), (region_low, region_high) = frame.focus, solver.region
        assert (low <= region_low).all()
        assert (region_high <= high).all()
        return ((region_high - region_low) / (high - low)).min()

    shares = each_frame(f"acorses:region_decay={kept}", "shrink", share, generations=100)
    assert min(shares) > 0.45

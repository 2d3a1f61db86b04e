"""Simulated annealing follows the rule of Metropolis, and says truly what it does."""

import math
import re
from itertools import islice

import numpy as np
import pytest

import ants
from ants.common.formatting import rounded
from ants.watching.watched import WatchedRun

RASTRIGIN = ants.benchmark("rastrigin")
HALF_UNDEFINED = ants.formula("5 - sqrt(x) - y^2", [(-2, 2)] * 2, maximize=True)


def steps_at(temperature, annealer, generations=20):
    annealer.temperature, steps = temperature, []
    for _ in range(generations):
        annealer.walk()
        steps += annealer.steps
    return steps


def explained(setting, problem=RASTRIGIN, generations=40):
    """Yield the solver after each generation, with the frames of its two phases."""
    run = WatchedRun(problem, setting, 10**6, 1)
    for _ in range(generations):
        frames = []
        with np.errstate(all="ignore"):
            run.next_frames(frames.append, each_phase=True)
        yield run.solver, *frames


@pytest.mark.parametrize("temperature", [2, 10])
def test_worse_points_are_accepted_at_the_rate_of_metropolis(solver_of, temperature):
    steps = steps_at(temperature, solver_of("anneal:steps=500", "rastrigin"))
    starts, ends = (np.concatenate([step[side] for step in steps]) for side in (0, 1))
    rises = RASTRIGIN(ends) - RASTRIGIN(starts)
    moved = (starts[1:] == ends[:-1]).all(axis=1)
    scaled = rises[:-1] / temperature
    assert moved[scaled <= 0].all()
    for low, high in ((0, 0.5), (0.5, 1), (1, 2), (2, 4)):
        chosen = (low < scaled) & (scaled <= high)
        chances = np.exp(-scaled[chosen])
        deviation = math.sqrt((chances * (1 - chances)).sum())
        assert chosen.sum() > 100
        assert moved[chosen].sum() == pytest.approx(chances.sum(), abs=3.5 * deviation)


def test_at_a_fixed_temperature_the_walker_has_boltzmann_s_distribution(solver_of):
    """For x², that is a normal distribution whose variance is half of the temperature."""
    annealer = solver_of("anneal:steps=500", ants.formula("x^2", [(-10, 10)]))
    places = [step.start[0, 0] for step in steps_at(3, annealer)[500:]]
    assert np.var(places) == pytest.approx(3 / 2, rel=0.12)


def test_the_melting_accepts_every_point_and_no_heat_accepts_no_worse_one(solver_of):
    assert all(step.accepted for step in steps_at(math.inf, solver_of("anneal"), 2))
    assert all(step.accepted == (step.rise <= 0) for step in steps_at(0, solver_of("anneal"), 2))


def test_the_gauge_starts_at_the_largest_change_and_falls_by_the_cooling_factor():
    temperatures = []
    for annealer, *_ in explained("anneal:cooling=0.7,heat=2", generations=5):
        if not temperatures:
            first = 2 * max(
                abs(RASTRIGIN(it.end) - RASTRIGIN(it.start))[0] for it in annealer.steps
            )
        temperatures.append(annealer.gauges()["Temperature"])
    assert temperatures == pytest.approx(first * 0.7 ** np.arange(5))


def test_the_scale_of_the_values_does_not_matter():
    problems = (ants.formula(f"{scale} (x^2 + sin(5y))", [(-3, 3)] * 2) for scale in (1, 1024))
    small, large = (ants.Run(problem, "anneal", 2000, 1).finish() for problem in problems)
    assert np.array_equal(small.x, large.x)


def test_the_walker_leaves_an_undefined_region_and_never_goes_back():
    starts_undefined = 0
    for seed in range(10):
        run = ants.Run(HALF_UNDEFINED, "anneal", 1000, seed)
        starts_undefined += run.solver.value == math.inf
        while not run.done:
            run.step()
            assert not any(it.accepted and it.rise == math.inf for it in run.solver.steps)
        assert run.result().success
    assert starts_undefined


@pytest.mark.parametrize("problem", [RASTRIGIN, HALF_UNDEFINED])
def test_the_marked_uphill_moves_are_the_moves_to_a_worse_point(problem):
    counts = []
    for annealer, walk, _ in explained("anneal:cooling=0.7", problem):
        layers = {layer.role.label: layer for layer in walk.layers}
        for label, is_worse in (("Uphill move", True), ("Move", False)):
            starts, ends = (np.reshape(it, (-1, 2)) for it in (layers[label].at, layers[label].to))
            assert ((problem.sign * (problem(ends) - problem(starts)) > 0) == is_worse).all()
        drawn = [len(layers[label].at) for label in ("Uphill move", "Move", "Step refused")]
        assert sum(drawn) == annealer.p.steps
        counts.append(drawn[0])
    assert max(counts) > 10
    assert counts[-1] == 0


def test_the_worked_example_has_the_true_rise_and_probability():
    kinds = set()
    for annealer, walk, _ in islice(explained("anneal"), 1, None):
        said = re.search(r"(largest|smallest).*ΔE, (\S+), .* (\S+) at T = (\S+)\.$", walk.sentence)
        kind, rise, chance, temperature = said.groups()
        (example,) = walk.named
        place = example.to if kind == "largest" else example.at
        (step,) = (it for it in annealer.steps if np.array_equal(it.end, place))
        true_rise = (RASTRIGIN(step.end) - RASTRIGIN(step.start))[0]
        assert (rise, step.accepted) == (rounded(true_rise), kind == "largest")
        assert temperature == rounded(annealer.previous_temperature)
        true_chance = math.exp(-true_rise / annealer.previous_temperature)
        assert max(true_chance, 0.001) == pytest.approx(float(chance), rel=0.05)
        kinds.add(kind)
    assert kinds == {"largest", "smallest"}


def test_a_constant_function_never_ends_the_melting():
    *_, (annealer, _, cool) = explained("anneal", ants.formula("0x", [(0, 1)]), 3)
    assert "the melting goes on" in cool.sentence
    assert annealer.gauges() == {}


def test_the_longest_step_is_the_reach_as_a_share_of_the_box_s_width(solver_of):
    annealer = solver_of("anneal:reach=0.02", ants.formula("x + y", [(0, 1), (0, 50)]))
    steps = np.concatenate([step.end - step.start for step in steps_at(1, annealer)])
    assert np.abs(steps).max(axis=0) == pytest.approx([0.02, 1], rel=0.02)
    assert (np.abs(steps) <= [0.02, 1]).all()


@pytest.mark.parametrize("problem", [RASTRIGIN, HALF_UNDEFINED])
@pytest.mark.parametrize(
    "parameters", ["heat=0", "heat=100,cooling=1", "cooling=0.01,steps=5", "steps=1", "reach=1e-6"]
)
def test_the_sentences_are_true_at_extreme_parameters(parameters, problem):
    """With cooling=0.01, the temperature becomes exactly 0 after about 160 generations."""
    generations = 180 if "0.01" in parameters else 15
    for annealer, walk, cool in explained(f"anneal:{parameters}", problem, generations):
        worse = [it for it in annealer.steps if 0 < it.rise < math.inf]
        uphill = sum(it.accepted for it in worse)
        before, now = annealer.previous_temperature, annealer.temperature
        refused = sum(not it.accepted for it in annealer.steps)
        assert ("found no worse point" in walk.sentence) == (not worse and not refused)
        assert (f"refused {refused} point" in walk.sentence) == (not worse and refused > 0)
        if worse:
            assert f"accepted {uphill} of {len(worse)} worse point" in walk.sentence
            assert ("melting" in walk.sentence) == (before == math.inf)
            assert before > 0 or walk.sentence.endswith("had probability 0 at T = 0.")
        assert ("falls" in cool.sentence) == (now < before < math.inf)
        assert ("stays" in cool.sentence) == (now == before < math.inf)
        for sentence in (walk.sentence, cool.sentence):
            assert "undefined" not in sentence
            assert len(sentence) <= 130


def test_a_probability_below_1_is_not_rounded_to_1():
    told = [walk.sentence for _, walk, _ in explained("anneal:heat=100,cooling=1", generations=9)]
    assert any("probability above 0.99 " in sentence for sentence in told)
    assert not any("probability 1 " in sentence for sentence in told)

"""A viewer sees only what was evaluated when the budget ends in the middle of a generation."""

import numpy as np
import pytest

import ants
from ants.kit import load_plugin
from ants.watching.watched import WatchedRun

RASTRIGIN = ants.benchmark("rastrigin")


def watched(setting, budget, problem=RASTRIGIN):
    """Return the finished run, and the frames of its last generation."""
    run = WatchedRun(problem, setting, budget, 1)
    with np.errstate(all="ignore"):
        frames = [run.opening()]
        while not run.done:
            frames = []
            run.next_frames(frames.append, each_phase=True)
    return run, frames


def points_of(frame, label):
    (layer,) = (layer for layer in frame.layers if layer.role.label == label)
    return np.reshape(layer.at, (-1, 2))


@pytest.mark.parametrize("name", list(ants.SOLVERS))
@pytest.mark.parametrize("budget", [1, 13, 333, 457])
def test_a_function_that_is_defined_everywhere_is_never_undefined(name, budget):
    _, frames = watched(name, budget, ants.benchmark("wiggle" if budget == 333 else "rastrigin"))
    assert not any("undefined" in frame.sentence for frame in frames)
    for layer in (*frames[-1].layers, *frames[-1].named):
        assert layer.values is None or np.isfinite(layer.values).all(), layer.role.label
        assert "undefined" not in " ".join(layer.labels or ())


def test_the_interrupted_phase_is_described_and_the_later_ones_do_not_happen():
    run, (attract, move, cross, deposit) = watched("icac", 14)
    best = f"The best value is {run.result().fun:.4g}."
    assert "budget" not in attract.sentence
    assert move.sentence == (
        "The budget is spent before this phase ends, so 6 points are not evaluated. " + best
    )
    assert cross.sentence == "The budget is spent, so the run ends before this phase."
    assert deposit.sentence == f"{cross.sentence} {best}"
    assert (move.idle, cross.idle, deposit.idle) == (False, True, False)
    assert len(points_of(deposit, "Step taken")) + len(points_of(deposit, "Step refused")) == 4
    assert "Crossover pair" not in [layer.role.label for layer in deposit.layers]


def test_a_run_without_frames_ends_in_the_same_picture():
    run = WatchedRun(RASTRIGIN, "pso", 47, 1)
    run.finish()
    assert np.array_equal(points_of(run.closing(), "Particle"), run.evaluated()[0])
    assert (len(run.evaluated()[0]), run.closing().sentence) == (7, "")


def test_an_interrupted_set_up_shows_only_the_evaluated_points():
    _, (opening,) = watched("ga", 30)
    assert opening.sentence.startswith("The budget is spent before the set-up ends, so 70 points")
    assert len(points_of(opening, "Individual")) == 30


def test_points_that_were_never_evaluated_cause_no_event():
    run, _ = watched("hill:restart=5,steps=100", 3)
    assert "Restart" in run.solver.events
    assert run.events == []


def test_a_budget_that_ends_with_a_generation_leaves_the_solver_s_own_sentence():
    _, frames = watched("pso", 60)
    assert frames[-1].sentence.endswith(". The budget is spent.")
    assert len(points_of(frames[-1], "Particle")) == 20


def test_a_plugin_needs_to_do_nothing(example):
    load_plugin(example)
    run, frames = watched("scouts", 19)
    assert "11 points are not evaluated" in frames[0].sentence
    assert np.array_equal(points_of(frames[-1], "Scout"), run.evaluated()[0])

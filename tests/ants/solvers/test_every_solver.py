"""Properties that every solver in the registry has, over seeded random settings."""

import pickle
import re

import numpy as np
import pytest

import ants
from ants.solvers.setting import Setting
from ants.watching.watched import WatchedRun, roles_of

pytestmark = pytest.mark.parametrize("name", list(ants.SOLVERS))


def random_setting(name, rng):
    """Each parameter is left alone, put at an end of its range, or drawn from it."""
    changes = {}
    for key, option in Setting.named(name).parameters.options().items():
        if rng.random() < 0.4:
            continue
        if option.choices or option.kind is bool:
            changes[key] = rng.choice(option.choices or ["on", "off"])
        else:
            high = min(option.high, 30) if option.kind is int else option.high
            changes[key] = option.kind(
                rng.choice([option.low, high, rng.uniform(option.low, high)])
            )
    if name == "lifecycle" and changes.get("reading") == "literal":
        changes = {key: it for key, it in changes.items() if not key.startswith("reach")}
    return str(Setting.named(name).changed(changes))


def recording(function, box):
    seen = []
    return seen, ants.Problem(lambda x: seen.append(x.copy()) or function(x), box)


def bowl(x):
    return (x**2).sum(axis=1)


@pytest.mark.slow_after(3 * len(ants.SOLVERS))
@pytest.mark.parametrize("case", range(12))
def test_budget_is_exact_and_points_stay_in_the_box(name, case):
    rng = np.random.default_rng(case)
    dim, budget = int(rng.choice([1, 2, 3, 7])), int(rng.choice([1, 2, 37, 701, 1500]))
    low = rng.uniform(-100, 100, dim)
    box = np.column_stack((low, low + 10 ** rng.uniform(-3, 3, dim)))
    seen, problem = recording(bowl, box)
    result = ants.Run(problem, random_setting(name, rng), budget, case).finish()
    points = np.concatenate(seen)
    assert len(points) == result.nfev == budget
    assert ((box[:, 0] <= points) & (points <= box[:, 1])).all()
    assert result.fun == bowl(points).min() == problem(result.x)


def test_the_seed_decides_the_run(name):
    problem = ants.benchmark("noisy_quartic", 3)
    first, again, other = (ants.Run(problem, name, 900, seed).finish() for seed in (5, 5, 6))
    assert np.array_equal(first.improvements, again.improvements)
    assert not np.array_equal(first.improvements, other.improvements)


def test_a_restored_run_continues_identically(name):
    problem = ants.benchmark("noisy_quartic")
    whole, run = ants.Run(problem, name, 2000, 3).finish(), ants.Run(problem, name, 2000, 3)
    for _ in range(3):
        run.step()
        run = pickle.loads(pickle.dumps(run))
    restored = run.finish()
    assert np.array_equal(restored.improvements, whole.improvements)
    assert restored.nit == whole.nit


AWKWARD = {
    "negative": lambda x: bowl(x) - 1e6,
    "constant": lambda x: np.full(len(x), -3.0),
    "zero": lambda x: np.zeros(len(x)),
    "half NaN": lambda x: np.where(x[:, 0] < 0, np.nan, bowl(x)),
    "half inf": lambda x: np.where(x[:, 0] < 0, np.inf, bowl(x)),
    "half -inf": lambda x: np.where(x[:, 0] < 0, -np.inf, bowl(x)),
    "huge": lambda x: 1.7e308 * np.sin(x[:, 0]),
}


@pytest.mark.parametrize("kind", AWKWARD)
def test_awkward_objectives_are_survived(name, kind):
    seen, problem = recording(AWKWARD[kind], [(-2, 3), (-2, 3)])
    result = ants.Run(problem, name, 1200, 1).finish()
    values = AWKWARD[kind](np.concatenate(seen))
    assert len(values) == 1200
    assert result.fun == values[np.isfinite(values)].min()


def test_no_valid_point_is_a_state(name):
    result = ants.minimize(lambda x: np.nan, [(0, 1), (0, 1)], name, 900, 1)
    assert (result.success, result.fun, result.nfev) == (False, np.inf, 900)


def test_adding_a_constant_changes_nothing_unless_the_paper_has_it_so(name):
    def terraces(x):  # Whole numbers, so that the addition is exact.
        return np.floor(1000 * bowl(x))

    plain, first = recording(terraces, [(-5, 5)] * 2)
    raised, second = recording(lambda x: terraces(x) - 4096, [(-5, 5)] * 2)
    for problem in (first, second):
        ants.Run(problem, name, 900, 2).finish()
    same = np.allclose(np.concatenate(plain), np.concatenate(raised))
    assert same == (name not in ("lifecycle", "abc")), "Their papers' fitness depends on f itself."


def test_maximising_is_one_sign_flip(name):
    low = ants.Run(ants.formula("x^2 + y^2", [(-1, 2)] * 2), name, 700, 4).finish()
    high = ants.Run(ants.formula("-x^2 - y^2", [(-1, 2)] * 2, maximize=True), name, 700, 4).finish()
    assert high.fun == -low.fun


@pytest.mark.slow_after(3 * len(ants.SOLVERS))
@pytest.mark.parametrize("case", range(6))
def test_watching_changes_nothing_and_every_phase_is_described(name, case):
    rng = np.random.default_rng(case)
    setting = random_setting(name, rng) if case else name
    problem = [
        ants.benchmark("rastrigin"),
        ants.benchmark("wiggle"),
        ants.formula("sqrt(-1 - x^2) + y", [(0, 1)] * 2),
    ][case % 3]
    budget = int(rng.choice([150, 450])) if case else 1500
    run, solver = WatchedRun(problem, setting, budget, case), ants.SOLVERS[name]
    with np.errstate(all="ignore"):
        frames = [run.opening()]
        while not run.done:
            run.next_frames(frames.append, each_phase=True)
    assert len(frames) == 1 + run.generation * len(solver.phases)
    assert all(frame.sentence.endswith(".") and "nan" not in frame.sentence for frame in frames)
    assert {layer.role for frame in frames for layer in frame.layers} <= set(roles_of(solver))
    assert {layer.role for frame in frames for layer in frame.named} <= set(roles_of(solver))
    unwatched = ants.Run(problem, setting, budget, case).finish()
    assert np.array_equal(run.result().improvements, unwatched.improvements)


def test_an_ant_that_a_sentence_names_is_labelled_and_an_idle_phase_points_at_nothing(name):
    run, frames = WatchedRun(ants.benchmark("rastrigin"), name, 3000, 1), []
    with np.errstate(all="ignore"):
        while not run.done:
            run.next_frames(frames.append, each_phase=True)
    assert any(frame.named for frame in frames)
    for frame in frames:
        labels = " ".join(label for layer in frame.named for label in layer.labels or ())
        for numbers in re.findall(r"[Aa]nts? (\d+)(?: and (\d+))?", frame.sentence):
            assert all(re.search(rf"Ant {number}\b", labels) for number in numbers if number)
        assert not (frame.idle and frame.named)

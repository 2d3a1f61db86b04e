"""A user's subclass of `Solver` works as it is usually written, or the cause is named."""

from dataclasses import dataclass

import numpy as np
import pytest

from ants.common.errors import describe
from ants.kit import Solver, phase
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from components.player.packs import ChunkWriter
from components.views import view_of
from tests.ants.own_code.test_ordinary_python import SPHERE
from tests.ants.solvers.test_beginners_mistakes import chunks_of, solver_that
from tests.ants.solvers.test_functions import finished


class Base(Solver):
    @phase("Try some points.")
    def guess(self):
        self.evaluate(self.uniform(self.size))


class WithoutSuper(Base):
    def __init__(self):
        self.size = 5 * self.dim


class WithDefaults(Base):
    def __init__(self, size=10, rate=0.5, rng=None):
        super().__init__()
        self.size, self.rng = size, rng or np.random.default_rng()


class OptionalArguments(Base):
    def __init__(self, params=None, f=None, rng=None):
        super().__init__(params, f, rng)
        self.size = 5 * len(f.problem.bounds)


class SetsItsOwn(Base):
    def __init__(self, params, f, rng):
        self.p, self.evaluate, self.rng, self.size = params, f, rng, 10

    @staticmethod
    def start():
        pass


class PassesOn(Base):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.size = 10


class NamesThem(Base):
    def __init__(self, parameters, objective, rng):
        super().__init__(parameters, objective, rng)
        self.size = objective.budget // 10


@dataclass
class AsDataclass(Base):
    size: int = 10


@pytest.mark.parametrize(
    "kind",
    [WithoutSuper, WithDefaults, OptionalArguments, SetsItsOwn, PassesOn, NamesThem, AsDataclass],
)
def test_a_solver_may_have_its_own_init(kind):
    result = finished(SPHERE, kind, 100, 1)
    assert (result.nit, result.fun) == (10, finished(SPHERE, WithDefaults, 100, 1).fun)


def test_an_init_may_spend_the_whole_budget():
    class Eager(Base):
        def __init__(self):
            while True:
                self.evaluate(self.uniform(10))

    assert finished(SPHERE, Eager, 50, 1).nfev == 50


class NeedsSize(Base):
    def __init__(self, size):
        self.size = size


class NeedsBounds(Base):
    def __init__(self, f, bounds, rng):
        self.size = len(bounds)


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        (NeedsSize, r"NeedsSize.__init__\(size\) needs arguments"),
        (NeedsBounds, "in self.evaluate, self.low"),
        (WithDefaults(), "Pass the class WithDefaults itself"),
    ],
)
def test_an_init_that_a_run_cannot_call_is_explained(solver, words):
    with pytest.raises(ValueError, match=words):
        finished(SPHERE, solver, 100, 1)


class Roulette(Solver):
    @phase("Choose among 30 points by their fitness.")
    def choose(self):
        values = self.evaluate(self.uniform(30))
        fitness = values.max() - values
        self.rng.choice(30, p=fitness / fitness.sum())


def test_a_solver_need_not_cope_with_a_generation_that_the_budget_cuts_short():
    with pytest.warns(UserWarning, match="Roulette had an error after its last evaluation"):
        assert finished(SPHERE, Roulette, 100, 1).nfev == 100
    with pytest.warns(UserWarning, match="the value inf"):
        assert not chunks_of(Roulette, 100)[-1].history.error


def test_any_other_error_after_the_budget_is_raised():
    solver = solver_that(lambda self: (self.evaluate(self.uniform(30)), self.mistyped))
    with pytest.raises(AttributeError, match="mistyped"):
        finished(SPHERE, solver, 20, 1)


def test_a_decorator_does_not_hide_a_phase():
    calls = []

    def logged(method):
        return lambda self: calls.append(method(self))

    class Logged(Solver):
        @logged
        @phase("Try ten points.")
        def guess(self):
            self.evaluate(self.uniform(10))

    assert finished(SPHERE, Logged, 50, 1).nit == len(calls) == 5


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("phases", np.zeros(3), "Solver itself uses self.phases"),
        ("focus", np.zeros(2), "Solver itself uses self.focus"),
        ("steps", (step for step in range(3)), "only what can be pickled"),
    ],
)
def test_an_attribute_that_breaks_a_watched_run_is_explained(name, value, words):
    solver = solver_that(
        lambda self: self.evaluate(self.uniform(10)), start=lambda self: setattr(self, name, value)
    )
    run = ChunkedRun(SPHERE, Setting.of(solver), 100, 1)
    with pytest.raises((TypeError, AttributeError, ValueError)) as raised:
        run.next_chunk(None, ChunkWriter(view_of(SPHERE), solver, phases=False))
    assert words in describe(raised.value)


def test_a_method_named_evaluate_is_not_ignored_in_silence():
    with pytest.warns(UserWarning, match="Mine.evaluate is never called"):
        Setting.of(type("Mine", (WithDefaults,), {"evaluate": lambda self, x: 0}))
    as_phase = phase("Evaluate a point.")(lambda self: self.evaluate(self.uniform(1)))
    assert finished(SPHERE, type("Mine", (Solver,), {"evaluate": as_phase}), 5, 1).nfev == 5

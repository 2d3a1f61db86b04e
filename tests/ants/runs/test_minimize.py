"""`minimize` with the habits, and the slips, that people bring from other libraries."""

import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import Bounds

import ants

BOX = [(-5, 5), (-5, 5)]


def bowl(x, centre=(1, 2)):
    return (x[0] - centre[0]) ** 2 + (x[1] - centre[1]) ** 2


def recorded(calls, function=bowl):
    return lambda x: calls.append(x.copy()) or function(x)


@pytest.mark.parametrize("solver", list(ants.SOLVERS))
def test_every_solver_takes_x0_a_callback_a_target_and_a_fixed_variable(solver):
    calls, seen = [], []
    result = ants.minimize(recorded(calls), BOX, solver, 1500, 1, x0=[1, 2], callback=seen.append)
    assert (calls[0].tolist(), len(calls), result.fun) == ([1, 2], 1500, 0)
    assert [it.nit for it in seen] == list(range(1, result.nit + 1))
    assert ants.minimize(bowl, BOX, solver, seed=1, callback=lambda it: it.nit == 2).nit == 2
    peak = ants.minimize(lambda x: -bowl(x), BOX, solver, seed=1, maximize=True, target=-0.5)
    assert (peak.fun >= -0.5, peak.nfev < 10_000, peak.message) == (
        True,
        True,
        "The target was reached.",
    )
    held = ants.minimize(bowl, [(3, 3), (-5, 5)], solver, 1500, 1, args=((0, 1),))
    assert held.x == pytest.approx([3, 1], abs=0.2)


@pytest.mark.parametrize(
    "bounds",
    [
        Bounds([-5, -5], [5, 5]),
        {"a": (-5, 5), "b": [-5, 5]},
        {"lb": [-5, -5], "ub": [5, 5]},
        zip([-5, -5], [5, 5], strict=True),
        (slice(-5, 5), slice(-5, 5)),
        (np.array([-5, 5]), np.array([-5, 5])),
    ],
)
def test_bounds_in_the_forms_that_people_hold(bounds):
    assert ants.minimize(bowl, bounds, "de", 99, 1).fun == ants.minimize(bowl, BOX, "de", 99, 1).fun


def test_lower_and_upper_arrays_are_warned_of_and_refusals_name_the_layout():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ants.minimize(bowl, (np.array([-5, 0]), np.array([5, 10])), budget=9)
    assert [(it.filename, "-5 to 0 and 5 to 10" in str(it.message)) for it in caught] == [
        (__file__, True)
    ]
    for bounds in (([-5, -5], [5, 5]), ([0, 0, 0], [1, 1, 1]), [(0, None)], [(2, 1)], None, 5):
        with pytest.raises(ValueError, match=r"a \(low, high\) pair for each variable"):
            ants.minimize(bowl, bounds)


def test_a_value_may_come_in_any_form_and_a_missing_one_ranks_worst():
    forms = [np.float32, str, Decimal, Fraction, lambda v: [v], lambda v: np.array([[v]]), complex]
    forms += [lambda _: None, lambda _: np.ma.masked, lambda _: np.ma.array([-9], mask=True)]
    turns = iter(forms * 20)
    assert 0 < ants.minimize(lambda x: next(turns)(bowl(x)), BOX, "random", 200, 1).fun < 1
    masked = ants.minimize(
        lambda x: np.ma.log(x[:, 0]) ** 2 + 1, BOX, "de", 900, 1, vectorized=True
    )
    assert masked.fun == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("function", "vectorized", "words"),
    [
        (lambda x: np.emath.sqrt(x[0]), False, r"complex value .* at x = \[-"),
        (lambda x: np.emath.sqrt(x[:, 0]), True, r"complex value .* at x = \[-"),
        (lambda x: (1.5, {"epochs": 3}), False, r"one number.*\(1.5, \{'epochs': 3\}\)"),
        (lambda x: (x[:, 0], "info"), True, "one number for each point"),
    ],
)
def test_what_is_no_number_is_shown(function, vectorized, words):
    with pytest.raises(ValueError, match=words):
        ants.minimize(function, BOX, "random", seed=1, vectorized=vectorized)


@pytest.mark.parametrize("dim", [2, 3, 20])
def test_rows_are_never_taken_for_variables(dim):
    box, solver, rows = [(-5, 5)] * dim, f"gaco:ants={dim}", []
    for slip in (bowl, lambda x: sum(x**2)):
        with pytest.raises(ValueError, match="vectorized=False"):
            ants.Run(ants.Problem(slip, box), solver, 10 * dim).finish()
    right = ants.Problem(lambda x: rows.extend(x) or (x**2).sum(axis=1), box)
    assert ants.Run(right, solver, 10 * dim).finish().nfev == len(rows) == 10 * dim


def test_the_message_tells_of_no_value_and_of_a_beaten_optimum():
    assert "No point had a value" in ants.minimize(lambda x: None, BOX, budget=9).message
    wrong = ants.Problem(lambda x: bowl(x) - 3, BOX, optimum=0, vectorized=False)
    assert "was beaten by 3" in ants.minimize(wrong, solver="cmaes", budget=600, seed=1).message


@pytest.mark.parametrize("kind", [KeyboardInterrupt, ZeroDivisionError])
@pytest.mark.parametrize("solver", ["gaco", "lifecycle"])
def test_an_error_goes_on_with_the_best_of_every_call_before_it(kind, solver):
    calls = []

    def fragile(x):
        if len(calls) == 73:
            raise kind
        return recorded(calls)(x)

    with pytest.raises(kind, match="`result` holds") as caught:
        ants.minimize(fragile, BOX, solver, seed=1)
    assert (caught.value.result.nfev, caught.value.result.fun) == (73, min(map(bowl, calls)))


@pytest.mark.parametrize(
    ("keyword", "ours"), [("maxiter", "budget="), ("method", "solver="), ("rng", "seed=")]
)
def test_a_keyword_of_scipys_names_ours(keyword, ours):
    with pytest.raises(TypeError, match=ours):
        ants.minimize(bowl, BOX, **{keyword: 1})


@pytest.mark.parametrize("callback", [lambda xk, convergence: None, lambda: None, True])
def test_a_callback_of_another_shape_is_refused_before_the_first_call(callback):
    calls = []
    with pytest.raises(ValueError, match="one argument, the result so far"):
        ants.minimize(recorded(calls), BOX, callback=callback)
    assert not calls
    assert ants.minimize(bowl, BOX, budget=50, callback=print).nfev == 50

"""A habit from SciPy, pandas or pyswarms gets the result that was meant, or a clear message."""

import io
import warnings
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import rosen

import ants

BOX = [(-5, 5), (-5, 5)]


def bowl(x):
    return x @ x


@pytest.mark.parametrize(
    "bounds",
    [((0, 0), (5, 8)), [(0, 0), (5, 8)], [[-3, -1], [5, 5]], ((-2, 1), (5, 8)), ([0, 3], [1, 8])],
)
def test_bounds_that_may_mean_lower_and_upper_get_a_warning(bounds):
    with pytest.warns(UserWarning, match="These bounds are read as"):
        ants.minimize(bowl, bounds, budget=10)


@pytest.mark.parametrize(
    "bounds", [((-5, 5), (0, 15)), [(0, 1), (5, 8)], [(2, 2), (0, 8)], np.array([[0, 0], [5, 8]])]
)
def test_usual_bounds_get_no_warning(bounds):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ants.minimize(bowl, bounds, budget=10)
    assert not caught


@pytest.mark.parametrize(
    "function",
    [
        lambda x: x[:, 0] ** 2 + x[:, 1] ** 2,
        lambda x: (x**2).sum(axis=1),
        lambda x: np.linalg.norm(x, axis=1),
        lambda x: x.sum(axis=-1) / x.shape[1],
        lambda x: [np.sum(row**2) for row in x],
    ],
)
def test_a_function_of_rows_is_told_about_the_flag(function):
    with pytest.raises(ValueError, match="pass vectorized=True"):
        ants.minimize(function, BOX)


def unpacking(points):
    x, y = points
    return x + y


@pytest.mark.parametrize("solver", ["api", "hill", "de", "gaco:ants=2"])
@pytest.mark.parametrize("function", [rosen, unpacking, lambda x: x[0] ** 2 + x[1] ** 2])
def test_scipys_vectorized_layout_is_named(function, solver):
    with pytest.raises(ValueError, match=r"\(d, n\) array.*lambda x: fun\(x.T\)"):
        ants.minimize(function, BOX, solver, vectorized=True)
    assert ants.minimize(lambda x: function(x.T), BOX, solver, 50, vectorized=True).success


def test_a_result_can_be_read_as_a_dictionary():
    result = ants.minimize(bowl, BOX, budget=50)
    assert result["x"] is result.x
    assert ("fun" in result, "jac" in result, result.get("jac")) == (True, False, None)
    assert dict(result)["nfev"] == 50
    assert result in {result}
    assert result != ants.minimize(bowl, BOX, budget=50)


def test_a_callback_may_take_the_result_by_scipys_keyword():
    def stop(*, intermediate_result):
        return intermediate_result.nit == 3

    assert ants.minimize(bowl, BOX, callback=stop).nit == 3


def test_arguments_that_do_not_fit_the_function_are_named():
    with pytest.raises(ValueError, match="args must be a tuple"):
        ants.minimize(lambda x, a, b: a + b, BOX, args=[2, 3])
    with pytest.raises(ValueError, match=r"takes \(x, y\).*lambda x: fun\(\*x\)"):
        ants.minimize(lambda x, y: x + y, BOX)
    assert ants.minimize(lambda x, data: sum(data), BOX, budget=1, args=[2, 3]).fun == 5


@pytest.mark.parametrize("x0", [[1.3, 0.7], np.zeros(5), (0, 1)])
@pytest.mark.parametrize("more", [{}, {"bounds": BOX}, {"bounds": BOX, "method": "SLSQP"}])
def test_a_starting_point_in_scipys_place_is_named(x0, more):
    with pytest.raises((ValueError, TypeError), match=r"minimize\(fun, bounds, x0=x0\)"):
        ants.minimize(bowl, x0, **more)


@pytest.mark.parametrize("method", ["to_csv", "to_markdown", "to_latex"])
def test_a_text_export_writes_a_file_or_takes_a_target(method, tmp_path):
    export = getattr(
        ants.compare(["sphere", "ackley"], ["de", "random"], runs=2, budget=300), method
    )
    loose = export(1000)
    assert loose == export("1e3") == export(target=1000) != export()
    for kind in (str, Path):
        file = tmp_path / f"{kind.__name__}.txt"
        assert export(kind(file)) is None
        assert file.read_text("utf-8") == export()
    export(file, target=1000)
    export(opened := io.StringIO(), 1000)
    assert file.read_text("utf-8") == opened.getvalue() == loose

"""The picture that the page is sent is true to the function."""

import struct
from functools import cache
from urllib.parse import quote

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

import ants
from ants.problems.formulas.program import Program
from components.forms.link import Link
from components.forms.problems import FIELDS, read_problem_specs
from components.landscape.grids import HOLE
from components.site import create_app
from components.views import cost
from tools.harness import header_of

ONE_PANEL, FOUR_PANELS = 256, 192
FINE = 768
FALSE_RELIEF = 0.06
"""As a share of the key. It is under one of the twelve bands between contour lines."""
PLANES = [name for name, entry in ants.BENCHMARKS.items() if entry.dims[0] <= 2 <= entry.dims[1]]
OTHERS = [
    "function=ackley&shift=3&rotate=2",
    "function=griewank&box=-300..-100",
    "formula=sin(100x)sin(100y)%2Bx/9",
    "formula=sin(2pi*19.2x)%2Bsin(2pi*25.6y)%2By/5",
]


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client()


def picture(client, query, size=ONE_PANEL):
    pack = client.get(f"/api/landscape?{query}&size={size}").data
    # The shades come last, after the excesses of any constraints.
    codes = np.frombuffer(pack[-2 * size**2 :], "<u2")
    shades = np.where(codes == HOLE, np.nan, codes / (HOLE - 1))
    return shades.reshape(size, size), header_of(pack)


@cache
def fine_places():
    """A random place in each fine cell, as shares of the box."""
    cells = np.stack(np.meshgrid(*[np.arange(FINE)] * 2), axis=-1)
    return (cells + np.random.default_rng(1).random(cells.shape)) / FINE


def finely(problem):
    """Take 9 to 16 new samples in each cell of a picture. Small batches are faster than one."""
    low, high = problem.bounds.T
    batches = fine_places().reshape(-1, 8 * FINE, 2)
    return np.reshape([problem(low + shares * (high - low)) for shares in batches], (FINE, FINE))


def false_relief(shades, truth):
    """The deepest basin or hill, a few cells wide or more, that the fine sampling lacks."""
    size = len(shades)
    means = truth.reshape(size, FINE // size, size, -1).mean(axis=(1, 3))
    return np.abs(gaussian_filter(shades - means, 3)).max()


def by_the_key(values, header):
    stops, sign = np.array(header["stops"]), np.sign(header["stops"][-1] - header["stops"][0])
    return np.interp(sign * values, sign * stops, np.linspace(0, 1, len(stops)))


@pytest.mark.slow
@pytest.mark.parametrize("query", [f"function={name}" for name in PLANES] + OTHERS)
def test_a_landscape_agrees_with_a_much_finer_sampling(client, query):
    (problem_spec,) = read_problem_specs(Link.parse(f"{query}&dim=2", FIELDS))
    values = finely(problem_spec.build())
    for size in (ONE_PANEL, FOUR_PANELS):
        shades, header = picture(client, f"{query}&dim=2", size)
        assert false_relief(shades, by_the_key(values, header)) < FALSE_RELIEF
        assert np.ptp(shades) > 0.3


@pytest.mark.slow
def test_a_regular_grid_would_fail_that_test(client):
    problem = read_problem_specs(Link.parse(OTHERS[-1], FIELDS))[0].build()
    header, places = picture(client, OTHERS[-1])[1], np.arange(-5, 5, 10 / FOUR_PANELS) + 0.01
    regular = problem(np.stack(np.meshgrid(places, places), axis=-1).reshape(-1, 2))
    shades = by_the_key(regular.reshape(FOUR_PANELS, -1), header)
    assert false_relief(shades, by_the_key(finely(problem), header)) > 2 * FALSE_RELIEF


@pytest.mark.parametrize(
    ("name", "level"), [("easom", 0.98), ("michalewicz", 0.5), ("ackley", 0.6)]
)
def test_a_level_field_looks_level(client, name, level):
    shades, _ = picture(client, f"function={name}")
    assert np.mean(np.abs(shades - np.median(shades)) < 0.07) > level
    assert shades.min() < 0.25


@pytest.mark.parametrize(
    "formula", ["sin(x)%2B1/(x^2%2By^2)", "sin(x)-1/(x^2%2By^2)", "sin(x)%2B1e9floor(y/9%2B0.5)^2"]
)
def test_a_pole_or_a_huge_outlier_leaves_the_rest_its_relief(client, formula):
    shades, header = picture(client, f"formula={formula}&box=-5..5")
    assert np.ptp(shades[40]) > 0.2
    assert any(header["cut"])


def test_each_scale_is_what_it_says(client):
    middles = {
        scale: picture(client, f"formula=x%2B0y&box=0..1&scale={scale}")[1]["stops"][32]
        for scale in ("linear", "log")
    }
    assert middles["linear"] == pytest.approx(0.5, abs=0.01)
    assert middles["log"] < 0.05
    ranked, _ = picture(client, "function=rosenbrock&scale=rank")
    assert np.quantile(ranked, [0.25, 0.75]) == pytest.approx([0.25, 0.75], abs=0.02)


def test_the_key_starts_at_the_better_end_and_holes_are_marked(client):
    shades, header = picture(client, "formula=sqrt(9-x^2-y^2)&goal=max&box=-5..5")
    assert header["stops"][0] == pytest.approx(3, abs=0.01)
    assert np.isnan(shades).mean() == pytest.approx(1 - 9 * np.pi / 100, abs=0.01)


def test_ripples_too_fine_for_a_1d_plot_fill_their_band(client):
    pack = client.get("/api/landscape?formula=sin(5000x)&size=100").data
    values = np.frombuffer(pack, "<f8", offset=4 + struct.unpack_from("<I", pack)[0])[600:]
    assert np.ptp(values.reshape(-1, 2), axis=1).min() > 1.5


@pytest.mark.parametrize("name", [n for n, entry in ants.BENCHMARKS.items() if entry.dims[0] <= 2])
def test_every_landscape_has_a_thumbnail(client, name):
    assert client.get(f"/api/thumbnail?function={name}").data.startswith(b"\x89PNG")


@pytest.mark.parametrize("formula", ["x*y%2B1", "x%2B1"])
@pytest.mark.parametrize(
    "path", ["landscape?size=384&", "thumbnail?", "run.html?budget=20&seeds=0&"]
)
def test_a_slow_function_is_sampled_more_coarsely(monkeypatch, path, formula):
    """The clock is replaced by one on which each point takes a millisecond."""
    batches, evaluate = [], Program.__call__
    monkeypatch.setattr(
        Program, "__call__", lambda self, x: batches.append(len(x)) or evaluate(self, x)
    )
    monkeypatch.setattr(cost.time, "thread_time", lambda: sum(batches) / 1000)
    reply = create_app().server.test_client().get(f"/api/{path}formula={formula}")
    assert reply.status_code == 200
    assert 100 < max(batches) < 600
    if path.startswith("landscape"):
        assert "slow" in header_of(reply.data)["note"]


@pytest.mark.parametrize("path", ["landscape?size=8", "value?at=1;2"])
def test_a_formula_that_is_too_long_for_the_default_budget_still_has_a_map(client, path):
    formula = quote(r"\sum_{k=1}^{600} sin(k*x)*cos(k*y)/k")
    assert client.get(f"/api/{path}&formula={formula}").status_code == 200

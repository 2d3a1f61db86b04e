"""What the player is sent for a problem with constraints. The browser tests check the drawing."""

import base64
import gzip
import io
import json
import re
import struct
from typing import get_args

import numpy as np
import pytest
from PIL import Image
from scipy.optimize import NonlinearConstraint

import ants
import formicarium
from ants.solvers.scene import Glyph
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from ants.watching.watched import roles_of
from components.forms.link import format_query
from components.landscape.region import boundary_of, region_of, violated_at
from components.landscape.sampling import shade_grid
from components.player.packs import ChunkWriter
from components.views import view_of
from tests.chunks import asked, read_packs
from tools.harness import header_of


def subject_to(*constraints, dim=2):
    return ants.formula("x", [(-4, 4)] * dim, subject_to=constraints)


def numbers_of(pack):
    return np.frombuffer(pack, "<f8", offset=4 + struct.unpack_from("<I", pack)[0])


@pytest.mark.parametrize("rule", ["feasible_first", "penalty", "reject"])
@pytest.mark.parametrize("solver", ants.SOLVERS)
def test_symbols_are_marked_by_their_place_and_carry_only_the_functions_values(solver, rule):
    problem, setting = ants.benchmark("g24"), Setting.read(f"{solver}:handling={rule}")
    writer = ChunkWriter(view_of(problem), setting.solver, phases=True)
    roles = roles_of(setting.solver)
    run = ChunkedRun(problem, setting, 600 if solver == "lifecycle" else 130, seed=1)
    (pack,) = read_packs(writer.packed(run.next_chunk(None, writer).history))
    marks = set()
    for layer in pack["layers"]:
        role = roles[layer["role"]]
        assert "e+100" not in str(layer["labels"])
        values = layer.get("values", np.full(len(layer["at"]), np.nan))
        shown = np.isfinite(values)
        if role.mark not in (*get_args(Glyph), "star"):
            assert not shown.any()
            assert not layer["infeasible"].any()
            continue
        places = layer["at"].clip(*problem.bounds.T)
        infeasible = problem.violation(places) > 0
        assert layer["infeasible"].tolist() == infeasible.tolist()
        marks.update(infeasible.tolist())
        assert not (shown & infeasible).any()
        assert values[shown] == pytest.approx(problem(places)[shown]), role.label
    assert marks == {False, True}


def test_in_one_dimension_an_infeasible_point_sits_on_the_curve(client):
    fields = [("formula", "x^2"), ("box", "-1..1"), ("subject_to", "x >= 0"), ("budget", "60")]
    (pack,) = asked(client, f"{format_query(fields)}&solver=random")
    x, y = np.concatenate([layer["at"] for layer in pack["tried"]]).T
    infeasible = np.concatenate([layer["infeasible"] for layer in pack["tried"]])
    assert y == pytest.approx(x**2)
    assert infeasible.tolist() == (x < 0).tolist()
    assert 0 < infeasible.sum() < 60


def test_without_constraints_nothing_more_is_sent(client):
    assert "region" not in header_of(client.get("/api/landscape?function=sphere&size=8").data)
    assert b"infeasible" not in client.get("/api/chunks?function=sphere&budget=60").data


def test_extreme_values_in_the_forbidden_region_do_not_flatten_the_feasible_one():
    problem = ants.benchmark("g08")
    _, shading = shade_grid(problem, problem.bounds, 128)
    best, worse = [1.23, 4.25], [1.23, 3.75]
    assert not problem.violation([best, worse]).any()
    assert np.diff(shading(problem([best, worse]))) > 0.5


def test_a_pole_is_not_taken_for_a_feasible_line():
    problem = subject_to("y = tan(x)")
    rows, columns = boundary_of(region_of(problem, problem.bounds, 160)).nonzero()
    x, y = columns / 20 - 4, rows / 20 - 4
    assert np.bincount(rows, minlength=161).min() >= 2, "Two branches cross every row."
    assert np.abs(np.sin(x - np.arctan(y))).max() < 0.05


def test_a_region_between_the_corners_is_found_and_an_empty_one_is_not():
    tiny, empty = subject_to("(x - 1.013)^2 + (y - 2.017)^2 <= 1e-6"), subject_to("x^2 <= -1")
    assert tiny.violation(region_of(tiny, tiny.bounds, 160).speck) == 0
    assert region_of(empty, empty.bounds, 160).speck is None


def test_a_constraint_is_named_by_its_text_or_its_number():
    both = NonlinearConstraint(lambda x: [x[0], x[1], np.nan], -np.inf, [1, 5, 0])
    problem = subject_to("x + y <= 1", "x >= 0").with_constraints(
        [both, {"type": "eq", "fun": lambda x: x[0]}]
    )
    assert violated_at(problem, np.array([2.0, 2.0])) == [
        "x + y <= 1",
        "part 1 of constraint 3",
        "part 3 of constraint 3",
        "constraint 4",
    ]


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_a_thumbnail_tints_the_forbidden_side(dim):
    picture = Image.open(io.BytesIO(view_of(subject_to("x <= 2", dim=dim)).thumbnail(112)))
    red = np.array(picture)[..., 0]
    assert (red[:, :80] == red[0, 0]).all()
    assert (red[:, 88:] > red[0, 0] + 40).all()


def test_a_notebook_draws_the_region_and_calls_a_constraint_once_for_each_point():
    calls = []

    def left_half(x):
        calls.append(x.tobytes())
        return -x[0]

    constraint = {"type": "ineq", "fun": left_half}
    shown = formicarium.animate(sum, [(-1, 1)] * 2, "de", 90, constraints=constraint, landscape=900)
    packs = json.loads(re.search(r'id="replay">(.*?)</script>', shown.html)[1])["packs"]
    grid = next(pack for name, pack in packs.items() if name.startswith("landscape"))
    assert header_of(gzip.decompress(base64.b64decode(grid)))["region"]["names"] == ["constraint 1"]
    assert len(calls) == len(set(calls)) < 900

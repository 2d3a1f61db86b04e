"""`tests/assets/shared-rules.test.js` tests the player with the same cases."""

import json
from math import inf
from types import SimpleNamespace

import numpy as np
import pytest

import ants
from ants.common.formatting import rounded
from ants.problems.problem import optimum_tolerance
from ants.solvers.setting import Setting
from ants.studies.cell import Cell, beaten_in, quartiles
from ants.studies.precision import Precision
from tools.harness import ROOT

CASES = json.loads((ROOT / "tests" / "shared_rules.json").read_text("utf-8"))


def with_infinity(values, sign=1):
    return [sign * inf if value is None else value for value in values]


@pytest.mark.parametrize("case", CASES["rounding"], ids=str)
def test_numbers_are_rounded_as_in_the_player(case):
    assert rounded(*with_infinity([case["value"]]), case["digits"]) == case["text"]


@pytest.mark.parametrize("case", CASES["places"], ids=lambda case: case["case"])
def test_runs_get_the_same_places_as_in_a_race(case):
    problem = ants.Problem(sum, [(0, 1)], optimum=case["optimum"], maximize=case["sign"] < 0)
    runs = [SimpleNamespace(fun=value) for value in with_infinity(case["values"], case["sign"])]
    cell = Cell("", problem, Setting.read("api"), runs, beaten=beaten_in(problem, runs))
    assert [1 + (cell.scores < score).sum() for score in cell.scores] == case["places"]
    assert bool(cell.beaten) == case["beaten"]
    assert optimum_tolerance(case["optimum"] or 0) == pytest.approx(case["tolerance"], rel=1e-12)


@pytest.mark.parametrize("case", CASES["digits"], ids=str)
def test_a_table_prints_as_many_digits_as_the_scoreboard(case):
    assert Precision(case["values"], least=case["least"]).digits == case["digits"]


@pytest.mark.parametrize("case", CASES["quartiles"], ids=str)
def test_a_band_has_the_same_quartiles_as_in_the_player(case):
    sample = np.array(with_infinity(case["values"]), dtype=float)
    assert quartiles(sample).tolist() == with_infinity(case["quartiles"])

"""The main claims of docs/which-algorithm.md hold in a small part of its comparison."""

import numpy as np
import pytest

import ants
from tools.guide_table import BBOB, BUDGET, LOWEST_COST, VESSEL, excess_on_vessel, on_bbob, solved
from tools.harness import ROOT


def test_the_table_has_a_row_for_every_algorithm():
    guide = (ROOT / "docs" / "which-algorithm.md").read_text("utf-8")
    assert [it.title for it in ants.SOLVERS.values() if f"\n| {it.title} |" not in guide] == []


def test_a_feasible_vessel_has_the_lowest_cost():
    design = np.array([0.778169, 0.3846493, 40.319619, 200])
    assert VESSEL.violation(design) == 0
    assert VESSEL(design) == pytest.approx(LOWEST_COST, abs=0.01)


@pytest.mark.slow
def test_de_and_cmaes_solve_the_vessel_and_api_does_not():
    for solver in ("de", "cmaes"):
        assert np.abs(excess_on_vessel(solver, runs=2)).max() < 0.05
    assert np.median(excess_on_vessel("api", runs=5)) > 2


@pytest.mark.slow
def test_de_solves_most_functions_of_two_variables_and_api_solves_few():
    findings = on_bbob(2, ["de", "api"], runs=1)
    assert solved(findings, "de") > 0.75
    assert solved(findings, "api") < 0.25


@pytest.mark.slow
def test_cmaes_ranks_ahead_of_de_and_api_with_ten_variables():
    """Every fifth function gives one from each of the five groups of BBOB."""
    problems = [ants.benchmark(name, dim=10) for name in BBOB[::5]]
    findings = ants.compare(problems, ["cmaes", "de", "api"], runs=1, budget=BUDGET, workers=1)
    cmaes, *others = findings.ranking().mean_ranks
    assert cmaes < min(others)
    assert solved(findings, "cmaes") > solved(findings, "de") == 0

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

import ants
from ants.solvers.setting import Setting
from ants.studies import verdicts
from ants.studies.cell import TARGETS, Cell, quartiles
from ants.studies.trial import Outcome
from ants.studies.verdicts import holm, judge


def cell(solver, *runs):
    """Each run is its final value, or its (evaluation, value) improvements."""
    records = [np.array(run if isinstance(run, list) else [(1, run)], dtype=float) for run in runs]
    outcomes = [Outcome(np.zeros(2), r[-1, 1], 100, 5, True, 1, r, {}) for r in records]
    return Cell("sphere", ants.benchmark("sphere"), Setting.read(solver), outcomes)


def test_holm_by_hand():
    assert holm(np.array([0.01, 0.04, 0.03, 0.005])) == pytest.approx([0.03, 0.06, 0.06, 0.02])


def test_summary_curves_and_targets_by_hand():
    runs = cell("api", [(1, 50), (20, 0)], [(1, 200), (60, 0)], [(2, 3)])
    summary = {"median": 0, "mean": 1, "sd": 3**0.5, "success": 2 / 3, "ert": (20 + 60 + 100) / 2}
    assert runs.summary(1e-8) == pytest.approx(summary)
    assert runs.progress(np.array([1, 20])).tolist() == [[50, 0], [200, 200], [np.inf, 3]]
    assert (len(TARGETS), TARGETS[0], TARGETS[-1]) == (51, 100, pytest.approx(1e-8))
    assert runs.share_reached(np.array([1, 100])) * 153 == pytest.approx([2, 51 + 51 + 8])


def test_quartiles_survive_infinity():
    assert quartiles(np.array([1, 2, 3, np.inf, np.inf])).tolist() == [2, 3, np.inf]


def test_a_clean_sweep_has_the_exact_p():
    (pair,) = judge([cell("api", 6, 7, 8, 9, 10), cell("gaco", 1, 2, 3, 4, 5)]).pairs
    assert (pair.ahead, pair.effect, pair.p) == ("GACO", 1, pytest.approx(2 / 252))
    assert pair.text.startswith("GACO beats API")


@pytest.mark.parametrize("other", [(2, 4, 6, 8, 10), (1, 3, 5, 7, 9)])
def test_no_clear_difference_is_never_called_equal(other):
    text = judge([cell("api", 1, 3, 5, 7, 9), cell("gaco", *other)]).text
    assert text.startswith("No clear difference")
    assert "equal" not in text


def test_solved_runs_tie():
    assert "both solved" in judge([cell("api", *[1e-9] * 9), cell("de", *[1e-30] * 9)]).text


def test_too_few_runs_get_a_note():
    few = judge([cell(name, *range(n, n + 5)) for n, name in enumerate(list(ants.SOLVERS)[:5])])
    assert (few.pairs, few.text) == (
        (),
        "Too few runs for a verdict: 5 of each solver, where it takes 6 or more.",
    )


def test_a_maximised_formula_ranks_higher_values_first_and_has_no_error():
    problem = ants.formula("-x^2 - y^2", [(-5, 5)] * 2, maximize=True)
    findings = ants.compare(problem, ["random", "de"], runs=6, budget=900, workers=1)
    assert findings.verdicts()[0].pairs[0].ahead == "DE"
    assert {(row["measure"], row["success"]) for row in findings.table()} == {("value", None)}


@pytest.mark.parametrize("runs", [5, 8, 9, 30, 200])
def test_the_rank_test_is_scipys_with_and_without_ties(runs):
    rng = np.random.default_rng(runs)
    for digits in (0, 9):
        one, other = rng.normal([[0], [0.4]], size=(2, runs)).round(digits)
        one[0] = np.inf
        theirs = mannwhitneyu(other, one)
        assert verdicts._test(one, other) == pytest.approx(
            (theirs.pvalue, theirs.statistic / runs**2)
        )

import subprocess
import sys

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

import ants
from ants.solvers.setting import Setting
from ants.studies.cell import TARGETS, Cell, quartiles
from ants.studies.mann_whitney import mann_whitney
from ants.studies.study import Variation
from ants.studies.sweeps import best_of
from ants.studies.trial import Outcome
from ants.studies.verdicts import holm, judge
from ants.studies.wording import percent
from tools.harness import ROOT


def cell(solver, *runs):
    """Each run is its final value, or its (evaluation, value) improvements."""
    records = [np.array(run if isinstance(run, list) else [(1, run)], dtype=float) for run in runs]
    outcomes = [
        Outcome(np.zeros(2), record[-1, 1], 100, 5, record[-1, 1] < np.inf, seed, record, {})
        for seed, record in enumerate(records)
    ]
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


@pytest.mark.parametrize("other", [(2, 4, 6, 8, 10), (9, 7, 5, 3, 1)])
def test_no_clear_difference_is_never_called_equal(other):
    text = judge([cell("api", 1, 3, 5, 7, 9), cell("gaco", *other)]).text
    assert text.startswith("No clear difference")
    assert "equal" not in text


@pytest.mark.parametrize(
    ("one", "other", "why"),
    [
        (1e-9, 1e-30, "all their runs reached the target, an error of 1e-8 or less"),
        (0.1 + 0.2, 0.3, "all their runs ended with the same value"),
    ],
)
@pytest.mark.parametrize("runs", [2, 9])
def test_a_tie_is_stated_with_its_reason(one, other, why, runs):
    cells = [cell("api", *[one] * runs), cell("de", *[other] * runs)]
    assert judge(cells).text == f"API and DE tie, because {why}."
    cells.append(cell("pso", *[np.nextafter(other, 1)] * runs))
    assert judge(cells).text == f"API, DE and PSO tie, because {why}."


def test_ties_are_not_counted_as_wins():
    (pair,) = judge([cell("icac", *[1e-9] * 20, *[1] * 10), cell("pso", *[0] * 30)]).pairs
    assert (pair.wins, pair.ties, pair.losses, pair.effect) == pytest.approx(
        (1 / 3, 2 / 3, 0, 2 / 3)
    )
    assert pair.text.endswith(
        "At the end, PSO wins 33%, ties 67% and loses 0% of all pairs of runs. "
        "Errors of 1e-8 or less count as equal."
    )


def test_a_leader_that_ties_says_so_and_runs_with_no_valid_point_come_last():
    ends = {"api": 0, "de": 1e-9, "pso": np.inf, "hill": np.inf}
    verdict = judge([cell(name, *[end] * 9) for name, end in ends.items()])
    assert verdict.text.startswith(
        "API clearly beats PSO and Hill climber. It ties with DE, because"
    )
    assert verdict.pairs[-1].text == (
        "PSO and Hill climber cannot be compared, because none of their runs found a valid point."
    )


def test_a_percentage_is_none_or_all_only_if_it_is():
    shares = [0, 0.0004, 1 / 3, 0.996, 1]
    assert [*map(percent, shares)] == ["0%", "0.04%", "33%", "99.6%", "100%"]


def swept(*medians):
    variation = Variation.of("gaco", "ants", range(1, len(medians) + 1))
    cells = [cell(f"gaco:ants={ants}", median) for ants, median in enumerate(medians, 1)]
    return best_of(cells, [variation])


def test_a_sweep_names_a_best_value_only_if_it_is_alone():
    assert "the best median error is 0.5, with ants=2." in swept(1, 0.5, 2)
    assert "ants=1 and ants=3 tie for first place, because their median" in swept(1e-9, 1, 0)
    assert "all the settings tie, because their median errors all reach" in swept(1e-9, 0)
    assert "the same median error, 0.3." in swept(0.1 + 0.2, 0.3, 5)
    assert swept(1, 1) == ""


def test_a_parameter_with_no_effect_is_named_in_pythons_output():
    entries = {"runs": 2, "budget": 200, "workers": 1}
    label = Setting.read("api").option("bits").label
    said = f"Changing “{label}” had no effect here"
    idle = ants.sweep("sphere", "api", {"bits": [2, 20]}, **entries)
    assert (said in str(idle), said in idle.to_markdown(), "best" in str(idle)) == (
        True,
        True,
        False,
    )
    assert said not in str(
        ants.sweep("sphere", "api:encoding=binary", {"bits": [2, 20]}, **entries)
    )
    both = ants.sweep("sphere", "api", {"bits": [2, 20], "ants": [3, 9]}, **entries)
    assert [note.startswith(said) for note in both.notes()] == [True]
    assert ", with ants=" in both.best_of_sweep()
    assert said in ants.compare("sphere", ["api", "api:bits=2"], **entries).verdicts()[0].text


def test_too_few_runs_get_a_note():
    few = judge([cell(name, *range(n, n + 5)) for n, name in enumerate(list(ants.SOLVERS)[:5])])
    assert (few.pairs, few.text) == (
        (),
        "Too few runs for a verdict: each algorithm needs 6 or more, but there are only 5.",
    )


def test_a_maximised_formula_ranks_higher_values_first_and_has_no_error():
    problem = ants.formula("-x^2 - y^2", [(-5, 5)] * 2, maximize=True)
    findings = ants.compare(problem, ["random", "de"], runs=6, budget=900, workers=1)
    assert findings.verdicts()[0].pairs[0].ahead == "DE"
    assert {(row["measure"], row["success"]) for row in findings.table()} == {("value", None)}


@pytest.mark.parametrize("runs", [5, 8, 9, 30, 200])
def test_pairs_that_are_tested_together_get_the_results_that_each_gets_alone(runs):
    rng = np.random.default_rng(runs)
    pairs = [
        (rng.normal(size=runs).round(digits), rng.normal(0.4, size=size).round(digits))
        for digits in (0, 9, 0, 9)
        for size in (runs, runs + 1)
    ]
    pairs[0][0][0] = np.inf
    p_values, chances = mann_whitney([*pairs, (np.ones(runs), np.ones(runs))])
    alone = [mannwhitneyu(other, one).pvalue for one, other in pairs]
    wins = [np.mean((one[:, None] < other) + (one[:, None] == other) / 2) for one, other in pairs]
    assert p_values == pytest.approx([*alone, 1])
    assert chances == pytest.approx([*wins, 0.5])


def test_scipy_s_statistics_are_not_imported_with_the_library_or_the_dashboard():
    program = "import sys, ants, components.launch; print('scipy.stats' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT).strip() == b"False"

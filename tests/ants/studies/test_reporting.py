"""What a study reports can be read, agrees with itself, and can be put into a document."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest

import ants
from ants import cli
from ants.studies import tables
from ants.studies.latex import as_latex
from ants.studies.precision import told_apart
from ants.studies.ranking import rank
from ants.studies.study import Variation
from ants.studies.verdicts import judge, p_text
from tests.ants.studies.test_statistics import cell, swept

SMALL = {"runs": 3, "budget": 200, "workers": 1}
IMPOSSIBLE = ants.formula("x*y", [(-5, 5)] * 2, subject_to="x >= 9")


def column(grid, heading):
    return [row[grid[0].index(heading)] for row in grid[1:]]


@pytest.mark.parametrize(
    ("numbers", "texts"),
    [
        ([0.123456, 45.678, 0], ["0.123", "45.7", "0"]),
        ([1000.9997, 1000.98, 1000.96], ["1001.00", "1000.98", "1000.96"]),
        ([-1e9 - 1, -1e9 - 2], ["-1000000001", "-1000000002"]),
        ([0.9949591, 0.9949597, 2.345678e-5], ["0.994959", "0.994960", "2.35e-5"]),
        ([0.1 + 0.2, 0.3], ["0.3", "0.3"]),
    ],
)
def test_numbers_get_the_digits_that_tell_them_apart_and_no_more(numbers, texts):
    assert told_apart(numbers) == texts


def test_a_large_constant_does_not_hide_the_differences_in_a_table_or_a_sweep():
    problem = ants.formula("1000 + x*y", [(0, 1)] * 2, maximize=True)
    findings = ants.compare(problem, ["de", "pso", "random"], **SMALL)
    for heading, key in (("Median value", "median"), ("Mean", "mean")):
        shown = [float(text) for text in column(findings.readable()[0], heading)]
        exact = [row[key] for row in findings.table()]
        assert np.argsort(shown).tolist() == np.argsort(exact).tolist()
        assert len(set(shown)) == len(set(exact)) > 1
    assert "error is 1000.1, with ants=2" in swept(1000.2, 1000.1)


def test_shares_of_many_runs_are_told_apart():
    cells = [cell(name, *[0] * n, *[1] * (300 - n)) for name, n in (("api", 150), ("de", 151))]
    grid = tables.results([cells], 1e-8, constrained=False)
    assert column(grid, "Reached 1e-8") == ["50.0%", "50.3%"]


def test_a_p_value_shows_on_which_side_of_the_level_it_is():
    assert [*map(p_text, (0.0496, 0.0123))] == ["p = 0.0496", "p = 0.012"]


def test_a_verdict_names_the_beaten():
    cells = [cell(name, *range(n, n + 9)) for name, n in (("api", 20), ("de", 1), ("pso", 40))]
    assert judge(cells).text == "DE clearly beats every other algorithm: API and PSO."


def test_a_leader_without_the_best_median_says_why():
    steady, erratic = cell("de", *[2] * 21), cell("api", *[1] * 11, *[9] * 10)
    assert judge([erratic, steady, cell("pso", *[3] * 21)]).text == (
        "DE clearly beats PSO. There is no clear difference between it and API. API ranks first, "
        "because it has the best median. But a clear win needs enough evidence from all the "
        "runs, and with these runs API clearly beats no other algorithm."
    )


def test_a_winner_of_two_without_the_best_median_says_why():
    api, de = cell("api", *[2] * 21, *[9] * 20), cell("de", *[1] * 20, *[3] * 21)
    text = judge([api, de]).text
    assert text.startswith("DE beats API")
    assert "API ranks first" in text
    assert text.endswith("API clearly loses to DE.")


def test_a_leader_that_shares_its_rank_with_one_that_it_beats_says_why():
    text = judge([cell("api", *[0] * 16, *[1] * 14), cell("de", *[0] * 30)]).text
    assert "DE and API share the first rank, because their medians tie." in text


def test_the_ranks_use_the_median_of_the_table():
    """The middle runs are on both sides of the target, and their mean is below it."""
    straddling, solved = cell("api", 0, 1.5e-8), cell("de", 0, 0)
    assert straddling.summary(1e-8)["median"] < 1e-8
    assert rank([[straddling, solved]] * 2).mean_ranks == [1.5, 1.5]


def test_a_function_with_nothing_feasible_is_left_out_of_the_ranking():
    findings = ants.compare(["sphere", IMPOSSIBLE, "ackley"], ["de", "random"], **SMALL)
    without = ants.compare(["sphere", "ackley"], ["de", "random"], **SMALL).ranking()
    ranking = findings.ranking()
    assert replace(ranking, text="") == replace(without, text="")
    assert "leaves out x*y subject to x >= 9, where no algorithm found a feasible" in ranking.text
    assert column(findings.readable()[1], "Rank") == ["Sphere", "Ackley", "Mean rank"]


def test_when_nothing_is_feasible_there_is_no_ranking_and_no_tie():
    other = ants.benchmark("sphere", subject_to="x >= 999")
    findings = ants.compare([IMPOSSIBLE, other], ["de", "random"], **SMALL)
    assert findings.ranking() is None
    assert not re.search(r"\b(ties?|rank)\b", str(findings) + findings.to_latex(), re.IGNORECASE)
    rows = csv.DictReader(findings.to_csv().splitlines())
    assert {(row["rank"], row["mean_rank"]) for row in rows} == {("", "")}


def test_a_sweep_is_shown_sorted_and_labelled_alike_but_its_data_is_as_given():
    findings = ants.sweep("sphere", "gaco", {"shrink": [0.5, 0.25, 0.1]}, **SMALL)
    assert re.findall(r"gaco\S*", findings.to_markdown()) == [
        "gaco:shrink=0.1",
        "gaco:shrink=0.25",
        "gaco:shrink=0.5",
    ]
    given = ["gaco:shrink=0.5", "gaco", "gaco:shrink=0.1"]
    assert [row["solver"] for row in findings.table()] == given
    medians = [float(text) for text in column(findings.readable()[0], "Median error")]
    assert medians[::-1] == pytest.approx([row["median"] for row in findings.table()], rel=0.01)


@pytest.mark.parametrize(
    ("name", "values", "labels"),
    [
        ("population", "100, auto, 20", ["auto", "20", "100"]),
        ("penalty_weight", "10, 0.001, 1e6", ["0.001", "10", "1000000"]),
        ("penalty_weight", "1e12, 0.25", ["2.5e-1", "1e12"]),
        ("handling", "penalty, feasible_first", ["feasible_first", "penalty"]),
    ],
)
def test_every_kind_of_value_has_an_order_and_one_notation(name, values, labels):
    variation = Variation.of("de", name, values)
    assert [*map(variation.label_of, variation.ordered)] == labels


def test_the_screen_hides_empty_columns_and_files_keep_them(capsys):
    findings = ants.compare(ants.formula("x*y", [(0, 1)] * 2), "de", **SMALL)
    line = "sweep --formula x*y --solver de --vary population=9,5 --runs 3 --budget 99 --workers 1"
    assert cli.main(line.split()) == 0
    printed = capsys.readouterr().out
    for text in (str(findings), findings._repr_html_(), printed):
        assert ("Median value" in text, "Reached" in text) == (True, False)
    assert "Reached" in findings.to_markdown()
    assert "Reached" in findings.to_latex()
    assert "the best median value is" in printed


def test_latex_marks_the_best_of_each_function_and_all_that_tie_with_it():
    first = [cell("api", 0), cell("de", 1e-9), cell("pso", 4)]
    second = [cell("api", 7), cell("de", np.inf), cell("pso", 5)]
    grid = tables.results([first, second], 1e-8, constrained=False)
    rows = [line.split(" & ") for line in as_latex([grid], []).splitlines() if " & " in line]
    medians = [text.removeprefix(r"\hfill ") for text in column(rows, "Median error")]
    assert medians == [r"\textbf{0}", r"\textbf{1e-9}", "4", "7", "--", r"\textbf{5}"]


def test_latex_marks_the_highest_value_of_a_maximised_function():
    problem = ants.formula("x + y", [(0, 1)] * 2, maximize=True)
    findings = ants.compare(problem, ["random", "de"], **SMALL)
    best = max(findings.table(), key=lambda row: row["median"])["solver"]
    assert re.findall(r"& (\w+) & 2 & 3 & \\hfill \\textbf", findings.to_latex()) == [best]


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("⌊x⌋ ≈ ς", r"$\lfloor$x$\rfloor$ $\approx$ $\varsigma$"),
        ("two\n\nlines\x07", "two lines"),
        ("x--y", "x-{}-y"),
        ("Büche ą", r"Büche \c{a}"),
        ("蚁", r"\charorcode{蚁}{8681}"),
    ],
)
def test_latex_has_no_character_that_would_stop_it(name, latex):
    text = as_latex([[["Rank", "de"], [name, "1"]]], [])
    assert f"\n{latex} & 1" in text
    assert text.startswith(r"\providecommand{\charorcode}") == (r"\charorcode" in latex)


def test_a_latex_table_that_is_larger_than_a_page_is_split_and_loses_nothing():
    heading = ["Rank", *(f"s{solver}" for solver in range(12))]
    rows = [[f"f{row}", *(f"{row}.{solver}" for solver in range(12))] for row in range(60)]
    text = as_latex([[heading, *rows]], [])
    assert text.count(r"\begin{tabular}") == 4
    figures = [figure for row in rows for figure in row[1:]]
    assert sorted(re.findall(r"& (\d+\.\d+)", text)) == sorted(figures)

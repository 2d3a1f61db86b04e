from collections import Counter
from importlib import import_module

import pytest
from dash import dcc

from ants.papers import rerun, stored
from ants.papers.notes import departures, notes
from ants.papers.rows import PAPERS, rows
from ants.papers.rule import rounding, verdict
from ants.papers.tallies import sentence
from components.learn import page as learn_page
from components.papers import page as papers_page
from components.site import create_app
from tools.manual import pages


def test_every_published_row_has_a_stored_result_for_its_current_settings():
    own = Counter(row.paper for row in rows() if row.kind == "own")
    assert own == dict(zip(PAPERS, (105, 14, 30, 12, 23), strict=True))
    apart = Counter(row.kind for row in rows() if row.kind != "own")
    assert apart == {"rival": 21, "claim": 6, "printed step": 105, "per variable": 30}
    for row in rows():
        found = stored()[row.id]
        assert (found["solver"], found["ran"], found["case"]) == (row.solver, row.effort, row.case)


@pytest.mark.slow
def test_a_sample_of_rows_gives_the_stored_values():
    names = (
        "api-42",
        "api-122",
        "acorses-12",
        "gaco-17",
        "gaco-17-per-variable",
        "gaco-2",
        "icac-7",
        "icac-9",
        "lifecycle-26",
    )
    for found in rerun([row for row in rows() if row.id in names], workers=1):
        kept = stored()[found["id"]]
        assert found["measured"] == pytest.approx(kept["measured"], rel=1e-6)
        assert found["tells_apart"] == kept["tells_apart"]
        if kept["random"]:
            assert found["random"]["measured"] == pytest.approx(kept["random"]["measured"])
        assert (found["verdict"], found["median_run"]["seed"]) == (
            kept["verdict"],
            kept["median_run"]["seed"],
        )


@pytest.mark.parametrize(
    ("printed", "half"), [("0.00", 0.005), ("-3.8626", 5e-5), ("1.78e-04", 5e-7), ("0", 0)]
)
def test_rounding_follows_the_printed_digits(printed, half):
    assert rounding(printed) == pytest.approx(half)


def test_the_rule():
    assert [verdict(gain, 1) for gain in (-2, -1, 1, 2)] == [
        "not reproduced",
        "reproduced",
        "reproduced",
        "better",
    ]
    assert verdict(2, 1, has_good_side=False) == "not reproduced"
    # API on f3: 5.26 (2.80) over 50 runs.
    assert stored()["api-38"]["tolerance"] == pytest.approx(0.005 + 3 * 2.80 * 0.2)


def test_only_an_algorithms_own_figures_count_and_better_is_a_mismatch():
    assert " of the 184 published results." in sentence()
    assert sentence("icac") == (
        "We reproduce 1 of the 12 published results. "
        "In 3 of the other 11, our result is better than the paper's."
    )
    assert "Random search also reproduces 3 of these 11." in sentence("acorses")


def test_a_row_read_per_variable_is_never_called_reproduced():
    for row in rows("gaco"):
        if row.kind == "per variable":
            found, usual = stored()[row.id], stored()[row.id.removesuffix("-per-variable")]
            assert found["verdict"] not in ("reproduced", "better")
            assert found["evaluations"] >= found["dim"] * usual["evaluations"]


def test_the_life_cycles_early_lead_is_also_judged_at_equal_cost():
    camel = stored()["lifecycle-24"]
    assert (camel["verdict"], camel["equal_cost"]["verdict"]) == ("reproduced", "not reproduced")
    assert camel["equal_cost"]["times"] > 4


@pytest.mark.parametrize("paper", PAPERS)
def test_every_paper_has_its_notes_and_quick_rows(paper):
    assert list(notes(paper)) == ["Source", "Idea", "Ants", "Experiments", "Findings"]
    assert rows(paper, quick=True)


def markdown_of(layout):
    return [part.children for part in layout._traverse() if isinstance(part, dcc.Markdown)]


@pytest.mark.parametrize("paper", PAPERS)
def test_the_one_list_of_departures_is_on_both_pages_and_in_the_manual(paper):
    listed = departures(paper)
    assert listed.startswith(("- **", "**"))
    with create_app().server.test_request_context():
        assert listed in markdown_of(learn_page.layout(f"solver={paper}"))
        assert listed in markdown_of(papers_page.layout(f"paper={paper}"))
    assert listed in pages()["papers.md"]
    docstring = import_module(f"ants.solvers.{paper}.algorithm").__doc__
    assert "`departures.md`" in docstring
    assert "\n- " not in docstring, "A second list would soon disagree with the first."

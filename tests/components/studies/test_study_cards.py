"""The figures, tables and verdicts of Compare and Sweep agree, and none of them is empty."""

import re

import numpy as np
import pytest

import ants
from ants.studies import run_study
from components.forms.link import Link
from components.site import create_app
from components.studies import charts, results
from components.studies.settings import FIELDS, StudySettings
from tests.ants.studies.test_statistics import cell

CARDS = ("curves", "finals", "functions", "targets")


@pytest.fixture(scope="module", autouse=True)
def app():
    server = create_app().server
    with server.test_request_context():
        yield server
    server.extensions["scheduler"].close()


def settings_of(query):
    link = Link.parse(query, FIELDS)
    settings = StudySettings.read(link, sweep="&vary=" in query)
    link.raise_first_error()
    return settings


def page_of(query):
    """Return the page's properties and the findings that it shows."""
    settings = settings_of(query)
    findings = run_study(settings.study, 1, None, None)
    return results.results(settings, findings, settled=True), findings


def test_a_box_has_the_median_of_the_table_although_some_runs_are_infeasible():
    props, findings = page_of(
        "function=g11&solver=icac&solver=api&solver=random&runs=10&budget=2000"
    )
    table = findings.table()
    assert any(row["median"] and row["feasible"] < 1 for row in table)
    medians = [row["median"] for row in table if row["median"]]
    boxes = [it for it in props["finals"]["figure"]["data"] if it.get("type") == "box"]
    assert [box["median"][0] for box in boxes] == medians
    ends = [it["y"][-1] for it in props["curves"]["figure"]["data"] if it["mode"] == "lines"]
    assert [end for end in ends if end < np.inf] == medians


def test_a_box_whose_quartile_is_a_failed_run_is_only_its_median():
    chart = charts.finals([cell("api", 1, 2, 3, np.inf, np.inf)], lambda _: "", lambda *_: "")
    box = chart["data"][0]
    assert box["q1"] == box["median"] == box["q3"] == [3]
    assert chart["layout"]["xaxis"]["ticktext"] == ["API<br>3 of 5<br>valid"]


@pytest.mark.parametrize("runs", [3, 4])
def test_a_sweeps_point_is_the_median_and_says_which_run_it_opens(runs):
    props, findings = page_of(f"function=beale&solver=gaco&vary=ants=20,5&runs={runs}&budget=200")
    line = props["sweep"]["figure"]["data"][1]
    assert line["y"].tolist() == [row["median"] for row in findings.table()][::-1]
    ordered = sorted(findings.runs()[runs:], key=lambda run: run["error"])
    assert re.search(rf"ants=5&.*seed={ordered[1]['seed']}&", line["customdata"][0])
    is_a_run = line["y"][0] == ordered[1]["error"]
    assert ("its median run" in props["sweep-hint"]["children"]) == is_a_run == (runs == 3)
    assert ("Halfway between two runs" in line["hovertext"][0]) != is_a_run


def test_a_heat_map_sorts_both_axes_and_its_cells_follow():
    props, _ = page_of("solver=gaco&vary=shrink=0.5,0.1,0.25&vary=ants=50,5&runs=1&budget=200")
    chart = props["sweep"]["figure"]
    assert chart["layout"]["xaxis"]["ticktext"] == ["0.1", "0.25", "0.5"]
    assert chart["layout"]["yaxis"]["ticktext"] == ["5", "50"]
    assert [[text.partition("<")[0] for text in row] for row in chart["data"][0]["hovertext"]] == [
        [f"GACO (ants={count}, shrink={shrink})" for shrink in (0.1, 0.25, 0.5)]
        for count in (5, 50)
    ]


@pytest.mark.parametrize(
    ("fixed", "defaults"), [("", ["gaco"]), (":shrink=0.2", ["gaco:shrink=0.2", "gaco"])]
)
def test_a_sweep_links_to_its_winner_and_the_defaults_on_new_seeds(fixed, defaults):
    sweep = f"function=sphere&dim=3&solver=gaco{fixed}&vary=ants=5,9&runs=3&budget=300&seed=7"
    props, findings = page_of(f"{sweep}&target=1e-30")
    page, _, query = props["verdict"]["children"][-1].href.partition("?")
    linked = settings_of(query)
    winner = min(findings.table(), key=lambda row: row["median"])["solver"]
    assert (page, [*map(str, linked.solvers)]) == ("/compare", [winner, *defaults])
    assert linked.problem_specs == settings_of(sweep).problem_specs
    assert (linked.seed, linked.runs, linked.budget, linked.target) == (10, 30, 300, 1e-30)


def test_a_sweep_that_the_default_wins_says_so_and_has_no_link():
    props, _ = page_of("function=sphere&solver=gaco&vary=ants=50,500&runs=3&budget=2000")
    sentence, link = props["verdict"]["children"]
    assert ("with ants=50, which is the default" in sentence.children, link) == (True, None)


@pytest.mark.parametrize(
    ("query", "shown"),
    [
        ("function=sphere", {"curves", "finals", "targets", "best runs"}),
        ("function=sphere&function=beale", {*CARDS, "best runs"}),
        ("formula=x*y", {"curves", "finals", "best runs"}),
        ("formula=x*y&subject_to=x>=9", {"best runs"}),
        ("formula=sqrt(-1-x^2)", set()),
    ],
)
def test_only_cards_with_something_in_them_are_shown(query, shown):
    props, _ = page_of(f"{query}&solver=pso&runs=2&budget=100")
    found = {name for name in CARDS if not props[f"{name}-card"]["hidden"]}
    assert found | ({"best runs"} if props["best-runs"]["children"] else set()) == shown


def test_only_columns_with_something_in_them_are_shown():
    props, _ = page_of("formula=x^2%2By^2&solver=de&runs=1&budget=300")
    table = str(props["summary"]) + str(props["best-runs"])
    columns = ("Median value", "SD", "Reached", "Expected evaluations", "At their limits")
    assert [column for column in columns if column in table] == ["Median value"]


def test_one_figure_has_the_curves_of_every_function():
    query = "function=sphere&function=cities30&solver=api&solver=hill&runs=3&budget=100"
    props, findings = page_of(query)
    chart = props["functions"]["figure"]
    assert [line["y"][-1] for line in chart["data"]] == [row["median"] for row in findings.table()]
    assert [line["yaxis"] for line in chart["data"]] == ["y", "y", "y2", "y2"]
    assert [line["name"] for line in chart["data"] if line["showlegend"]] == ["API", "Hill climber"]
    assert [title["text"] for title in chart["layout"]["annotations"]] == ["Sphere", "30 cities"]


def test_a_title_keeps_a_formula_as_text():
    props, _ = page_of("formula=x*y&subject_to=x<y&solver=pso&runs=1&budget=50")
    title = props["curves"]["figure"]["layout"]["meta"]["title"]
    assert title == ["Convergence on x*y subject to x&lt;y, 2-D"]


def test_each_fault_and_the_verdict_have_a_paragraph_of_their_own():
    def careless(f, bounds, rng):
        for _ in range(20):
            f(2 * rng.uniform(*bounds.T))

    findings = ants.compare("sphere", [careless, "de"], runs=6, budget=600, workers=1)
    (verdict,) = findings.verdicts()
    *paragraphs, _details = results._verdict(verdict, findings.cells()[0], named=False).children
    words = ["stopped early", "left the box", "DE beats"]
    assert [[it for it in words if it in str(p)] for p in paragraphs] == [[it] for it in words]
    assert len(findings.notes()) == 2


def after_tab(app, address, page):
    """Open an address, and return the query to which one of its tabs leads."""
    client = app.test_client()
    path, _, query = address.partition("?")
    reply = client.post(f"/api/{path.strip('/') or 'watch'}/settings", json={"query": query}).json
    return client.get(reply["props"][f"tab-{page}"]["href"]).location.partition("?")[2]


@pytest.mark.parametrize(
    ("page", "figure", "query"),
    [
        ("compare", "finals", "function=sphere&formula=x*y&goal=max&solver=de&solver=hill&show=2"),
        ("sweep", "sweep", "function=sphere&dim=3&solver=gaco:stage=3&vary=ants=5,9"),
    ],
)
def test_the_tab_leads_from_one_run_back_to_its_whole_study(app, page, figure, query):
    query += "&runs=3&budget=200&seed=4"
    props, _ = page_of(query)
    for link in props[figure]["figure"]["data"][-1]["customdata"]:
        assert settings_of(after_tab(app, link, page)) == settings_of(query)


def test_a_look_at_one_run_leaves_watch_and_its_lesson_as_they_were(app):
    race = "function=beale&solver=api&solver=gaco&seed=1&budget=200&seeds=0&ask=Who&label=Hunters"
    props, _ = page_of(after_tab(app, f"/?{race}", "compare"))
    link = props["finals"]["figure"]["data"][-1]["customdata"][-1]
    assert "solver=gaco&seed=30&" in link
    assert after_tab(app, f"/compare?{after_tab(app, link, 'compare')}", "watch") == race


def test_an_edit_of_one_run_of_a_sweep_adds_no_algorithm_to_the_studies(app):
    query = "function=beale&solver=gaco&vary=ants=5,9&runs=3&budget=200"
    link = page_of(query)[0]["sweep"]["figure"]["data"][-1]["customdata"][0]
    body = {"query": link.partition("?")[2], "edits": [["solver.0.shrink", "0.4"]]}
    edited = app.test_client().post("/api/watch/settings", json=body).json["query"]
    compare = after_tab(app, f"/?{edited}", "compare")
    assert [*map(str, settings_of(compare).solvers)] == ["gaco"]
    assert "solver=gaco:ants=5,shrink=0.4&" in after_tab(app, f"/compare?{compare}", "watch")


@pytest.mark.parametrize("runs", ["", "&runs=3"])
def test_a_winners_comparison_and_its_sweep_both_stay_as_they_are(app, runs):
    query = f"function=sphere&solver=gaco&vary=ants=5,9{runs}&budget=300&seed=7"
    link = page_of(query)[0]["verdict"]["children"][-1].href
    rematch = settings_of(link.partition("?")[2]).keeping("")
    sweep = after_tab(app, link, "sweep")
    assert settings_of(sweep).keeping("") == settings_of(query)
    assert settings_of(after_tab(app, f"/sweep?{sweep}", "compare")).keeping("") == rematch
    assert after_tab(app, link, "watch").count("&solver=") == len(rematch.solvers)

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

import ants
from ants.papers.rows import PAPERS
from tests.browser.pages import best, downloaded, enter, press, unfolded
from tools.harness import settle

CURVES = "document.querySelector('#curves .js-plotly-plot')._fullLayout"


def click_point(page, graph, x, y):
    """Hovers over a place on a figure, and clicks it. Gives the value that its label told."""
    place = page.evaluate(
        """([graph, x, y]) => {
          const plot = document.querySelector(`#${graph} .js-plotly-plot`);
          const { xaxis, yaxis } = plot._fullLayout;
          const box = plot.getBoundingClientRect();
          return [box.x + xaxis._offset + xaxis.d2p(x), box.y + yaxis._offset + yaxis.d2p(y)];
        }""",
        [graph, x, y],
    )
    page.mouse.move(*place)
    seed, value = re.search(
        r"Seed (\d+): value (\S+)", page.locator(".hovertext").text_content()
    ).groups()
    page.mouse.click(*place)
    page.wait_for_url(re.compile(rf"/\?.*seed={seed}&"))
    settle(page)
    return float(value)


@pytest.mark.slow
def test_from_a_run_to_a_comparison_and_back_by_a_dot(visit):
    page = visit("?function=ackley&solver=api:ants=8&solver=gaco&budget=2000")
    unfolded(page.get_by_text("Compare over 30 seeds")).click()
    expect(page.locator("#tally")).to_have_text("60 runs done")
    expect(page.locator("#verdict")).to_contain_text(re.compile("beats|No clear difference"))
    expect(page.locator("#finals .scatterlayer .point")).to_have_count(60)
    assert downloaded(page, "Save “Convergence” as SVG").read_text().startswith("<svg")
    assert downloaded(page, "Save “Convergence” as PNG").read_bytes().startswith(b"\x89PNG")
    dots = page.evaluate("document.querySelector('#finals .js-plotly-plot').data.at(-1)")
    value = click_point(page, "finals", dots["x"][4], dots["y"][4])
    assert best(page) == pytest.approx(value, rel=1e-5)


def test_a_sweep_grows_to_a_heat_map_whose_cells_open_their_runs(visit):
    page = visit("sweep?function=beale&solver=gaco&vary=shrink=0.1,0.25&runs=3&budget=900")
    expect(page.locator("#tally")).to_have_text("6 runs done")
    page.get_by_label("Vary a second parameter").select_option(label="Ants")
    enter(page, "vary.1.values", "5, 50")
    expect(page.locator("#tally")).to_have_text("12 runs done")
    expect(page.locator("#sweep .heatmap-label")).to_have_count(4)
    value = click_point(page, "sweep", 0, 0)
    assert "gaco:ants=5,shrink=0.1" in page.url
    assert best(page) == pytest.approx(value, rel=1e-5)


def test_results_stream_in_and_cancel_keeps_them(visit):
    page = visit("compare?solver=icac&solver=hill&runs=1000")
    page.locator("#curves .js-line").first.wait_for(state="attached")
    press(page, "Cancel")
    expect(page.locator("#tally")).to_have_text(re.compile(r"Stopped at [1-9]\d* of 2,000 runs"))
    expect(page.locator("#summary tbody tr").first).to_be_visible()
    enter(page, "runs", "3")
    expect(page.locator("#verdict")).to_contain_text("Too few runs")


@pytest.mark.slow
def test_functions_are_added_and_a_study_past_the_limits_is_refused(visit):
    page = visit("compare?solver=gaco&runs=5&budget=100")
    press(page, "+ Add functions")
    press(page, "Add all 24")
    expect(page.locator("#tally")).to_have_text("125 runs done")
    enter(page, "runs", "1000")
    expect(page.locator("#message-runs")).to_contain_text("the limit is 5,000")


def test_a_papers_row_is_rerun_and_watched(visit):
    page = visit("papers?paper=gaco")
    row = page.get_by_role("row", name="Branin")
    row.get_by_role("button").click()
    expect(row.locator("output")).to_contain_text("the same as in the table")
    row.get_by_role("link", name="Watch").click()
    expect(page.locator("#title")).to_contain_text("Branin")


@pytest.mark.slow
def test_an_engineer_reads_the_design_of_a_pressure_vessel(visit):
    cost = "f(Ts, Th, R, L) = 0.6224 Ts*R*L + 1.7781 Th*R^2 + 3.1661 Ts^2*L + 19.84 Ts^2*R"
    limits = ["Ts >= 0.0193 R", "Th >= 0.00954 R", "pi*R^2*(L + 4/3*R) >= 1296000", "L <= 240"]
    fields = {"formula": cost, "box": "0..99;0..99;10..200;10..200", "subject_to": limits}
    fields |= {"solver": ["random", "de"], "runs": 3, "budget": 20_000}
    page = visit(f"compare?{urlencode(fields, doseq=True)}")
    card = page.locator("#best-runs")
    expect(card).to_contain_text("3 of the 6 runs are good")
    expect(card).to_contain_text("They agree on the point.")
    expect(card.locator("tbody tr").first.locator("td")).to_contain_text(
        ["DE", "5885.3", "R = 40.3", "L; constraints 1, 2 and 3", "3 of 3, at one point"]
    )
    expect(card).to_contain_text("Constraint 4: L <= 240")
    page.set_viewport_size({"width": 390, "height": 844})
    assert card.locator(".table").evaluate("table => table.scrollWidth <= table.clientWidth")


@pytest.mark.slow
def test_the_best_run_of_the_shown_function_opens_on_watch(visit):
    page = visit("compare?function=sphere&function=beale&show=2&solver=gaco&runs=4&budget=300")
    card = page.locator("#best-runs")
    expect(card).to_contain_text("on Beale")
    value = float(card.locator("td").nth(1).text_content())
    runs = ants.compare("beale", "gaco", runs=4, budget=300, workers=1).runs()
    assert value == pytest.approx(min(run["value"] for run in runs), rel=1e-6)
    card.get_by_role("link", name="GACO").click()
    settle(page)
    assert best(page) == pytest.approx(value, rel=1e-5)


def zoom_on_curves(page):
    """Drags a window on the curves, and gives the new range of the evaluations."""
    area = page.locator("#curves .nsewdrag")
    page.locator("#curves .js-line").first.wait_for(state="attached")
    area.scroll_into_view_if_needed()
    box = area.bounding_box()
    page.mouse.move(box["x"] + 40, box["y"] + 40)
    page.mouse.down()
    page.mouse.move(box["x"] + 140, box["y"] + 140, steps=4)
    page.mouse.up()
    page.wait_for_function(f"{CURVES}.xaxis.range[0] > 0")
    return page.evaluate(f"{CURVES}.xaxis.range")


@pytest.mark.slow
def test_a_zoom_survives_new_runs_but_not_the_change_to_another_function(visit):
    page = visit("compare?function=ackley&function=beale&solver=de&runs=2&budget=500")
    expect(page.locator("#tally")).to_have_text("4 runs done")
    zoomed = zoom_on_curves(page)
    enter(page, "runs", "4")
    page.wait_for_function(f"{CURVES}.meta?.caption[0].includes('4 runs')")
    assert page.evaluate(f"{CURVES}.xaxis.range") == zoomed
    page.get_by_label("Show curves and dots for").select_option(label="Beale")
    page.wait_for_function(f"{CURVES}.meta?.title[0].includes('Beale')")
    assert page.evaluate(f"[{CURVES}.xaxis.range, {CURVES}.yaxis.autorange]") == [[0, 500], True]


@pytest.mark.slow
def test_saved_figures_have_titles(visit):
    page = visit("compare?function=ackley&function=beale&solver=de&runs=2&budget=500")
    page.locator("#functions .js-line").first.wait_for(state="attached")
    for card, title in {
        "Convergence": "Convergence on Ackley, 2-D",
        "Final result of each run": "Final result of each run on Ackley, 2-D",
        "Convergence on all the functions": "Convergence on 2 functions",
        "Targets reached": "Targets reached on 2 functions",
    }.items():
        assert f">{title}<" in downloaded(page, f"Save “{card}” as SVG").read_text("utf-8")


@pytest.mark.slow
def test_a_sweeps_winner_is_compared_with_the_defaults(visit):
    page = visit("sweep?function=beale&solver=gaco&vary=ants=5,9&runs=3&budget=200")
    page.get_by_role("link", name="Compare the winner with the defaults on new seeds").click()
    expect(page.locator("#tally")).to_have_text("60 runs done")
    expect(page.locator("#summary a")).to_have_text([re.compile(r"GACO \(ants=\d\)"), "GACO"])


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("paper", PAPERS)
def test_the_papers_tables_need_no_scrolling_sideways_on_a_laptop(visit, paper):
    page = visit(f"papers?paper={paper}")
    page.set_viewport_size({"width": 1280, "height": 720})
    page.locator("[data-rerun]").first.wait_for()
    page.evaluate("document.querySelectorAll('details').forEach((it) => { it.open = true; })")
    tables = page.locator(".table")
    assert set(tables.evaluate_all("all => all.map((it) => it.scrollWidth - it.clientWidth)")) == {
        0
    }

"""Evaluations are the clock of a race, and playing waits for nothing but the first chunk."""

import re
from collections import Counter

import pytest
from playwright.sync_api import expect

import ants
from tests.browser.pages import (
    best,
    best_after,
    curve_reads,
    downloaded,
    enter,
    past_generation,
    picture,
    press,
)
from tools.harness import settle

RACE = "?solver=api&solver=lifecycle&seeds=0"


def shows_the_race_after(page, evaluations):
    """The headings, the scoreboard, the curve and the life cycle's star are of the same moment."""
    expect(page.locator(".panel .spent")).to_have_text([f"· {evaluations:,} evaluations"] * 2)
    bests = [best_after("rastrigin", solver, evaluations) for solver in ("api", "lifecycle")]
    assert [best(page, 0), best(page, 1)] == bests
    api, lifecycle = page.locator("#scores tbody td:nth-child(2)").all_inner_texts()
    curve_reads(page, f"API {api}, Life cycle {lifecycle}$")
    expect(page.locator(".badge.leads")).to_have_count(1)
    expect(page.locator(".panel").nth(bests.index(min(bests)))).to_contain_text("Ahead")


@pytest.mark.slow
def test_a_panel_in_its_set_up_shows_only_what_it_has_tried(visit, tmp_path):
    page = visit(f"{RACE}&generation=1")
    shows_the_race_after(page, 20)
    box = page.locator("[data-map]").nth(1).bounding_box()
    star = ants.Run(ants.benchmark("rastrigin"), "lifecycle", 20, 1).finish()
    across, up = (star.x + 5.12) / 10.24
    page.mouse.move(box["x"] + across * box["width"], box["y"] + (1 - up) * box["height"])
    expect(page.locator(".panel .tip").nth(1)).to_contain_text(f"Best so far Value {star.fun:.6g}")
    press(page, "Step")
    shows_the_race_after(page, 40)
    page.get_by_label("Timeline").fill("1234")
    expect(page).to_have_url(re.compile("generation=61&evaluations=1234$"))
    page.reload()
    shows_the_race_after(page, 1234)
    press(page, "Export")
    (replay := tmp_path / "replay.html").write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    shows_the_race_after(visit(replay.as_uri(), offline=True), 1234)


@pytest.mark.slow
def test_playing_editing_and_jumping_need_no_whole_history(visit, server):
    page, asked = visit("assets/icon.svg"), Counter()
    page.route("**/api/chunks*detail=history*", lambda route: None)
    page.on("request", lambda sent: asked.update(re.findall(r"api/([\w/-]+)\??", sent.url)))
    page.goto(f"{server.url}?solver=icac&solver=gaco&seeds=0")
    settle(page)
    assert [asked[it] for it in ("watch/settings", "landscape", "chunks")] == [1, 1, 2]
    page.get_by_label("Speed").select_option("50")
    press(page, "Play")
    past_generation(page, 35)
    press(page, "Pause")
    page.get_by_label("Timeline").fill("5000")
    enter(page, "solver.1.ants", "12")
    expect(page.locator(".panel b")).to_have_text(["ICAC", "GACO, ants 12"])
    assert best(page, 1) == best_after("rastrigin", "gaco:ants=12", 5000)
    enter(page, "solver.0.ants", "12")
    expect(page.locator(".panel b")).to_have_text(["ICAC, ants 12", "GACO, ants 12"])
    assert best(page, 0) == best_after("rastrigin", "icac:ants=12", 5000)


@pytest.mark.slow
def test_no_run_has_a_place_before_the_start(visit):
    page = visit("?solver=hill&solver=random&budget=100&seeds=1")
    places = page.locator("#scores tbody td:last-child")
    expect(page.locator("#typical")).to_contain_text("The curve will also show")
    assert best(page, 0) == best(page, 1)
    assert places.all_text_contents() == page.locator(".badge").all_text_contents() == ["", ""]
    press(page, "Step")
    expect(places.first).not_to_be_empty()


@pytest.mark.slow
def test_the_star_is_drawn_over_the_labelled_queen_of_the_set_up(visit):
    page = visit(f"{RACE}&budget=1000&evaluations=400")
    run = ants.Run(ants.benchmark("rastrigin"), "lifecycle", 400, 1).finish()
    is_gold = """(canvas, [x, y]) => {
      const map = canvas.parentNode.querySelector(".backdrop").getBoundingClientRect();
      const own = canvas.getBoundingClientRect();
      const across = map.left - own.left + map.width * (0.5 + x / 10.24);
      const down = map.top - own.top + map.height * (0.5 - y / 10.24);
      const [red, green, blue] = canvas.getContext("2d").getImageData(across, down, 1, 1).data;
      return red > 230 && green > 180 && blue < 100;
    }"""
    picture(page)
    assert page.locator(".panel > canvas").last.evaluate(is_gold, run.x.tolist())


@pytest.mark.slow
def test_a_slide_says_that_a_panel_is_setting_up(visit):
    page = visit(f"{RACE}&budget=400&generation=1")
    page.evaluate(
        """() => {
          window.written = [];
          CanvasRenderingContext2D.prototype.fillText = (text) => written.push(text);
        }"""
    )
    press(page, "Export")
    downloaded(page, "Picture (PNG)")
    texts = {"Seed 1 · 20 of 400 evaluations", "generation 1", "Ahead · setting up"}
    assert texts <= set(page.evaluate("written"))

"""Other seeds, the tabs and the browser's history."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import ants
from tests.browser.pages import (
    at_generation,
    best,
    curve_reads,
    downloaded,
    enter,
    expected_best,
    past_generation,
    press,
)


@pytest.mark.slow
def test_a_run_stands_among_other_seeds_on_the_page_and_in_the_replay(visit, tmp_path):
    values = np.array([expected_best("rastrigin", "gaco", 20, seed) for seed in range(1, 17)])
    beaten = (values[1:] > values[0]).sum()
    sentence = f"At this moment, this run is better than {beaten} of 15 runs with other seeds."
    page = visit("?solver=gaco&generation=20")
    expect(page.locator("#typical")).to_have_text(sentence)
    curve_reads(page, "Median of other seeds")
    press(page, "Export")
    replay = tmp_path / "replay.html"
    replay.write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    expect(visit(replay.as_uri(), offline=True).locator("#typical")).to_have_text(sentence)
    press(page, "Close")
    press(page, "Show the worst run")
    at_generation(page, 200)
    ends = [
        ants.Run(ants.benchmark("rastrigin"), "gaco", 10_000, s).finish().fun for s in range(1, 17)
    ]
    assert best(page) == float(f"{max(ends):.6g}")
    enter(page, "seeds", "0")
    expect(page.locator("#typical")).to_be_empty()


@pytest.mark.slow
def test_back_undoes_a_whole_drag_or_a_new_seed_and_playing_adds_nothing(visit):
    page = visit("?solver=gaco&generation=20")
    entries, shrink = page.evaluate("history.length"), page.locator("[type=text][name$=shrink]")
    slider = page.get_by_label("Shrink slider").bounding_box()
    page.mouse.move(slider["x"] + 0.28 * slider["width"], slider["y"] + 8)
    page.mouse.down()
    for share in (0.5, 0.7, 1):
        page.mouse.move(slider["x"] + share * slider["width"], slider["y"] + 8)
        expect(page).to_have_url(re.compile(f"shrink={shrink.input_value()}&"))
    page.mouse.up()
    expect(page.locator("#typical")).to_contain_text("the change hurts")
    curve_reads(page, f"Before the change {expected_best('rastrigin', 'gaco', 20)}")
    press(page, "New seed")
    expect(page).not_to_have_url(re.compile("seed=1&"))
    press(page, "Play")
    past_generation(page, 3)
    press(page, "Pause")
    assert page.evaluate("history.length") == entries + 2
    page.go_back()
    at_generation(page, 20)
    assert best(page) == expected_best("rastrigin", "gaco:shrink=0.9", 20)
    page.go_back()
    expect(shrink).to_have_value("0.25")
    page.go_forward()
    expect(shrink).to_have_value("0.9")
    shrink.fill("0.3")
    expect(page).to_have_url(re.compile("shrink=0.3&"))
    page.go_back()
    expect(shrink).to_have_value("0.9")
    expect(page.locator(".panel b")).to_have_text("GACO, shrink 0.9")


def test_sweep_this_and_the_tabs_keep_the_experiment(visit):
    page = visit("?function=eggholder&solver=api&solver=gaco:shrink=0.4&budget=300")
    page.get_by_role("link", name="Sweep this: Shrink").click()
    expect(page.locator("[name='vary.0.values']")).to_have_value(
        "0.025, 0.05, 0.125, 0.25, 0.4, 0.5"
    )
    expect(page.locator("#kept")).to_contain_text("API")
    page.get_by_role("link", name="Watch", exact=True).click()
    expect(page.locator(".panel b")).to_have_text(["API", "GACO, shrink 0.4"])


@pytest.mark.slow
def test_a_cell_of_the_ranks_opens_its_function(visit):
    page = visit("compare?function=ackley&function=beale&solver=de&solver=random&runs=5&budget=500")
    expect(page.locator("#verdict")).to_contain_text("Too few functions")
    page.get_by_role("row", name="Beale").get_by_role("button").first.click()
    expect(page.get_by_label("Show curves and dots for")).to_have_value("2")
    expect(page.locator("#verdict").get_by_text("Beale:")).to_be_visible()

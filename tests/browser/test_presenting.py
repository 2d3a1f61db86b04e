"""In Present, no text is small, clipped or covered, on the page or on a canvas."""

import pytest
from playwright.sync_api import expect

from components.hunt.game import TRIES
from tests.browser.pages import on_map, press, record_texts, resize, settled
from tools.harness import settle

PROJECTORS = ((1024, 768), (1280, 720), (1920, 1080))
LEAST_SIZE = 14
THREE = "solver=api&solver=acorses&solver=gaco"
FOUR = "solver=api&solver=icac&solver=gaco&solver=lifecycle"


def check_presented_text(page, wanted):
    """Look for faults on each projector. `wanted` is a text that must not have been left out."""
    record_texts(page)
    # Present would fill the screen, and a page that fills the screen cannot be resized.
    page.evaluate("document.documentElement.requestFullscreen = undefined")
    press(page, "Present")
    for size in PROJECTORS:
        resize(page, *size)
        found = page.evaluate("(size) => readTexts(size)", LEAST_SIZE)
        assert found["faults"] == [], size
        assert wanted in " ".join(found["texts"]), size


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    ("link", "wanted"),
    [
        ("solver=gaco&generation=5&follow=on", "Region shrinks"),
        ("solver=acorses&solver=gaco&generation=23", "β fell 20% since its last mark"),
        (f"function=three_bar_truss&{THREE}&seeds=0", "The goal: the lowest feasible point"),
        (f"{FOUR}&generation=50&seeds=2", "Region shrinks"),
        (f"{FOUR}&generation=50&seeds=0&explain=on", "Old nest"),
        (f"dim=10&{THREE}&generation=50&seeds=0", "Nest move"),
        ("lesson=7&seeds=0&generation=29", "ICAC: generation"),
        ("lesson=13&seeds=0&generation=3&explain=on&phase=1", "Probability"),
    ],
)
def test_all_text_is_large_and_whole_on_every_projector(visit, link, wanted):
    page = visit(f"?{link}")
    # The sentence on other seeds takes room from the curve, so it must have its final length.
    expect(page.locator("#typical")).not_to_contain_text("running", ignore_case=True)
    check_presented_text(page, wanted)


@pytest.mark.slow
def test_on_a_small_projector_the_maps_get_the_room_first(visit):
    page = visit(f"?{FOUR}&generation=5&seeds=0")
    resize(page, *PROJECTORS[0])
    page.evaluate("document.documentElement.requestFullscreen = undefined")
    press(page, "Present")
    *maps, curve = settled(page)
    assert min(each["width"] for each in maps) >= 270
    assert min(curve["width"], curve["height"]) >= 200


@pytest.mark.slow
def test_the_hunt_can_be_presented_too(visit):
    page = visit("hunt?seed=5")
    settle(page)
    for turn in range(TRIES):
        page.mouse.click(*on_map(page, 0.05 + 0.03 * turn, 0.1 + 0.37 * turn % 0.8))
    expect(page.locator("#hunt-yours")).to_contain_text("Your best value is")
    page.reload()
    settle(page)
    check_presented_text(page, "Your try")


@pytest.mark.slow
def test_the_next_lesson_opens_without_leaving_present(visit):
    page = visit("?lesson=8&seeds=0")
    press(page, "Present")
    page.wait_for_function("document.fullscreenElement")
    card = page.locator("#lesson")
    card.get_by_role("button", name="I do not know").click()
    press(page, "Go to the end and see the answer")
    card.get_by_role("link", name="Next lesson").click()
    expect(card.get_by_role("button", name="Never moves")).to_be_visible()
    settle(page)
    assert "lesson=1" in page.url
    expect(page.locator("#generation")).to_have_text("0")
    expect(page.locator("#present")).to_have_attribute("aria-pressed", "true")
    assert page.evaluate("Boolean(document.fullscreenElement)")
    page.go_back()
    expect(card.get_by_role("button", name="Small steps")).to_be_visible()

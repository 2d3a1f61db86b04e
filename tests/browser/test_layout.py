"""The page gives the maps and the curve their room, on every screen."""

import pytest
from playwright.sync_api import expect

from components.hunt.game import TRIES
from tests.browser.pages import (
    enter,
    legend,
    on_map,
    past_generation,
    picture,
    press,
    resize,
    settled,
    switch_layer,
)

TWO = "solver=api&solver=lifecycle"
FOUR = "solver=api&solver=icac&solver=gaco&solver=lifecycle"
LONGEST_COUNT = "10,000 of 10,000 evaluations · API: generation 500"


def out_of_sight(page):
    """Returns the parts of the player that are cut off, or that need scrolling."""
    return page.evaluate(
        """() => [...document.querySelectorAll(
            "#player :is(button, select, summary, li, td, [data-map], [data-curve])")]
          .filter((it) => it.checkVisibility())
          .filter((it) => {
            const { right, bottom } = it.getBoundingClientRect();
            const cut = it.matches(".transport button") && it.scrollWidth > it.clientWidth + 1;
            return cut || right > innerWidth || bottom > innerHeight;
          })
          .map((it) => it.outerHTML)"""
    )


def assert_side_by_side(page, least):
    first, second, curve = settled(page)
    assert first["top"] == second["top"]
    assert min(first["width"], second["width"], first["height"]) >= least
    assert curve["width"] >= 280
    assert curve["height"] >= 200
    assert not out_of_sight(page)
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("link", [f"{TWO}&generation=30", "lesson=3"])
def test_two_maps_stand_side_by_side_and_large(visit, link):
    page = visit(f"?{link}")
    assert_side_by_side(page, 330)
    expect(page.locator(".panel figcaption").last.get_by_text("evaluations")).to_be_visible()
    press(page, "Explain")
    assert_side_by_side(page, 330)
    press(page, "Explain")
    if "lesson" not in link:
        press(page, "Settings")
        assert_side_by_side(page, 430)
        press(page, "Settings")
    resize(page, 1920, 1080)
    assert_side_by_side(page, 500)


@pytest.mark.slow
@pytest.mark.parametrize(("solvers", "least"), [("solver=api", 560), (FOUR, 260)])
def test_the_curve_has_room_on_a_laptop_and_more_when_presenting(visit, solvers, least):
    page = visit(f"?{solvers}&generation=30")
    # The other seeds add to the curve's key, which takes room from the plot.
    expect(page.locator("#typical")).to_contain_text("15 runs")
    assert settled(page)[0]["width"] >= least
    for _ in ("plain", "explained"):
        usual = settled(page)[-1]
        assert usual["width"] >= 340
        assert usual["height"] >= 260
        assert not out_of_sight(page)
        press(page, "Present")
        large = settled(page)[-1]
        assert all(large[side] > usual[side] for side in ("width", "height"))
        press(page, "Present")
        press(page, "Explain")


@pytest.mark.slow
def test_nothing_is_clipped_on_any_projector_with_or_without_present(visit):
    page = visit("?lesson=3")
    # Present would fill the screen, and a page that fills the screen cannot be resized.
    page.evaluate("document.documentElement.requestFullscreen = undefined")
    count = page.locator(".count")
    for _ in ("plain", "presenting"):
        for size in ((1024, 768), (1280, 720), (1366, 768), (1920, 1080)):
            resize(page, *size)
            assert not out_of_sight(page)
            assert count.evaluate(
                """(count, text) => {
                  const parts = [...count.childNodes];
                  count.textContent = text;
                  const fits = count.scrollWidth <= count.clientWidth;
                  count.replaceChildren(...parts);
                  return fits;
                }""",
                LONGEST_COUNT,
            )
        press(page, "Present")


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("solvers", ["solver=api", "solver=api&solver=gaco"])
def test_a_phone_has_the_map_the_curve_play_and_a_slider_on_its_first_screen(visit, solvers):
    page = visit(f"?{solvers}&generation=30")
    *_, curve = resize(page, 390, 844)
    sheet = page.locator("#form")
    assert curve["height"] > 150
    assert curve["bottom"] < sheet.bounding_box()["y"]
    slider = page.get_by_label("Ants slider").first
    for thing in (slider, *page.locator("[data-map], [data-curve], #play").all()):
        expect(thing).to_be_in_viewport(ratio=0.99)

    before, track = picture(page), slider.bounding_box()
    page.mouse.click(track["x"] + 0.2 * track["width"], track["y"] + track["height"] / 2)
    page.wait_for_url("**/*ants*")
    assert picture(page) != before

    page.get_by_text("All settings").click()
    expect(page.get_by_label("Nest moves every slider")).to_be_in_viewport()
    assert settled(page)[0]["bottom"] < sheet.bounding_box()["y"]
    page.get_by_text("All settings").click()

    press(page, "Explain")
    sentence = page.locator("#sentence")
    expect(sentence).not_to_be_empty()
    assert settled(page)[0]["top"] > 0
    assert (
        sentence.bounding_box()["y"] + sentence.bounding_box()["height"] < sheet.bounding_box()["y"]
    )
    assert page.evaluate("scrollY") == 0

    enter(page, "solver.0.ants", "-1")
    expect(page.locator("#message-solver-0-ants")).to_be_in_viewport()


@pytest.mark.slow
def test_a_phone_shows_the_students_result_after_the_last_try_of_the_hunt(visit):
    page = visit("hunt?seed=5")
    resize(page, 390, 844)
    for turn in range(TRIES):
        page.mouse.click(*on_map(page, 0.05 + 0.03 * turn, 0.1 + 0.37 * turn % 0.8))
    result = page.locator("#hunt-yours")
    expect(result).to_contain_text("Your best value is", timeout=20_000)
    expect(result).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".panel")).to_have_count(6, timeout=20_000)
    expect(result).to_be_in_viewport(ratio=0.99)
    page.keyboard.press("End")
    expect(page.locator(".badge.leads").first).to_be_visible()
    settled(page)
    all_fit = "(captions) => captions.map((it) => it.scrollWidth <= it.clientWidth)"
    assert page.locator(".panel figcaption").evaluate_all(all_fit) == [True] * 6


@pytest.mark.slow
def test_the_legend_names_every_mark_and_stands_still_while_a_run_plays(visit):
    page = visit(f"?{TWO}")
    before, boxes = legend(page), settled(page)[:2]
    assert {"Hunting site", "Nest boundary", "Worker", "A colour for each nest"} <= before
    page.evaluate(
        """() => {
          window.changes = 0;
          new MutationObserver(() => changes++)
            .observe(document.getElementById("legend"),
                     { childList: true, characterData: true, subtree: true });
        }"""
    )
    page.get_by_label("Speed").select_option("50")
    press(page, "Play")
    past_generation(page, 55)
    press(page, "Pause")
    assert page.evaluate("changes") == 0
    assert settled(page)[:2] == boxes

    for layer in ("Trails", "Every point so far", "Male"):
        switch_layer(page, layer)
    page.keyboard.press("Escape")
    expect(page.locator("#legend")).to_contain_text("Male")
    assert legend(page) ^ before == {"Trails", "Every point so far", "Male"}
    press(page, "Explain")
    expect(page.locator("#legend")).to_contain_text("Chosen ant's range")
    assert {"Failed probe", "Past nest", "Male"} <= legend(page)


@pytest.mark.slow
def test_the_first_visit_is_calm_and_help_comes_on_request(visit):
    page = visit()
    settled(page)
    assert page.locator(".backdrop > div").count() == 1, "The landscape was drawn twice."
    for size in ((390, 844), (1024, 768), (1366, 768)):
        resize(page, *size)
        for part in page.locator("#question, #start, #terms, #first-steps").all():
            expect(part).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_role("link", name="first lesson")).to_have_attribute("href", "/?lesson=8")
    assert page.locator("#legend li:not(.minor)").count() <= 6
    expect(page.locator(".hint:visible")).to_have_count(0)
    page.locator("[type=text][name='solver.0.ants']").focus()
    expect(page.locator(".hint:visible")).to_have_count(1)
    press(page, "Settings")
    expect(page.locator("#form")).to_be_hidden()
    press(page, "Start the search")
    past_generation(page, 1)

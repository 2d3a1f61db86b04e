"""Lessons, the hunt, and other browsers as far as Chromium can imitate them."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from components.hunt.game import TRIES, game
from components.lessons.catalogue import BY_NUMBER
from tests.browser.pages import (
    at_generation,
    best,
    contour_narrower_than,
    contour_range,
    downloaded,
    enter,
    generation,
    on_map,
    past_generation,
    picture,
    press,
)
from tools.harness import settle

LARGEST_TEXT = """() => {
  const hasText = (it) => [...it.childNodes].some((node) => node.nodeType === 3);
  const all = [...document.querySelectorAll("body *")];
  const texts = all.filter((it) => hasText(it) && it.checkVisibility());
  const size = (it) => Number.parseFloat(getComputedStyle(it).fontSize);
  const largest = Math.max(...texts.map(size));
  return texts.filter((it) => size(it) === largest).map((it) => it.textContent);
}"""
OLD_SAFARI = """
delete AbortSignal.any;
delete Element.prototype.checkVisibility;
const calls = [];
for (const name of ["pushState", "replaceState"]) {
  const real = history[name].bind(history);
  history[name] = (...parts) => {
    calls.push(performance.now());
    window.most = Math.max(window.most ?? 0, calls.filter((at) => at > calls.at(-1) - 3e4).length);
    if (window.most > 100) throw new DOMException("Too many calls.", "SecurityError");
    real(...parts);
  };
}"""


@pytest.mark.slow
def test_a_lesson_goes_predict_watch_notice_answer_try_and_costs_the_maps_no_room(visit):
    plain = visit("?solver=gaco:shrink=0.5&solver=gaco:shrink=0.1").locator("[data-map]").first
    size = plain.bounding_box()
    page = visit("?lesson=3&seeds=4")
    card = page.locator("#lesson")
    assert page.locator("[data-map]").first.bounding_box() == size
    press(page, "Play")
    expect(card.get_by_role("button", name="Bold")).to_be_focused()
    assert generation(page) == 0
    assert page.evaluate(LARGEST_TEXT) == [BY_NUMBER[3].question]
    press(page, "Present")
    assert page.evaluate(LARGEST_TEXT) == [BY_NUMBER[3].question]
    press(page, "Present")
    card.get_by_role("button", name="Bold").click()
    expect(card).to_contain_text("has just cut the optimum")
    at_generation(page, 20)
    press(page, "Go to the end and see the answer")
    at_generation(page, 200)
    expect(card).to_contain_text(BY_NUMBER[3].question)
    expect(card).to_contain_text("Your prediction was not right. The answer is “Careful”.")
    expect(card.locator(".result")).to_contain_text("Careful: 4")
    press(page, "Try it yourself")
    enter(page, "budget", "500")
    expect(card).to_contain_text("You have changed the settings")
    card.get_by_role("link", name="Next lesson").click()
    expect(card).to_contain_text(BY_NUMBER[4].title)


def test_learn_draws_a_plugins_run_with_its_symbols_in_both_themes(visit):
    page = visit("learn?solver=scouts")
    figure = page.locator(".labelled.drawn")
    expect(figure.locator(".symbols")).to_contain_text("Best so far")
    expect(figure).to_contain_text(re.compile(r"shows generation \d"))
    canvas = figure.locator("> canvas").element_handle()
    before = canvas.evaluate("(it) => it.toDataURL()")
    press(page, "Theme")
    page.wait_for_function("([it, before]) => it.toDataURL() !== before", arg=[canvas, before])
    press(page, "Theme")  # The browser remembers the theme, and other tests share it.


@pytest.mark.slow
def test_a_teachers_lesson_is_text_in_the_link_and_in_the_replay(visit, tmp_path):
    page = visit("?solver=api&solver=gaco&budget=400&seeds=0&generation=20")
    ask = "</script><img src=x> wins?"
    press(page, "Share")
    page.get_by_text("Make it a lesson").click()
    enter(page, "ask", ask)
    enter(page, "notice", "The end.")
    enter(page, "label.1", "Voters")
    expect(page.locator("#share-link")).to_have_value(re.compile("label=Voters"))
    assert quote(ask, safe="=") in page.locator("#share-link").input_value()
    press(page, "Close")
    press(page, "Export")
    replay = tmp_path / "replay.html"
    replay.write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    card = (page := visit(replay.as_uri(), offline=True)).locator("#lesson")
    expect(card).to_contain_text(ask)
    expect(page.locator("#generation"), "The end must not be beside the question.").to_have_text(
        "0"
    )
    expect(card).to_contain_text("author's words")
    card.get_by_role("button", name="Voters").click()
    card.get_by_role("button", name="Skip to the pause").click()
    expect(card).to_contain_text("The end.")


@pytest.mark.slow
def test_the_hunt_by_touch_and_keys_survives_a_reload_and_ends_in_a_race(visit):
    page, problem = visit("hunt?seed=5", has_touch=True), game(5).problem_spec.build()
    page.locator(".cursor").wait_for(state="attached")
    expect(page.locator(".backdrop")).to_have_class(re.compile("bare"))
    assert "rastrigin" not in page.locator("main").inner_text().lower()
    page.locator(".panel > canvas").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator("#hunt-left")).to_contain_text("29 tries left")
    assert best(page) == pytest.approx(problem([0.04 * 10.24, 0]), rel=1e-5)
    page.reload()
    page.locator(".cursor").wait_for(state="attached")
    for turn in range(1, TRIES):
        expect(page.locator("#hunt-left")).to_contain_text(f"{TRIES - turn} tr")
        page.touchscreen.tap(*on_map(page, 0.03 * turn, 0.1 + 0.37 * turn % 0.8))
    expect(page.locator(".panel")).to_have_count(6)
    expect(page.locator(".backdrop.bare")).to_have_count(0)
    expect(page.locator("#hunt-results li")).to_have_text(
        [re.compile(r"beat \d+ of its 30 runs")] * 6
    )
    past_generation(page, 1)


@pytest.mark.slow
def test_an_old_safari_plays_survives_a_long_drag_and_shares_what_is_shown(visit, server):
    page = visit("assets/icon.svg", has_touch=True)
    page.add_init_script(OLD_SAFARI)
    page.goto(f"{server.url}?seeds=0")
    settle(page)
    page.evaluate(
        """async () => {
          const slider = document.getElementById("timeline");
          for (let step = 0; step < 160; step++) {
            slider.value = step % 29;
            slider.dispatchEvent(new Event("input"));
            await new Promise((done) => setTimeout(done, 45));
          }
        }"""
    )
    enter(page, "seed", "77")
    expect(page.locator("#title")).to_contain_text("seed 77")
    press(page, "Share")
    expect(page.locator("#share-link")).to_have_value(re.compile("seed=77"))
    expect(page).to_have_url(re.compile("seed=77"))
    assert page.evaluate("window.most") < 100


def test_an_older_browser_shows_a_notice(visit, server):
    page = visit("assets/icon.svg", has_touch=True)
    page.add_init_script("delete HTMLScriptElement.supports")
    page.goto(server.url)
    expect(page.get_by_text("This browser is too old")).to_be_visible()


@pytest.mark.slow
def test_a_vertical_drag_by_touch_pans_the_map(visit):
    page = visit("?seeds=0", has_touch=True)
    page.set_viewport_size({"width": 390, "height": 700})
    page.keyboard.press("+")
    contour_narrower_than(page, 6)
    picture(page)
    (x, y), touch = on_map(page, 0.5, 0.3), page.context.new_cdp_session(page)
    for step in range(10):
        kind = "touchMove" if step else "touchStart"
        touch.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": [{"x": x, "y": y - 12 * step}]},
        )
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function(
        "document.querySelector('.backdrop > div:last-child').layout?.yaxis.range[1] < 1.3"
    )
    assert (page.evaluate("scrollY"), contour_range(page)) == (0, pytest.approx([-2.56, 2.56]))

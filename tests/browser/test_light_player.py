"""The player asks only for what the viewer needs, and changes only what is new."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.pages import (
    at_generation,
    best,
    best_after,
    curve,
    curve_reads,
    enter,
    in_menu,
    past_generation,
    picture,
    press,
)

WATCH_LAYOUT = """() => {
  const seen = { readsInFrames: 0, writesInFrames: 0, writes: 0 };
  const text = new MutationObserver(() => seen.writes++);
  const changes = { childList: true, characterData: true, subtree: true };
  text.observe(document.getElementById("player"), changes);
  let isInFrame = false;
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) => request((time) => {
    isInFrame = true;
    callback(time);
    seen.writesInFrames += text.takeRecords().length;
    isInFrame = false;
  });
  const count = (owner, name, part) => {
    const old = Object.getOwnPropertyDescriptor(owner, name);
    Object.defineProperty(owner, name, { ...old, [part](...given) {
      if (isInFrame) seen.readsInFrames += 1;
      return old[part].apply(this, given);
    } });
  };
  for (const name of ["clientWidth", "clientHeight", "scrollHeight"])
    count(Element.prototype, name, "get");
  for (const name of ["offsetWidth", "offsetHeight"]) count(HTMLElement.prototype, name, "get");
  count(Element.prototype, "getBoundingClientRect", "value");
  count(window, "getComputedStyle", "value");
  window.seen = seen;
}"""


def requests_to(page, route):
    """Return a list that collects the fields of the page's requests to a route."""
    sent = []

    def note(request):
        address = urlsplit(request.url)
        if address.path.endswith(f"/api/{route}"):
            sent.append({name: it[0] for name, it in parse_qs(address.query).items()})

    page.on("request", note)
    return sent


@pytest.mark.slow
def test_a_paused_race_is_exactly_the_picture_of_its_link(visit):
    """The life cycle's large layers are kept between frames, and its new dots are added to them."""
    page = visit("?solver=lifecycle&solver=api&seeds=0&evaluations=1000")
    page.emulate_media(reduced_motion="reduce")
    page.get_by_label("Speed").select_option("0.5")
    press(page, "Play")
    page.wait_for_function("document.getElementById('timeline').value > 1100")
    page.evaluate(WATCH_LAYOUT)
    page.wait_for_function("seen.writes > 5")
    seen = page.evaluate("seen")
    press(page, "Pause")
    assert (seen["readsInFrames"], seen["writesInFrames"]) == (0, 0)
    spent = int(page.get_by_label("Timeline").input_value())
    expect(page.locator(".panel .spent")).to_have_text([f"· {spent:,} evaluations"] * 2)
    assert best(page, 1) == best_after("rastrigin", "api", spent)
    assert picture(page) == picture(visit(f"?{urlsplit(page.url).query}"))


def test_an_edit_is_posted_once_and_the_old_curve_is_computed_as_far_as_it_is_drawn(visit):
    page = visit("?solver=api&seeds=0&generation=3")
    posts, chunks = requests_to(page, "watch/settings"), requests_to(page, "chunks")
    enter(page, "solver.0.ants", "10")
    expect(page.locator("#python")).to_contain_text("api:ants=10")
    assert len(posts) == 1
    page.get_by_label("Timeline").fill("4000")
    expect(page.locator(".count")).to_contain_text("4,000 of")
    curve_reads(page, "Before the change")
    before = re.search(r"change (\S+),", curve(page).get_attribute("aria-label"))[1]
    assert float(before) == best_after("rastrigin", "api", 4000)
    assert max(int(it.get("to_evaluations", 0)) for it in chunks) == 5000
    in_menu(page, "Axes").get_by_label("Whole run").check()
    page.wait_for_function(
        """() => performance.getEntriesByType("resource")
          .some(({ name }) => /ants=10.*history&to_evaluations=1000000000/.test(name))"""
    )


@pytest.mark.slow
def test_a_far_jump_shows_its_progress_and_stops_when_the_viewer_moves_on(visit):
    page, held = visit("?solver=api&budget=200000&seeds=0&generation=1"), []

    def go_part_of_the_way(route):
        """The server gets as far as 30,000 evaluations, and its next reply is late.

        That evaluation is in chunk 50. A reply may end after any chunk, when its time is over.
        """
        if int(parse_qs(route.request.url)["first"][0]) > 50:
            return held.append(route)
        short = route.request.url.replace("=150000", "=30000").replace("=frames", "=history")
        route.fulfill(response=route.fetch(url=short))

    page.route("**/api/chunks*to_evaluations=150000", go_part_of_the_way)
    page.get_by_label("Timeline").fill("150000")
    expect(page.locator("#computing")).to_have_text("Computing the run: 20%")
    expect(page.locator("#computing")).to_be_visible()
    press(page, "Reset")
    at_generation(page, 0)
    expect(page.locator("#computing")).to_be_hidden()
    (late,) = held
    late.fulfill(response=late.fetch())
    page.get_by_label("Speed").select_option("50")
    press(page, "Play")
    past_generation(page, 65)
    assert held == [late]

import random
import re

import pytest
from playwright.sync_api import expect

from tests.browser.pages import (
    best,
    best_after,
    contour_narrower_than,
    enter,
    expected_best,
    generation,
    on_map,
    past_generation,
    picture,
    press,
    unfolded,
)
from tools.harness import Server, settle


@pytest.mark.slow
def test_play_goes_on_after_a_restart_which_empties_the_cache(visit):
    with Server() as first:
        page = visit("?function=ackley&solver=api&seed=6", at=first, failing=True)
        page.get_by_label("Speed").select_option("50")
        press(page, "Play")
        past_generation(page, 5)
    expect(page.locator("#connection")).to_have_text("Reconnecting…")
    press(page, "Pause")
    press(page, "Play")
    with Server(port=first.port):
        past_generation(page, generation(page) + 100)
        expect(page.locator("#connection")).to_be_empty()
        press(page, "Pause")
        assert best(page) == expected_best("ackley", "api", generation(page), 6)


@pytest.mark.slow
def test_the_picture_matches_a_dragged_slider_however_replies_come(visit):
    page, held, rng = visit("?solver=gaco&generation=9", failing=True), [], random.Random(1)
    page.route("**/api/**", lambda route: held.append(route))

    def release():
        """In any order, and sometimes lost on the way back, so that it is asked for twice."""
        route = held.pop(rng.randrange(len(held)))
        reply = route.fetch()
        route.abort() if rng.random() < 0.2 else route.fulfill(response=reply)

    slider = page.get_by_label("Shrink slider").bounding_box()
    page.mouse.move(slider["x"] + 0.28 * slider["width"], slider["y"] + slider["height"] / 2)
    page.mouse.down()
    for _ in range(30):
        page.mouse.move(slider["x"] + rng.random() * slider["width"], slider["y"] + 5)
        page.wait_for_timeout(60)
        if held and rng.random() < 0.6:
            release()
    page.mouse.up()
    shrink = page.locator("[type=text][name='solver.0.shrink']").input_value()
    for _ in range(400):
        if f"shrink={shrink}&" in page.url and not held and not page.locator(".waiting").count():
            break
        release() if held else page.wait_for_timeout(50)
    expect(page.locator(".panel b")).to_have_text(f"GACO, shrink {shrink}")
    expect(page.locator("[type=text][name='solver.0.shrink']")).to_have_value(shrink)
    page.unroute_all(behavior="ignoreErrors")
    assert picture(page) == picture(visit("?" + page.url.partition("?")[2]))


@pytest.mark.slow
def test_two_tabs_never_affect_each_other(visit):
    one = visit("?solver=icac&generation=20&seeds=0")
    before = picture(one)
    two = visit("?solver=icac&generation=20&seeds=0")
    assert two.context is one.context
    enter(two, "solver.0.ants", "4")
    press(two, "New seed")
    expect(two).not_to_have_url(re.compile("seed=1&"))
    assert picture(one) == before
    one.get_by_label("Timeline").fill("6000")
    expect(one.locator(".count")).to_contain_text("6,000 of 10,000 evaluations")
    assert best(one) == best_after("rastrigin", "icac", 6000)


@pytest.mark.slow
def test_every_page_works_under_a_path_prefix(visit):
    with Server(env={"FORMICARIUM_PREFIX": "/teaching/ants"}) as server:
        page = visit("?budget=200", at=server)
        unfolded(page.get_by_text("Compare over 30 seeds")).click()
        page.locator("#summary a").click()
        settle(page)
        assert page.url.startswith(f"http://127.0.0.1:{server.port}/teaching/ants/?")


@pytest.mark.slow
def test_a_contour_that_fails_does_not_stop_the_later_ones(visit):
    page = visit("?budget=100&seeds=0")
    page.evaluate(
        """() => {
          const react = Plotly.react;
          Plotly.react = () => {
            Plotly.react = react;
            throw new Error("This contour fails.");
          };
          addEventListener("unhandledrejection", (event) => {
            event.preventDefault();
            window.reported = event.reason.message;
          }, {once: true});
        }"""
    )
    page.mouse.move(*on_map(page, 0.5, 0.5))
    page.mouse.wheel(0, -300)
    page.wait_for_function("window.reported === 'This contour fails.'")
    page.mouse.wheel(0, -1000)
    contour_narrower_than(page, 5)


def test_a_page_whose_plotly_does_not_load_says_so(visit, server):
    page = visit("assets/icon.svg", failing=True)
    page.route("**/api/plotly-*.js", lambda route: route.abort())
    page.goto(f"{server.url}?solver=gaco")
    expect(page.locator("#fault")).to_contain_text("plotly.js could not be loaded")

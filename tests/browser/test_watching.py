import re

import pytest
from playwright.sync_api import expect

import ants
from tests.browser.pages import (
    at_generation,
    best,
    contour_narrower_than,
    contour_range,
    curve_reads,
    enter,
    expected_best,
    generation,
    in_menu,
    on_map,
    past_generation,
    picture,
    press,
    switch_layer,
    text_box,
)
from tools.harness import settle


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("solver", ["api", "acorses", "gaco", "icac", "lifecycle", "cmaes"])
def test_a_whole_run_plays_and_ends_on_the_librarys_value(visit, solver):
    """Each run is longer than one chunk, and plays at the speed that ends it soonest."""
    page = visit(f"?function=himmelblau&solver={solver}&budget=2000&seeds=0")
    start = picture(page)
    page.get_by_label("Speed").select_option("all" if solver == "cmaes" else "50")
    press(page, "Play")
    result = ants.Run(ants.benchmark("himmelblau"), solver, 2000, 1).finish()
    at_generation(page, result.nit)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    assert best(page) == pytest.approx(result.fun, rel=1e-5)
    assert picture(page) != start


def test_the_buttons_the_keys_and_the_timeline(visit):
    page = visit()
    assert page.evaluate("document.documentElement.scrollHeight") <= 768
    for button, number in (("Step", 1), ("Step", 2), ("Back", 1), ("Next event", 50), ("Reset", 0)):
        press(page, button)
        at_generation(page, number)
    page.locator(".panel > canvas").focus()
    for key, number in (
        ("End", 500),
        ("ArrowLeft", 499),
        ("Home", 0),
        ("ArrowRight", 1),
        ("j", 50),
    ):
        page.keyboard.press(key)
        at_generation(page, number)
    page.keyboard.press("]")
    expect(page.get_by_label("Speed")).to_have_value("10")
    page.keyboard.press("Space")
    past_generation(page, 52)
    press(page, "Pause")
    paused = generation(page)
    page.wait_for_timeout(400)
    assert generation(page) == paused
    page.get_by_label("Timeline").fill("6660")
    at_generation(page, 333)
    assert best(page) == expected_best("rastrigin", "api", 333)
    press(page, "New seed")
    expect(page.locator("[name=seed]")).not_to_have_value("1")


def test_a_changed_parameter_keeps_the_place_leaves_a_ghost_and_is_in_the_link(visit):
    page = visit("?function=ackley&solver=gaco&seed=4&generation=12")
    enter(page, "solver.0.shrink", "0,123")
    curve_reads(page, "Before the change")
    expect(page).to_have_url(re.compile("gaco:shrink=0.123&seed=4&budget=10000&generation=12$"))
    again = visit("?" + page.url.partition("?")[2])
    at_generation(again, 12)
    assert best(page) == best(again) == expected_best("ackley", "gaco:shrink=0.123", 12, 4)
    page.bring_to_front()
    press(page, "Restore the defaults")
    expect(page.locator("[type=text][name='solver.0.shrink']")).to_have_value("0.25")


def test_a_bad_link_or_value_is_explained_beside_its_control(visit):
    page = visit("?function=beale&solver=api:patience=-4,ants=7&seed=5")
    expect(page.locator("#message-solver-0-patience")).to_be_visible()
    expect(page.locator("[type=text][name='solver.0.ants']")).to_have_value("7")
    enter(page, "seed", "<img src=x>")
    expect(page.locator("#message-seed")).to_contain_text("“<img src=x>” is not a number")
    assert "function=beale&solver=api:ants=7&seed=5" in page.url


@pytest.mark.slow
def test_the_legend_switches_layers_and_hovering_names_a_thing(visit):
    page = visit("?function=sphere&solver=random:points=1&generation=1&seeds=0")
    result = ants.Run(ants.benchmark("sphere"), "random:points=1", 1, 1).finish()
    shown = picture(page)
    page.mouse.move(*on_map(page, *(result.x + 100) / 200))
    expect(page.locator(".panel .tip")).to_contain_text(f"Value {result.fun:,.6g}".replace(",", ""))
    switch_layer(page, "True optimum")
    assert picture(page) != shown
    switch_layer(page, "True optimum")
    assert picture(page) == shown


def test_zoom_and_pan_work_during_play_and_sharpen_the_contour(visit):
    page = visit("?function=rastrigin&solver=gaco&seeds=0")
    press(page, "Play")
    page.mouse.move(*on_map(page, 0.5, 0.5))
    page.mouse.wheel(0, -500)
    contour_narrower_than(page, 2.6)
    page.mouse.down()
    page.mouse.move(*on_map(page, 0.25, 0.5), steps=5)
    page.mouse.up()
    past_generation(page, generation(page) + 6)
    press(page, "Pause")
    picture(page)
    assert contour_range(page) == pytest.approx([-0.64, 1.92], abs=0.1)


def test_the_curve_offers_errors_values_and_gauges(visit):
    page = visit("?function=branin&solver=acorses&generation=20&seeds=0")
    for quantity, last in (
        ("Value", expected_best("branin", "acorses", 20)),
        ("Region β", 0.5 * 0.99**20),
    ):
        page.get_by_label("What the curve shows").select_option(label=quantity)
        curve_reads(page, f"^{quantity} by evaluations.* {last:.6g}")
    in_menu(page, "Axes").get_by_label("horizontal axis").select_option("generations")
    curve_reads(page, "by generations")


def test_the_picker_shows_pictures_and_formulas_and_picks(visit):
    page = visit("?seeds=0")
    page.get_by_role("button", name="Choose a function").click()
    page.get_by_label("Search functions").wait_for()
    card = page.locator(".pick", has_text="Eggholder")
    expect(card.locator("mjx-container")).to_be_visible()
    page.get_by_label("Search functions").fill("eggh")
    expect(page.locator(".pick:visible")).to_have_count(1)
    card.get_by_role("button").click()
    expect(page.locator("#title")).to_have_text("Eggholder, seed 1")


def test_a_typed_formula_is_typeset_and_a_wrong_one_is_kept(visit):
    page = visit("?seeds=0")
    enter(page, "formula", "√(9 − x² − y²) + 1/2x")
    expect(page.locator("#message-formula")).to_contain_text("See character 21")
    enter(page, "seed", "2")
    expect(page.locator("#title")).to_have_text("Rastrigin, seed 2")
    expect(page.locator("[name=formula]")).to_have_value("√(9 − x² − y²) + 1/2x")
    enter(page, "formula", "x + y")
    expect(page.locator("#form mjx-container")).to_be_visible()
    enter(page, "formula", "√(9 − x² − y²)")
    page.get_by_label("Goal").select_option("max")
    expect(page.locator("#form [data-mml-node=msqrt]")).to_be_visible()
    expect(page.get_by_label("What the curve shows")).to_contain_text("optimum unknown")
    expect(page).to_have_url(re.compile("goal=max"))
    settle(page)
    page.get_by_label("Timeline").fill("10000")
    at_generation(page, 500)
    assert best(page) == pytest.approx(3, abs=1e-4)


def test_a_plugin_has_controls_and_its_exception_shows_with_its_line(visit):
    page = visit("?function=volcano&solver=scouts&solver=plain&generation=9", failing=True)
    expect(page.locator("#legend").get_by_text("Scout", exact=True)).to_be_visible()
    expect(page.locator("[type=text][name='solver.0.decay']")).to_have_value("0.9")
    page.get_by_label("Algorithm 2").select_option("clumsy")
    expect(page.locator("#remarks")).to_contain_text("faulty.py, line 10")
    page.get_by_label("Algorithm 2").select_option("gaco")
    expect(page.locator("#remarks")).not_to_contain_text("faulty.py")
    settle(page)


@pytest.mark.slow
def test_pasted_code_keeps_its_lines(visit):
    page = visit("?budget=100&seeds=0", permissions=["clipboard-read", "clipboard-write"])
    code = "def f(x):\r\n    r = sum(x**2)  # squared\r\n    return r if r < 9 else 9"
    page.evaluate("text => navigator.clipboard.writeText(text)", code)
    text_box(page, "formula").press("Control+v")
    expect(page.locator("#form [data-mml-node=mtable]")).to_be_visible()
    expect(page.locator("#colour-key")).to_have_attribute(
        "aria-label", re.compile("0, 2, 4, 6, 8$")
    )

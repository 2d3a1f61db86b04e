"""Nothing changes unless the user changed it."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from ants.common.formatting import rounded
from components.hunt.game import game
from tests.browser.pages import (
    at_generation,
    curve_reads,
    enter,
    expected_best,
    on_map,
    press,
    text_box,
)
from tools.harness import settle

CLIPBOARD = ["clipboard-read", "clipboard-write"]


def open_tab(page, name):
    page.locator(".masthead").get_by_role("link", name=name, exact=True).click()
    expect(page.locator(".masthead [aria-current]")).to_have_text(name)


def fields(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def test_a_first_visit_shows_the_main_settings_and_the_rest_is_one_click_away(visit):
    page = visit("?seeds=0")
    shown = page.locator("#form :is(input[type=text], select):visible")
    main = ["solver.0", "solver.0.ants", "solver.0.sites", "solver.0.nest_period", "solver.1"]
    expect(shown).to_have_count(len(main))
    assert shown.evaluate_all("all => all.map((it) => it.name)") == main
    expect(page.locator("#form details details")).to_have_count(0)
    enter(page, "dim", "1")
    expect(page).to_have_url(re.compile("dim=1&"))
    enter(page, "dim", "")
    expect(page).not_to_have_url(re.compile("dim="))
    expect(page.locator("[name=dim]")).to_be_visible()


@pytest.mark.slow
def test_a_folded_setting_is_shown_if_it_is_in_use_or_wrong(visit):
    page = visit("?formula=x*y&seed=no&seeds=0")
    expect(page.locator("[name=formula]")).to_be_visible()
    expect(page.locator("#message-seed")).to_be_visible()
    expect(page.locator("[name=dim]")).to_be_hidden()


@pytest.mark.slow
def test_every_tab_keeps_the_settings_and_what_was_typed_just_before(visit):
    page = visit("?function=beale&solver=gaco&budget=200&seeds=0&generation=2")
    press(page, "Follow")
    open_tab(page, "Learn")
    open_tab(page, "Watch")
    settle(page)
    at_generation(page, 2)
    text_box(page, "budget").fill("100")
    open_tab(page, "Compare")
    expect(page.locator("[name=budget]")).to_have_value("100")
    text_box(page, "runs").fill("11")
    for name in ("Papers", "Sweep"):
        open_tab(page, name)
    open_tab(page, "Compare")
    expect(page.locator("[name=runs]")).to_have_value("11")
    open_tab(page, "Watch")
    settle(page)
    expect(page.locator("#follow")).to_have_attribute("aria-pressed", "true")
    assert fields(page).items() >= {"function": "beale", "budget": "100", "seeds": "0"}.items()


@pytest.mark.slow
def test_typing_with_a_pause_is_one_edit(visit):
    page = visit("?solver=gaco&seeds=0&generation=20")
    box = text_box(page, "solver.0.ants")
    box.fill("1")
    expect(page).to_have_url(re.compile("ants=1&"))
    box.press_sequentially("00")
    expect(page).to_have_url(re.compile("ants=100&"))
    curve_reads(page, f"Before the change {expected_best('rastrigin', 'gaco', 20)}")
    box.press("Enter")
    enter(page, "solver.0.ants", "25")
    expect(page).to_have_url(re.compile("ants=25&"))
    page.go_back()
    expect(box).to_have_value("100")
    page.go_back()
    expect(box).to_have_value("50")


@pytest.mark.slow
def test_typing_a_budget_with_a_pause_keeps_the_moment(visit):
    page = visit("?solver=gaco&seeds=0&generation=20")
    box = text_box(page, "budget")
    box.fill("5")
    expect(page.locator(".count")).to_contain_text("5 of 5")
    box.press_sequentially("000")
    expect(page.locator(".count")).to_contain_text("1,000 of 5,000")
    for budget in ("500", "3000"):
        enter(page, "budget", budget)
        expect(page.locator(".count")).to_contain_text(f"500 of {int(budget):,}")


@pytest.mark.slow
def test_a_link_that_is_copied_at_once_has_the_last_field(visit):
    page = visit("?solver=gaco&budget=200&seeds=0", permissions=CLIPBOARD)
    press(page, "Share")
    text_box(page, "ask").fill("Who")
    expect(page.locator("#share-link")).to_have_value(re.compile("ask=Who"))
    text_box(page, "ask").press_sequentially("m")
    press(page, "Copy link")
    expect(page.locator("#share-note")).to_have_text("Copied.")
    assert "ask=Whom" in page.evaluate("navigator.clipboard.readText()")


@pytest.mark.slow
def test_a_cancelled_study_stays_stopped_when_another_function_is_shown(visit):
    page = visit("compare?function=ackley&function=beale&solver=icac&solver=hill&runs=1000")
    page.locator("#curves .js-line").first.wait_for(state="attached")
    press(page, "Cancel")
    expect(page.locator("#tally")).to_contain_text("Stopped")
    with page.expect_request(re.compile(r"/(run|stop)\?.*show=2")) as request:
        page.get_by_label("Show curves and dots for").select_option("2")
    assert "/stop?" in request.value.url
    expect(page.locator("#cancel")).to_have_text("Continue")


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("touch", [False, True])
def test_asking_what_a_mark_is_does_not_move_the_nest(visit, touch):
    page = visit("?seeds=0&budget=400", **({"has_touch": True} if touch else {}))
    tap = page.touchscreen.tap if touch else page.mouse.click
    offer = page.get_by_role("button", name="Start the nest here")
    if touch:  # A finger cannot hover, so a tap on the landscape only asks for its value.
        tap(*on_map(page, 0.2, 0.8))
        expect(offer).to_have_count(1)
    tap(*on_map(page, 0.5, 0.5))
    expect(page.locator(".panel .tip")).to_contain_text("True optimum")
    enter(page, "solver.0.ants", "5")
    expect(page).to_have_url(re.compile("solver=api:ants=5&"))
    expect(offer).to_have_count(0)
    settle(page)
    page.wait_for_timeout(500)  # A tap that came sooner would complete a double tap.
    tap(*on_map(page, 0.51, 0.51))
    offer.click()
    expect(page).to_have_url(re.compile(r"nest_x=0\.5\d*,nest_y=0\.5"))


def test_quick_taps_that_are_a_little_apart_are_all_tries(visit):
    page = visit("hunt?seed=5", has_touch=True)
    page.locator(".cursor").wait_for(state="attached")
    x, y = on_map(page, 0.3, 0.3)
    for step in range(4):
        page.touchscreen.tap(x + 12 * step, y)
    expect(page.locator("#hunt-left")).to_contain_text("26 tries left")


@pytest.mark.slow
def test_the_hunt_counts_a_double_click_once_and_returns_to_the_latest_game(visit):
    page = visit("hunt?seed=5")
    page.locator(".cursor").wait_for(state="attached")
    page.mouse.dblclick(*on_map(page, 0.3, 0.3))
    page.locator(".panel > canvas").press("Enter")
    at_centre = rounded(game(5).problem_spec.build()([0, 0]), 4)
    expect(page.locator("#hunt-left")).to_contain_text(f"{at_centre}. You have 28 tries left")
    open_tab(page, "Learn")
    open_tab(page, "Hunt")
    expect(page.locator("#hunt-left")).to_contain_text("28 tries left")
    assert fields(page) == {"seed": "5"}
    expect(page.locator("#tab-hunt")).to_have_attribute("href", "?seed=5")

"""The position, the tips and a lesson's card stay right when the viewer steps or edits."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages import at_generation, enter, on_map, press


@pytest.mark.slow
def test_an_edit_in_explain_keeps_the_evaluations_and_the_phase(visit):
    page = visit("?solver=api&solver=gaco&generation=100&explain=on&phase=2&seeds=0")
    # 7 ants cannot stop at 2,000 evaluations, and that must not affect the edit after it.
    for ants, generation, spent in ((100, 20, "2,000"), (7, 286, "2,002"), (50, 40, "2,000")):
        enter(page, "solver.0.ants", str(ants))
        at_generation(page, generation)
        expect(page.locator(".count")).to_contain_text(f"{spent} of 10,000")
        expect(page.locator("#pseudocode [aria-current]")).to_have_text("explore")


def test_the_timeline_leaves_the_arrow_keys_to_step_and_a_step_closes_the_tips(visit):
    page = visit("?solver=api&generation=20&seeds=0")
    page.locator("#timeline").focus()
    open_tips = page.locator(".tip:not(:empty)")
    for point, key, generation in (
        (lambda: page.mouse.move(*on_map(page, 0.3, 0.3)), "ArrowRight", 21),
        (lambda: page.keyboard.press("a"), "ArrowLeft", 20),
        (page.locator("[data-curve]").hover, "Home", 0),
    ):
        point()
        expect(open_tips).to_have_count(1)
        page.keyboard.press(key)
        at_generation(page, generation)
        expect(open_tips).to_have_count(0)


@pytest.mark.slow
def test_after_a_new_seed_a_lesson_asks_for_no_prediction_and_pauses_again(visit):
    page = visit("?lesson=8&seeds=0")
    card, question = page.locator("#lesson"), page.locator("#question")
    expect(question).to_have_text("First, make your prediction")
    card.get_by_role("button", name="I do not know").click()
    expect(card).to_have_attribute("data-stage", "Notice")
    press(page, "New seed")
    expect(card).to_have_attribute("data-stage", "Watch")
    expect(question).to_have_text("Which algorithm finds the lowest value?")
    page.get_by_label("Speed").select_option("50")
    press(page, "Start the search")
    expect(card).to_have_attribute("data-stage", "Notice")
    at_generation(page, 10)

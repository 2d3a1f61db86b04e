"""The maps draw the main roles, the legend names them, and one sentence says what happens."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages import (
    in_menu,
    legend,
    past_generation,
    picture,
    press,
    settled,
    switch_layer,
)

COMMON = {"Just tried", "Best so far", "True optimum"}


@pytest.mark.slow
def test_explain_and_view_bring_back_the_details_and_the_viewers_choice_stays(visit):
    page = visit("?solver=api&generation=20&seeds=0")
    main = {"Nest", "Hunting site", "Ant", "Nest move", "Path to a site"}
    assert legend(page) == COMMON | main
    calm = picture(page)
    switch_layer(page, "Failed probe")
    assert picture(page) != calm
    switch_layer(page, "Hunting site")
    page.keyboard.press("Escape")
    chosen = COMMON | main ^ {"Failed probe", "Hunting site"}
    assert legend(page) == chosen

    press(page, "Explain")
    expect(page.locator("#legend")).to_contain_text("Prey caught")
    assert "Hunting site" not in legend(page)
    switch = in_menu(page, "View").get_by_role("button", name="Prey caught")
    expect(switch).to_have_attribute("aria-pressed", "true")
    page.keyboard.press("e")
    expect(switch).to_have_attribute("aria-pressed", "false")
    assert legend(page) == chosen

    page.locator("select.adder").select_option("icac")
    expect(page.locator("#legend")).to_contain_text("ICAC")
    assert legend(page) == COMMON | {"APIAnt", "Nest", "Nest move", "Failed probe", "ICACAnt"}


@pytest.mark.slow
def test_a_sentence_appears_with_play_moves_nothing_and_leads_to_explain(visit):
    page = visit("?solver=api&solver=gaco&seeds=0")
    sentence = page.locator("#algorithm-summary p:visible")
    expect(sentence).to_have_count(0)
    maps = settled(page)[:2]
    press(page, "Play")
    past_generation(page, 1)
    expect(sentence).to_contain_text("hunting sites")
    page.locator(".panel > canvas").last.hover()
    expect(sentence).to_contain_text("GACO: The ants try random points in a region")
    assert settled(page)[:2] == maps
    press(page, "Explain each step")
    expect(page.locator("#pseudocode")).to_contain_text("scatter")
    expect(sentence).to_have_count(0)

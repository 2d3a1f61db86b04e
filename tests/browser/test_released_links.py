"""The fields of released links that change no run, and so show only on the page."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

import formicarium
from ants.kit import load_plugin
from tests.browser.pages import at_generation, press
from tools.harness import ROOT


def test_a_teachers_link_names_the_panels_asks_and_pauses(visit):
    lesson = "ask=Who+wins?&notice=One+stops.&label=Hunters&label=Voters&pause=4"
    page = visit(f"?solver=api&solver=gaco&budget=400&seeds=7&{lesson}")
    expect(page.locator(".panel")).to_contain_text(["Hunters", "Voters"])
    expect(page.locator("#lesson")).to_contain_text("Who wins?")
    page.locator("#lesson").get_by_role("button", name="Voters").click()
    expect(page.locator("#lesson")).to_contain_text("One stops.")
    at_generation(page, 4)
    expect(page.locator("#typical")).to_contain_text(re.compile(r"\b7\b"))


def test_a_link_opens_with_its_view_and_keeps_what_is_for_another_page(visit):
    """The page writes its address again from what it shows, and that adds the seed."""
    fields = "generation=3&explain=on&panel=2&scale=rank&kept=dim%3D10"
    page = visit(f"?solver=random&solver=api&budget=400&seeds=0&{fields}")
    expect(page).to_have_url(re.compile("seed=1"))
    at_generation(page, 3)
    assert set(parse_qsl(urlsplit(page.url).query)) >= set(parse_qsl(fields))
    page.get_by_role("navigation").get_by_role("link", name="Compare", exact=True).click()
    expect(page).to_have_url(re.compile(r"/compare\?.*\bdim=10"))


def test_a_plugins_words_are_shown_phase_by_phase(visit, tmp_path):
    load_plugin(ROOT / "tests" / "product" / "release_2" / "whole_kit.py")
    shown = formicarium.animate("moat", solver="ramblers", budget=60, landscape=500, explain=True)
    shown.save(tmp_path / "run.html")
    page = visit((tmp_path / "run.html").as_uri(), offline=True)
    expect(page.locator("main")).to_contain_text("The ramblers are scattered.")
    press(page, "Step")
    for words in ("The ramblers' best try is", "Each rambler tries a point nearby.", "Rambler"):
        expect(page.locator("main")).to_contain_text(words)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(("seed", "value"), [(1, "21.3"), (2, "28.27"), (3, "15.74")])
def test_a_seed_hides_the_same_landscape(visit, seed, value):
    """The first try by keyboard is at the centre of the map."""
    page = visit(f"hunt?seed={seed}")
    page.locator(".cursor").wait_for(state="attached")
    page.locator(".panel > canvas").press("Enter")
    expect(page.locator("main")).to_contain_text(value)


@pytest.mark.parametrize("address", ["learn?solver=abc", "papers?paper=gaco"])
def test_a_link_opens_the_page_of_one_algorithm(visit, address):
    expect(visit(address).locator(f"a[aria-current][href$='{address}']")).to_be_visible()

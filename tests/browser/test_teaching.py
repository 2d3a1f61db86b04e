import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import ants
import formicarium
from components.lessons.catalogue import LESSONS
from tests.browser.pages import (
    at_generation,
    best,
    contour_narrower_than,
    downloaded,
    expected_best,
    in_menu,
    on_map,
    past_generation,
    picture,
    press,
    switch_layer,
)
from tools.harness import settle


def test_explain_steps_by_phase_and_only_then_asks_for_phases(visit):
    page, asked = visit("?solver=lifecycle", ready=False), []
    page.on("request", lambda sent: asked.append(sent.url))
    settle(page)
    assert not any("phases" in url for url in asked)
    # In this window, some sentences fit their box only in smaller type.
    page.set_viewport_size({"width": 1024, "height": 768})
    press(page, "Explain")
    pictures = set()
    for phase, words in (
        ("mate", "eggs"),
        ("feed", "breeder"),
        ("forage", "leader"),
        ("migrate", "moved"),
    ):
        press(page, "Step")
        expect(page.locator("#pseudocode [aria-current] b")).to_have_text(phase)
        expect(page.locator("#sentence")).to_contain_text(words)
        at_generation(page, 1)
        pictures.add(picture(page))
        assert page.locator("#explanation").evaluate(
            "(box) => box.scrollHeight <= box.clientHeight"
        )
    assert len(pictures) == 4
    press(page, "Back")
    expect(page).to_have_url(re.compile("generation=1&explain=on&phase=3"))
    page.reload()
    expect(page.locator("#pseudocode [aria-current] b")).to_have_text("forage")


@pytest.mark.slow
def test_four_panels_advance_by_evaluations_or_generations(visit):
    page = visit("?solver=api&solver=gaco&solver=api:ants=5&solver=random&generation=50&seeds=0")
    captions = page.locator(".panel .word + span")
    expect(captions).to_have_text(["50", "20", "200", "50"])
    values = [best(page, panel) for panel in range(4)]
    assert values[1] == expected_best("rastrigin", "gaco", 20)
    expect(page.locator("#scores tbody tr").nth(int(np.argmin(values)))).to_contain_text("Ahead")
    in_menu(page, "View").get_by_label("Panels advance by").select_option("generations")
    expect(captions).to_have_text(["50"] * 4)


@pytest.mark.slow
def test_the_camera_follows_to_a_billionth_of_the_box(visit):
    page = visit("?function=sphere&shift=1&solver=gaco&budget=20000&generation=380&seeds=0")
    press(page, "Follow")
    contour_narrower_than(page, 200e-9)
    picture(page)
    assert page.locator(".backdrop > div:last-child .contourlevel path").count() > 3
    press(page, "Whole box")
    expect(page.get_by_role("button", name="Follow")).to_have_attribute("aria-pressed", "false")


def test_each_way_of_seeing_changes_the_picture(visit):
    page = visit("?function=himmelblau&solver=pso&generation=8&seeds=0")
    pictures = {picture(page)}
    for button in ("Trails", "Every point so far", "3-D", "Landscape"):
        press(page, button) if button == "3-D" else switch_layer(page, button)
        assert any(picture(page) not in pictures for _ in range(20)), button
        pictures.add(picture(page))
    assert len(pictures) == 5


def test_clicking_the_map_places_the_nest_and_a_1d_function_is_a_curve(visit):
    page = visit("?function=two_parabolas&solver=api&seeds=0")
    expect(page.locator(".backdrop > div:last-child .js-line")).to_have_count(1)
    page.mouse.click(*on_map(page, 0.1, 0.95))
    expect(page).to_have_url(re.compile(r"api:nest_x=0\.(1|09)"))


def test_presenting_and_sharing(visit):
    page = visit("?solver=gaco&generation=7", permissions=["clipboard-read", "clipboard-write"])
    size = "parseFloat(getComputedStyle(document.documentElement).fontSize)"
    usual = page.evaluate(size)
    press(page, "Present")
    expect(page.locator("#form")).to_be_hidden()
    assert page.evaluate(size) > 1.2 * usual
    press(page, "Share")
    page.wait_for_function("document.getElementById('share-code').naturalWidth > 0")
    press(page, "Copy link")
    expect(page.locator("#share-note")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()") == page.url


def test_the_replay_needs_no_server(visit, tmp_path):
    page = visit("?function=ackley&solver=gaco&budget=4000&generation=4&explain=on&phase=1&seeds=0")
    press(page, "Export")
    assert len(downloaded(page, "History (CSV)").read_text().splitlines()) == 82
    replay = tmp_path / "replay.html"
    replay.write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    offline = visit(replay.as_uri(), offline=True)
    expect(offline.locator("#sentence")).to_have_text(page.locator("#sentence").inner_text())
    press(offline, "Explain")
    press(offline, "Follow")
    offline.get_by_label("Timeline").fill("3500")
    contour_narrower_than(offline, 10)
    assert best(offline) == expected_best("ackley", "gaco", 70)
    press(offline, "Play")
    past_generation(offline, 71)


def test_the_learn_page_leads_to_a_lesson(visit):
    page = visit("learn?solver=icac")
    expect(page.get_by_text("This algorithm is a reconstruction.")).to_be_visible()
    expect(page.locator(".lessons section")).to_have_count(len(LESSONS))
    page.locator(".lessons").get_by_role("link", name="Start").first.click()
    expect(page.locator(".panel b")).to_have_text(list(LESSONS[0].labels))


@pytest.mark.slow
def test_reduced_motion_cuts_where_others_glide(visit):
    frames = """async () => {
      const seen = new Set();
      document.getElementById("step").click();
      for (let frame = 0; frame < 6; frame++) {
        await new Promise(requestAnimationFrame);
        seen.add(document.querySelector(".panel > canvas").toDataURL());
      }
      return seen.size;
    }"""
    page, counts = visit("?solver=gaco&generation=2"), []
    for motion in ("reduce", "no-preference"):
        page.emulate_media(reduced_motion=motion)
        picture(page)
        counts.append(page.evaluate(frames))
    assert counts[0] == 1 < counts[1]


def test_every_control_is_reached_by_tab_with_a_visible_focus(visit):
    page = visit("?solver=gaco&generation=3")
    expect(page.locator("#runs")).to_be_visible()
    controls = page.locator(":is(a, button:enabled, input, select, summary):visible")
    look = """() => {
      const control = document.activeElement;
      control.dataset.reached = getComputedStyle(control).outlineStyle;
    }"""
    for _ in range(controls.count() + 6):
        page.keyboard.press("Tab")
        page.evaluate(look)
    assert set(controls.evaluate_all("all => all.map((control) => control.dataset.reached)")) == {
        "solid"
    }
    page.keyboard.press("a")
    expect(page.locator(".panel .tip")).to_contain_text("Value")


PAGES = {
    "?solver=api&solver=gaco:ants=0&generation=9&explain=on": ".backdrop svg",
    "compare?function=beale&function=ackley&runs=6&budget=300": "#ranks td",
    "sweep?runs=3&budget=300": "#summary td",
    "learn": "article em",
    "?lesson=3&seeds=0": "#lesson button",
    "hunt": ".cursor",
    "papers?paper=icac": ".main-svg",
}


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("address", PAGES)
def test_axe_finds_nothing_serious_and_a_phone_needs_no_sideways_scroll(visit, address):
    page = visit(address)
    page.locator(PAGES[address]).first.wait_for(state="attached")
    serious = []
    # Only the colours differ between the themes.
    for theme, rules in (("dark", {"runOnly": ["color-contrast"]}), ("light", {})):
        press(page, "Theme")
        expect(page.locator("html")).to_have_attribute("data-theme", theme)
        options = {"resultTypes": ["violations"], **rules}
        for finding in Axe().run(page, options=options).response["violations"]:
            if finding["impact"] in ("serious", "critical"):
                serious.append((theme, finding["id"], finding["nodes"][0]["html"]))
    assert not serious
    page.set_viewport_size({"width": 390, "height": 844})
    page.wait_for_function("document.documentElement.scrollWidth <= 390")


@pytest.mark.slow
def test_two_animations_play_in_one_saved_notebook_with_no_network(visit, tmp_path):
    def bowl(x):
        return x @ x

    boxes = ([(-5, 5)] * 2, [(-1, 2)])
    cells = [formicarium.animate(bowl, box, "gaco", 500, landscape=5000) for box in boxes]
    (notebook := tmp_path / "saved.html").write_text(
        "".join(c._repr_html_() for c in cells), "utf-8"
    )
    page = visit(notebook.as_uri(), offline=True)
    for frame, box in zip(page.frames[1:], boxes, strict=True):
        frame.frame_element().scroll_into_view_if_needed()
        settle(frame)
        frame.get_by_label("Timeline").fill("500")
        at_generation(frame, 10)
        assert best(frame) == pytest.approx(ants.minimize(bowl, box, "gaco", 500, 1).fun, rel=1e-5)

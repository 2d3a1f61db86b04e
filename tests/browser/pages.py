"""These functions let the browser tests use and read a page as a user would."""

import re
from pathlib import Path

from playwright.sync_api import expect

import ants
from tools.harness import settle


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def unfolded(element):
    """Open the folded section that holds an element, and return the element."""
    element.wait_for(state="attached")
    summary = element.locator("xpath=ancestor::details[not(@open)]/summary")
    if summary.count():
        summary.click()
    return element


def text_box(page, control):
    return unfolded(page.locator(f"input[type=text][name='{control}']"))


def enter(page, control, text):
    box = text_box(page, control)
    box.fill(text)
    box.press("Enter")


def at_generation(page, number):
    expect(page.locator("#generation")).to_have_text(str(number))


def past_generation(page, number):
    page.wait_for_function(f"Number(document.getElementById('generation').textContent) > {number}")


def generation(page):
    return int(page.locator("#generation").inner_text())


def best(page, panel=0):
    return float(
        page.locator("#scores tbody td:nth-child(2)").nth(panel).inner_text().replace(",", "")
    )


def expected_best(function, solver, generations, seed=1):
    run = ants.Run(ants.benchmark(function), solver, 10_000, seed)
    for _ in range(generations):
        run.step()
    return float(f"{run.result().fun:.6g}")


def best_after(function, solver, evaluations, seed=1):
    """Return the best value among the first evaluations of a whole run."""
    rows = ants.Run(ants.benchmark(function), solver, 10_000, seed).finish().improvements
    return float(f"{rows[rows[:, 0] <= evaluations][-1, 1]:.6g}")


def picture(page):
    """Return a hash of the first map's canvas, once it has stopped changing."""
    page.bring_to_front()
    settle(page)
    seen = None
    for _ in range(50):
        page.wait_for_timeout(200)
        page.evaluate("new Promise(requestAnimationFrame)")
        now = page.locator(".panel > canvas").first.evaluate("canvas => canvas.toDataURL()")
        if now == seen:
            return hash(now)
        seen = now
    raise AssertionError("The picture never came to rest.")


def contour_range(page):
    return page.evaluate("document.querySelector('.backdrop > div:last-child').layout.xaxis.range")


def contour_narrower_than(page, width):
    page.wait_for_function(
        """width => {
          const range = document.querySelector(".backdrop > div:last-child").layout?.xaxis.range;
          return range && range[1] - range[0] < width;
        }""",
        arg=width,
    )


def on_map(page, across, up):
    box = page.locator(".backdrop").first.bounding_box()
    return box["x"] + across * box["width"], box["y"] + (1 - up) * box["height"]


def downloaded(page, button):
    """Return the file that a button saves. A busy machine takes minutes to record a clip."""
    with page.expect_download(timeout=300_000) as download:
        press(page, button)
    return download.value.path()


def in_menu(page, menu):
    """Open a menu if it is closed, and return it."""
    details = page.locator("details.menu", has=page.locator(f"summary:text-is('{menu}')"))
    if details.get_attribute("open") is None:
        details.locator("summary").click()
    return details


def switch_layer(page, name):
    in_menu(page, "View").get_by_role("button", name=name, exact=True).click()


def curve(page):
    """Return the curve's canvas. Its label holds each line's name and latest value."""
    return page.locator("#chart canvas")


def curve_reads(page, pattern):
    expect(curve(page)).to_have_attribute("aria-label", re.compile(pattern))


def settled(page):
    """Wait until the maps and the curve have stopped moving, and return their boxes."""
    return page.evaluate(
        """async () => {
          const measure = () => JSON.stringify(
            [...document.querySelectorAll("[data-map], [data-curve]")]
              .map((it) => it.getBoundingClientRect()));
          let [seen, still] = ["", 0];
          for (let frame = 0; frame < 300 && still < 5; frame++) {
            await new Promise(requestAnimationFrame);
            [seen, still] = [measure(), seen === measure() ? still + 1 : 0];
          }
          return JSON.parse(seen);
        }"""
    )


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    return settled(page)


def legend(page):
    return {text.strip() for text in page.locator("#legend li").all_text_contents()}


def record_texts(page):
    """Start to record what the canvases write, for the page's function `readTexts`."""
    page.evaluate(Path(__file__).with_name("text_faults.js").read_text("utf-8"))

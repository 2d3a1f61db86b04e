"""The forbidden region on the screen agrees with the constraints."""

import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from components.forms.link import Link, format_query
from components.player.settings import FIELDS, WatchSettings
from tests.browser.pages import (
    contour_narrower_than,
    contour_range,
    curve_reads,
    downloaded,
    on_map,
    press,
)

CLEARANCE = 2.5
"""A pixel is compared only if the boundary is farther away than this many pixels."""
CURVE = format_query([("formula", "x^2"), ("box", "-4..4"), ("subject_to", "0.2 <= sin(x) <= 0.9")])


def problem_of(query):
    return WatchSettings.read(Link.parse(query, FIELDS)).problem_spec.build()


def opened(visit, query):
    """Open a run with no symbols on its map, so that the map's canvas holds only the region."""
    page = visit(f"?{query}&solver=random&budget=40&seeds=0")
    page.locator("#layers button[aria-pressed=true]:not(:text-is('Landscape'))").evaluate_all(
        "switches => switches.forEach((it) => it.click())"
    )
    return page


def drawn(page, problem):
    """Return the opacity of each pixel of the map's canvas, and the point at its centre."""
    opacity, ranges = page.evaluate(
        """async () => {
          for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
          const canvas = document.querySelector(".panel > canvas");
          const map = document.querySelector(".backdrop");
          const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = map;
          const copy = new OffscreenCanvas(offsetWidth, offsetHeight);
          copy.getContext("2d").drawImage(canvas, -offsetLeft, -offsetTop);
          const bytes = new Uint8Array(await (await copy.convertToBlob()).arrayBuffer());
          const { xaxis, yaxis } = map.lastChild.layout;
          return [bytes.join(), [xaxis.range, yaxis.range]];
        }"""
    )
    opacity = np.array(Image.open(io.BytesIO(bytes(map(int, opacity.split(","))))))[::-1, :, 3]
    axes = [
        low + (high - low) * (np.arange(count) + 0.5) / count
        for (low, high), count in zip(ranges, opacity.shape[::-1], strict=True)
    ]
    points = np.stack(np.meshgrid(*axes), axis=-1)
    # The bottom right corner may hold the inset.
    points[: len(points) // 4, -len(points[0]) // 4 :] = np.nan
    return opacity, points[..., : problem.dim]


def check_shading(page, problem):
    """Compare every third pixel with the constraints. Return how many were feasible."""
    opacity, points = drawn(page, problem)
    pixel = np.abs(points[-1, 1] - points[-2, 0])
    opacity, points = opacity[::3, ::3].ravel(), points[::3, ::3].reshape(-1, problem.dim)
    opacity, points = opacity[~np.isnan(points[:, 0])], points[~np.isnan(points[:, 0])]
    turns = np.arange(8) * np.pi / 4
    steps = CLEARANCE * pixel * np.column_stack((np.cos(turns), np.sin(turns)))[:, : problem.dim]
    around = np.array([problem.violation(points + step) > 0 for step in (0, *steps)])
    assert (opacity[around.all(axis=0)] > 40).all()
    assert not opacity[~around.any(axis=0)].any()
    assert around.all(axis=0).sum() > 1000
    return (~around.any(axis=0)).sum()


def zoom(page, problem, point, doublings):
    low, high = contour_range(page)
    bottom, top = page.evaluate("document.querySelector('.backdrop').lastChild.layout.yaxis.range")
    up = (point[1] - bottom) / (top - bottom) if problem.dim == 2 else 0.5
    page.mouse.move(*on_map(page, (point[0] - low) / (high - low), up))
    page.mouse.wheel(0, -250 * doublings)
    contour_narrower_than(page, 1.01 * (high - low) / 2**doublings)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    ("query", "on_the_boundary"),
    [
        ("function=g24", (2.3295202, 3.1784931)),
        ("function=simionescu", (-0.8485281, 0.8485281)),
        (CURVE, (np.arcsin(0.2),)),
    ],
    ids=["g24", "simionescu", "1-D"],
)
def test_the_tint_covers_the_infeasible_pixels_and_no_others(visit, query, on_the_boundary):
    page, problem = opened(visit, query), problem_of(query)
    assert check_shading(page, problem) > 1000
    for _ in range(2):
        zoom(page, problem, on_the_boundary, 7)
        assert check_shading(page, problem) > 1000


@pytest.mark.slow
def test_the_crescent_of_g06_is_a_line_from_afar_and_a_band_from_near(visit):
    page, problem = opened(visit, "function=g06"), problem_of("function=g06")
    opacity, points = drawn(page, problem)
    for y in (2, 5, 8):
        x = 5 + np.sqrt(100.1 - (y - 5) ** 2)
        assert problem.violation([x, y]) == 0
        assert opacity[np.linalg.norm(points - (x, y), axis=2) < 0.2].max() > 200
    zoom(page, problem, (15.05, 5), 4)
    zoom(page, problem, (15.05, 5), 4)
    assert check_shading(page, problem) > 1000


@pytest.mark.slow
def test_an_equality_is_a_line(visit):
    opacity, points = drawn(opened(visit, "function=g11"), problem_of("function=g11"))
    x, y = np.moveaxis(points, -1, 0)
    distance = np.abs(y - x**2) / np.hypot(1, 2 * x) * len(points) / 2
    assert (opacity[distance < 0.3] > 150).all()
    # The label of the line is the only other thing that is drawn.
    assert (opacity[distance > CLEARANCE] > 150).mean() < 0.01


@pytest.mark.slow
def test_the_page_and_its_replay_name_the_violated_constraint(visit, tmp_path):
    page = visit("?function=g06&solver=random&budget=40&seeds=0&generation=1")
    press(page, "Export")
    (replay := tmp_path / "replay.html").write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    press(page, "Close")
    inner, outer = (it.text for it in problem_of("function=g06").constraints)
    for tab in (page, visit(replay.as_uri(), offline=True)):
        tab.bring_to_front()
        expect(tab.locator("#scores")).to_contain_text("no feasible point yet")
        expect(tab.locator("#legend")).to_contain_text("Forbidden region")
        curve_reads(tab, "no feasible point yet")
        tab.mouse.move(*on_map(tab, 0.5, 0.5))
        expect(tab.locator(".panel .tip")).to_contain_text(f"Violates {outer}")
        expect(tab.locator(".panel .tip")).not_to_contain_text(inner)
        tab.locator("#chart-y").select_option("Share of feasible points")
        curve_reads(tab, r"^Share of feasible points by evaluations\. Random\D* 0$")


@pytest.mark.slow
def test_the_scoreboard_has_room_to_say_that_there_is_no_feasible_point(visit):
    page = visit("?function=g06&solver=gaco&solver=api&evaluations=600&seeds=0")
    cell = page.locator("#scores tbody td").first
    expect(cell).to_have_text("no feasible point yet")
    assert cell.evaluate("cell => cell.scrollWidth <= cell.clientWidth")

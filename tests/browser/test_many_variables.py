import re

import pytest
from playwright.sync_api import expect

import ants
from tests.browser.pages import (
    at_generation,
    downloaded,
    enter,
    on_map,
    past_generation,
    picture,
    press,
)
from tools.harness import settle

TEN = "function=sphere&dim=10&shift=1"
SPHERE = ants.benchmark("sphere", 10, shift=1)


def best_point(page):
    text = page.locator("#best-point").text_content()
    return [float(number) for number in re.findall(r"=\s(-?[\d.e-]+)", text)]


def result_after(solver, evaluations):
    return ants.minimize(SPHERE, None, solver, evaluations, 1)


def colour_at(page, across, up):
    """Return the red, green and blue of the first map's canvas, at shares of its window."""
    return page.locator(".panel > canvas").first.evaluate(
        """(canvas, [x, y]) => {
          const { left, top } = canvas.getBoundingClientRect();
          return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
        }""",
        on_map(page, across, up),
    )


def test_the_best_point_is_a_line_that_can_be_read(visit):
    page = visit(f"?{TEN}&solver=pso&solver=gaco&evaluations=333&seeds=0")
    expect(page.locator("#title")).to_have_text("Sphere, 10 variables, seed 1")
    best = result_after("pso", 333)
    assert best_point(page) == pytest.approx(best.x, rel=1e-5)
    page.mouse.move(*on_map(page, 0.35, (best.x[3] + 100) / 200))
    tip = page.locator(".panel .tip").first
    expect(tip).to_contain_text(f"Best so far\nValue {best.fun:.6g}")
    expect(tip).to_contain_text(f"x10 = {best.x[9]:.4g}")
    press(page, "Follow")
    press(page, "Explain")
    press(page, "Step")
    expect(page.locator("#sentence")).not_to_be_empty()


@pytest.mark.slow
def test_a_variable_at_its_bound_is_tinted_and_names_are_text(visit):
    page = visit("?formula=f(r,h,t)=r%2Bh^2%2Bt^2&solver=pso&generation=200&seeds=0")
    expect(page.locator("#best-point")).to_contain_text("r = -5 (at its bound), h =")
    page.wait_for_timeout(300)
    (red, _, blue, opacity), free = (colour_at(page, across + 0.01, 0.9) for across in (1 / 6, 0.5))
    assert (red > 2 * blue, opacity > 0, free[3]) == (True, True, 0)


@pytest.mark.slow
def test_a_large_crowd_of_lines_is_painted_once_for_a_step_and_not_in_every_frame(visit):
    page = visit("?function=sphere&dim=30&solver=pso:particles=200&generation=2&seeds=0")
    before = picture(page)
    page.evaluate(
        """() => {
          const { stroke } = CanvasRenderingContext2D.prototype;
          window.lines = 0;
          CanvasRenderingContext2D.prototype.stroke = function (...path) {
            if (this.lineWidth === 1 && this.globalAlpha < 1) window.lines++;
            stroke.apply(this, path);
          };
        }"""
    )
    press(page, "Step")
    at_generation(page, 3)
    assert picture(page) != before
    assert page.evaluate("window.lines") == 2 * 200, "the particles and their own best points"


def test_a_slice_keeps_the_moment_and_follows_the_best_point(visit):
    page = visit(f"?{TEN}&solver=de&generation=4&seeds=0")
    press(page, "Slice")
    expect(page.locator("#view-note")).to_contain_text("not that ant's value")
    page.get_by_label("Across in the slice").select_option("x3")
    expect(page).to_have_url(re.compile("view=map&axes=3,2"))
    page.get_by_label("Up in the slice").select_option("x3")
    expect(page).to_have_url(re.compile("view=map&axes=2,3"))
    press(page, "Slice")
    expect(page).not_to_have_url(re.compile("axes"))
    press(page, "Slice")
    expect(page).to_have_url(re.compile("view=map&axes=2,3"))
    settle(page)
    at_generation(page, 4)
    expect(page.locator("#chart canvas")).not_to_have_attribute("aria-label", re.compile("efore"))

    page.mouse.move(*on_map(page, 0.999, 0.999))
    point = result_after("de", 500).x
    expect(page.locator(".panel .tip").first).to_contain_text(re.compile(r"Value \d"))
    text = page.locator(".panel .tip").first.text_content()
    value, point[1], point[2] = map(float, re.findall(r"\s(-?[\d.]+)", text))
    assert value == pytest.approx(SPHERE(point), rel=1e-5)

    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.get_by_label("Speed").select_option("20")
    began = page.evaluate("performance.now()")
    press(page, "Play")
    past_generation(page, 50)
    seconds = (page.evaluate("performance.now()") - began) / 1000
    assert 1 <= sum("through=" in url for url in asked) <= 1 + seconds
    page.get_by_label("Timeline").fill("10000")
    last = result_after("de", 10_000).x
    for _ in range(100):
        if any(url.endswith(repr(float(last[9]))) for url in asked):
            break
        page.wait_for_timeout(100)
    else:
        raise AssertionError("No slice passed through the last best point.")


@pytest.mark.slow
@pytest.mark.parametrize("view", ["", "&view=map&axes=3,7"])
def test_both_views_are_exported(visit, tmp_path, view):
    page = visit(f"?{TEN}&solver=gaco&budget=600&generation=6&seeds=0{view}")
    press(page, "Export")
    assert downloaded(page, "Picture (PNG)").stat().st_size > 50_000
    (replay := tmp_path / "replay.html").write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    offline = visit(replay.as_uri(), offline=True)
    settle(offline)
    assert best_point(offline) == best_point(page) != []
    press(offline, "Follow")
    press(offline, "Play")
    past_generation(offline, 8)


@pytest.mark.slow
def test_the_number_of_variables_changes_the_view_both_ways(visit):
    page = visit("?function=sphere&view=surface&seeds=0")
    expect(page.get_by_role("button", name="Slice")).to_be_hidden()
    enter(page, "dim", "100")
    expect(page).to_have_url(re.compile("dim=100(?!.*view=)"))
    expect(page.locator("#view-note")).to_contain_text("vertical axis")
    enter(page, "dim", "2")
    expect(page.locator("#title")).to_have_text("Sphere, seed 1")
    expect(page.locator("#view-note")).to_be_hidden()


@pytest.mark.slow
def test_a_problem_that_cannot_be_shown_is_not_replaced_until_the_user_asks(visit):
    page = visit("?function=sphere&dim=500&seed=101", ready=False)
    expect(page.locator(".maps")).to_contain_text("dim must be a whole number from 1 to 100")
    expect(page.locator(".panel")).to_have_count(0)
    for control, text in (("dim", "200"), ("seed", "7"), ("seed", "101")):
        with page.expect_response(re.compile("watch/settings")) as reply:
            enter(page, control, text)
        reply.value.finished()
        page.wait_for_timeout(300)
        expect(page.locator("#title")).to_have_text("This link cannot be shown")
    assert "dim=500" in page.url
    press(page, "Show Sphere with two variables instead")
    expect(page.locator("#title")).to_have_text("Sphere, seed 101")
    expect(page.locator("#notice")).to_be_hidden()


@pytest.mark.slow
def test_a_dot_of_a_study_with_many_variables_opens_its_run(visit):
    page = visit(f"compare?{TEN}&solver=pso&runs=1&budget=500")
    page.locator("#best-runs").get_by_role("link", name="PSO").wait_for()
    dot = page.locator("#finals .scatterlayer .point").first
    dot.scroll_into_view_if_needed()
    dot.click(force=True)
    expect(page.locator("#title")).to_have_text("Sphere, 10 variables, seed 1")
    assert best_point(page) == pytest.approx(result_after("pso", 500).x, rel=1e-5)

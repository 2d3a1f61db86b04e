import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

import ants
from tests.browser.pages import (
    at_generation,
    best,
    curve_reads,
    downloaded,
    on_map,
    past_generation,
    picture,
    press,
    switch_layer,
)
from tests.browser.test_many_variables import colour_at
from tools.harness import settle

SQUARE = "cities=0,0;100,0;100,100;0,100&seeds=0"
CORNER = 0.06 / 1.12
"""The share of the map at which the first of those cities stands."""


def cities_in(page):
    return parse_qs(urlsplit(page.url).query, separator="&")["cities"][0].split(";")


def has_cities(page, count):
    expect(page.locator("#title")).to_contain_text(f"Your {count} cities")
    page.wait_for_function(f"location.search.split(';').length === {count}")
    settle(page)


def test_the_first_page_is_a_landscape_with_one_link_to_the_trails(visit):
    page = visit()
    expect(page.locator("#title")).to_contain_text("Rastrigin")
    page.get_by_role("link", name="trails").click()
    expect(page.locator("#question")).to_contain_text("shortest tour")
    for name in ("Follow", "3-D", "Slice"):
        expect(page.get_by_role("button", name=name, exact=True)).to_be_hidden()
    press(page, "Step")
    at_generation(page, 1)
    problem = ants.benchmark("cities30")
    result = ants.Run(problem, "ant_system", 30, 1).finish()
    assert best(page) == pytest.approx(result.fun, rel=1e-5)
    expect(page.locator("#scores")).to_contain_text(f"{problem.error(result.fun):.3g}%")
    assert page.locator("#best-point").text_content() == ", ".join(map(str, result.x))


@pytest.mark.slow
def test_trails_grow_on_short_edges_and_fade_on_the_others(visit):
    page = visit(f"?{SQUARE}&solver=ant_system:alpha=3")
    # The first place is beside the best tour, and both are away from the ants.
    beside_a_side, on_a_diagonal = (0.3, CORNER + 0.006), (0.3, 0.3)
    ground = colour_at(page, 0.5, 0.2)
    assert colour_at(page, *on_a_diagonal) != ground
    page.get_by_label("Timeline").fill("400")
    at_generation(page, 100)
    picture(page)
    assert colour_at(page, *on_a_diagonal) == ground
    red, green, *_ = colour_at(page, *beside_a_side)
    assert red > green + 80
    page.mouse.move(*on_map(page, 0.3, CORNER))
    expect(page.locator(".panel .tip")).to_contain_text("Between city 0 and city 1")


@pytest.mark.slow
def test_one_moment_has_one_picture_and_the_optimal_tour_can_be_switched_on(visit):
    page = visit("?function=cities12&seeds=0&generation=2")
    early = picture(page)
    press(page, "Play")
    past_generation(page, 3)
    press(page, "Pause")
    page.get_by_label("Timeline").fill("24")
    at_generation(page, 2)
    assert picture(page) == early
    expect(page.locator("#legend")).not_to_contain_text("Optimal tour")
    switch_layer(page, "Optimal tour")
    expect(page.locator("#legend")).to_contain_text("Optimal tour")
    assert picture(page) != early


def test_explain_has_three_phases_and_a_race_says_who_sees_the_distances(visit):
    page = visit("?function=cities12&solver=ant_system&solver=hill&seeds=0&explain=on")
    expect(page.locator("#view-note")).to_contain_text("Hill climber can see only the length")
    press(page, "Step")
    expect(page.locator("#sentence")).to_contain_text("whose probability is")
    curve_reads(page, r"Pheromone τ, Distance d, .* Probability\. city \d+, 12, ")
    for words in ("loses 50% of its pheromone", "Each ant adds"):
        press(page, "Step")
        expect(page.locator("#sentence")).to_contain_text(words)
    page.get_by_role("button", name="Hill climber", exact=True).click()
    press(page, "Step")
    expect(page.locator("#sentence")).to_contain_text("The move replaces 2 edges")


def test_cities_are_added_moved_and_removed_only_in_their_mode(visit):
    page = visit(f"?{SQUARE}")
    corner, middle, near = (on_map(page, *it) for it in ((CORNER, CORNER), (0.5, 0.5), (0.5, 0.3)))
    page.mouse.click(*middle)
    press(page, "Edit cities")
    page.mouse.click(*corner)
    has_cities(page, 3)
    assert cities_in(page) == ["100,0", "100,100", "0,100"]
    page.mouse.click(*on_map(page, 1 - CORNER, CORNER))
    expect(page.locator("#message-function")).to_contain_text("at least 3 cities")
    page.mouse.dblclick(*middle)
    has_cities(page, 4)
    page.mouse.move(*middle)
    page.mouse.down()
    page.mouse.move(*near, steps=4)
    page.mouse.up()
    page.wait_for_function(r"/;(49|50)[\d.]*,2\d/.test(location.search)")
    assert np.array(cities_in(page)[-1].split(","), float) == pytest.approx([50, 27.6], abs=0.4)
    page.go_back()
    page.go_back()
    has_cities(page, 3)


def test_a_bad_file_keeps_the_cities_and_a_good_one_can_be_exported_again(visit, tmp_path):
    page = visit("?function=cities12&seeds=0", failing=True)
    press(page, "Open or paste cities")
    page.get_by_label("Or paste the cities").fill("x,y\n1,2\n3,<b>\n5,6")
    press(page, "Use the pasted cities")
    expect(page.locator("#cities-message")).to_have_text("Line 3: “<b>” is not a number.")
    assert "function=cities12" in page.url
    table = "Ort;Breite;Länge\nKöln;50,9;6,96\nBern;46,9;7,4\nWien;48,2;16,4\nPrag;50,1;14,4"
    (tmp_path / "own.csv").write_bytes(table.encode("cp1252"))
    page.get_by_label("Open a file").set_input_files(tmp_path / "own.csv")
    has_cities(page, 4)
    assert cities_in(page)[0] == "globe:6.96,50.9,Köln"
    press(page, "Step")
    at_generation(page, 1)
    length = best(page)
    press(page, "Export")
    assert ants.tsp(downloaded(page, "Cities")).cities.names == ("Köln", "Bern", "Wien", "Prag")
    assert ants.tsp(downloaded(page, "Best tour (CSV)"))(range(4)) == pytest.approx(length, 1e-5)


@pytest.mark.slow
def test_a_replay_of_tours_plays_without_the_server(visit, tmp_path):
    page = visit("?function=cities12&solver=mmas&solver=api&budget=300&seeds=0")
    press(page, "Export")
    (tmp_path / "run.html").write_bytes(downloaded(page, "Replay (HTML)").read_bytes())
    assert downloaded(page, "Picture (PNG)").stat().st_size > 50_000
    replay = visit((tmp_path / "run.html").as_uri(), offline=True)
    settle(replay)
    replay.keyboard.press("End")
    expected = ants.Run(ants.benchmark("cities12"), "mmas", 300, 1).finish().fun
    expect(replay.locator("#scores")).to_contain_text(f"{expected:.6g}")


@pytest.mark.slow
def test_learn_has_the_equations_and_compare_hides_the_targets(visit):
    page = visit("learn?solver=acs")
    expect(page.locator(".equations")).to_have_count(3)
    expect(page.locator(".labelled.drawn .symbols")).to_contain_text("Pheromone")
    page = visit("compare?function=cities12&solver=acs&solver=random&runs=2&budget=50")
    expect(page.locator("#verdict")).to_contain_text("can see the distances", timeout=60_000)
    expect(page.locator("#summary")).to_contain_text(re.compile(r"\d%"))
    expect(page.locator("#targets-card")).to_be_hidden()


@pytest.mark.slow
def test_the_lesson_that_asks_for_the_longest_tour_counts_last_places(visit):
    page = visit("?lesson=13&seeds=3")
    card = page.locator("#lesson")
    card.get_by_role("button", name="Pheromone only").click()
    page.get_by_label("Speed").select_option("50")
    card.get_by_role("button", name="answer").click(timeout=60_000)
    expect(card).to_contain_text("Last places at the end", timeout=60_000)
    expect(card).to_contain_text("Pheromone only: 3")

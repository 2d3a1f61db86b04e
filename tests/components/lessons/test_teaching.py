"""Lessons and the hunt, as their links spell them."""

import re

import numpy as np
import pytest

from ants import SOLVERS
from components.hunt.game import TRIES, game
from components.learn import page as learn
from components.lessons.catalogue import BY_NUMBER, LESSONS
from components.serving.replies import to_json
from tests.chunks import whole_history
from tests.components.test_tabs import opened


def names(reply):
    return [panel["name"] for panel in reply["plan"]["panels"]]


@pytest.mark.parametrize("number", BY_NUMBER)
def test_a_lesson_opens_by_its_number_and_its_full_link_is_the_same(client, number):
    reply = opened(client, "watch", f"lesson={number}")
    assert tuple(names(reply)) == BY_NUMBER[number].labels
    assert not reply["plan"]["lesson"]["edited"]
    view = "&follow=on" * BY_NUMBER[number].follow  # The player adds its view to the address.
    assert opened(client, "watch", reply["query"] + view)["plan"] == reply["plan"]


def test_a_card_survives_an_edit_but_a_name_that_is_no_longer_true_does_not(client):
    reply = opened(client, "watch", "lesson=3", ["solver.0.shrink", "0.05"])
    assert (names(reply), reply["plan"]["lesson"]["edited"]) == (["Shrink 0.05", "Careful"], True)
    reply = opened(client, "watch", "lesson=1", ["solver.1.nest_x", "0.5"])
    assert names(reply) == ["Moves its nest", "Never moves, edited"]


@pytest.mark.parametrize(
    ("query", "describes_the_pause", "edited", "found"),
    [
        ("", True, False, 0.99),
        ("&seed=1", False, False, 0.99),
        ("&pause=5", False, False, 0.99),
        ("&budget=500", False, True, 0.99),
        ("&function=sphere", False, True, None),
    ],
)
def test_a_card_says_only_what_holds_for_the_run_on_the_screen(
    client, query, describes_the_pause, edited, found
):
    card = opened(client, "watch", f"lesson=3{query}")["plan"]["lesson"]
    assert (card["notice"] == BY_NUMBER[3].notice) == describes_the_pause
    assert (card["edited"], card["found"]) == (edited, found)


def test_next_lesson_leads_through_the_teaching_order_and_then_to_learn(client):
    cards = [opened(client, "watch", f"lesson={it.number}")["plan"]["lesson"] for it in LESSONS]
    expected = [f"/?lesson={lesson.number}" for lesson in LESSONS[1:]]
    assert [card["next"][1] for card in cards] == [*expected, "/learn"]


def learn_page(client, query):
    with client.application.app_context():
        return to_json(learn.layout(query))


def test_learn_opens_on_the_lessons_unless_the_link_names_an_algorithm(client):
    page = learn_page(client, "")
    assert re.findall(r"\?lesson=(\d+)", page) == [str(lesson.number) for lesson in LESSONS]
    assert page.index('"id":"lessons"') < page.index('"id":"algorithms"')
    page = learn_page(client, "solver=gaco")
    assert page.index('"id":"algorithms"') < page.index('"id":"lessons"')


def test_learn_marks_each_default_as_the_papers_or_ours(client, monkeypatch):
    model = SOLVERS["gaco"].model
    monkeypatch.setattr(model, "from_paper", frozenset({"stage"}))
    marks = re.findall(r'"(paper|our choice)"', learn_page(client, "solver=gaco"))
    assert marks == ["paper" if name == "stage" else "our choice" for name in model.options()]


def test_a_panel_is_named_by_what_differs_and_a_zero_by_its_meaning(client):
    reply = opened(client, "watch", "solver=api&solver=api:nest_period=0")
    assert names(reply) == ["Nest moves every 50", "Nest moves every 0 (never)"]
    reply = opened(client, "watch", "solver=api&solver=api:site_min=0.5&solver=de")
    assert names(reply)[1] == "API, site reach (first ant) 0.5"
    assert "Site reach (first ant) 0.5" in str(reply["props"]), "The settings use the same words."


def test_a_teachers_words_survive_the_link_and_labels_follow_their_panels(client):
    ask = "Is 1+1 = 2 & <b>100%</b> sûr? 蚂蚁 #1"
    edits = [["ask", f" {ask}\u202e\n"], ["label.2", "C++"]]
    query = opened(client, "watch", "solver=api&solver=gaco&solver=de", *edits)["query"]
    reply = opened(client, "watch", query)
    assert (reply["plan"]["lesson"]["ask"], names(reply)) == (ask, ["API", "GACO", "C++"])
    assert names(opened(client, "watch", query, ["solver.0", ""])) == ["GACO", "C++"]


def test_words_past_the_limit_are_refused_and_stay_in_their_box(client):
    reply = opened(client, "watch", "ask=Why", ["ask", "x" * 301])
    assert (reply["plan"]["lesson"]["ask"], len(reply["typed"]["ask"])) == ("Why", 301)
    assert "300 characters at most" in str(reply["props"]["teaching"])


@pytest.mark.parametrize("seed", [*range(9), 2**32 - 1])
def test_a_hunts_centre_is_no_help_and_every_rival_has_generations_to_use(client, seed):
    problem = game(seed).problem_spec.build()
    assert np.abs(problem.optimum_at).max() > 0.2 * np.ptp(problem.bounds)
    for panel in client.get(f"/api/hunt/plan?seed={seed}").json["panels"]:
        assert f"budget={TRIES}" in panel["query"]
        assert whole_history(client, panel["query"])["generations"] >= 3

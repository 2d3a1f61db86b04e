"""By default a map draws few roles, and they include all that the page's words name."""

import re

import pytest

from ants.own_code import plugins
from ants.problems.space import BOX
from ants.problems.tours.space import TOURS
from ants.solvers import BUILT_IN
from ants.solvers.spaces import solvers_for
from components.forms.link import Link
from components.lessons.catalogue import LESSONS
from components.player.plan import plan
from components.player.settings import FIELDS, WatchSettings

COMMON = {"Just tried", "Best so far", "True optimum"}
PROBLEMS = {
    BOX: ("dim=1", "dim=2", "dim=5", "dim=5&view=map"),
    TOURS: ("function=cities12",),
}
RUNS = [
    f"{problem}&solver={solver.name}"
    for space, problems in PROBLEMS.items()
    for problem in problems
    for solver in solvers_for([space])
    if solver in BUILT_IN
]
RIVAL = "&solver=random"


@pytest.fixture(autouse=True)
def _in_a_request(app):
    with app.test_request_context():
        yield


def panels(query):
    link = Link.parse(query, FIELDS)
    settings = WatchSettings.read(link)
    assert not link.errors
    return plan(settings, link)["panels"]


def drawn(panel):
    roles = [role for role in panel["roles"] if not (role["unused"] or role["chosen"])]
    return {role["label"] for role in roles if not role["isDetail"]} - COMMON


def left_out_but_named(panel, text):
    details = [role["label"] for role in panel["roles"] if role["isDetail"] and not role["unused"]]
    return [label for label in details if re.search(rf"\b{label}s?\b", text, re.IGNORECASE)]


@pytest.mark.parametrize("query", RUNS)
def test_a_few_roles_are_drawn_and_the_sentence_names_no_other(query):
    alone, racing = panels(query)[0], panels(query + RIVAL)[0]
    assert 1 <= len(drawn(alone)) <= 5
    assert 1 <= len(drawn(racing)) <= 4
    assert drawn(racing) <= drawn(alone)
    sentence = racing["summary"]
    assert re.fullmatch(r"[A-Z][^.“]{30,125}\.", sentence)
    assert "phase" not in sentence, "This is the sentence for a plugin."
    assert not left_out_but_named(racing, sentence)


@pytest.mark.parametrize(
    ("solver", "kept"),
    [
        ("api", {"Nest", "Hunting site", "Ant", "Nest move"}),
        ("gaco", {"Search region", "Quadrant", "Ant"}),
        ("acorses", {"Search region", "New colony", "Earlier region"}),
        ("lifecycle", {"Queen", "Nest boundary", "Worker", "Nest founded"}),
        ("abc", {"Food source", "Employed bee", "Scout bee"}),
    ],
)
def test_a_race_keeps_the_places_of_the_search_and_what_a_badge_names(solver, kept):
    assert drawn(panels(f"solver={solver}{RIVAL}")[0]) == kept


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: str(lesson.number))
def test_what_a_lesson_names_is_drawn(lesson):
    text = " ".join((lesson.setup, lesson.notice, lesson.finding, lesson.attempt))
    shown = panels(f"lesson={lesson.number}")
    assert not [label for panel in shown for label in left_out_but_named(panel, text)]
    assert set(lesson.roles) <= set().union(*map(drawn, shown))


def test_what_a_teacher_names_is_drawn():
    (panel,) = panels("solver=api&notice=Count+the+failed+probes.")
    assert drawn(panel) - drawn(panels("solver=api")[0]) == {"Failed probe"}


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("solver=api:nest_period=20", "every 20 generations"),
        ("solver=api:nest_period=0", "never moves"),
        ("solver=acorses:region_decay=1", "near a region"),
        ("solver=icac:local_chance=0", "moves toward other ants,"),
        ("solver=icac:local_chance=1,local_decay=1", "moves at random,"),
        ("solver=hill:restart=20", "20 failures"),
        ("solver=pso:own_pull=0", "toward the best point of the swarm."),
        ("function=cities12&solver=ant_system:alpha=0", "prefers near cities as"),
        ("function=cities12&solver=mmas:beta=0", "prefers strong trails as"),
    ],
)
def test_the_sentence_follows_the_parameters(query, words):
    assert words in panels(query)[0]["summary"]


PLUGIN = """
from ants.kit import Role, Solver, phase

class Mine(Solver):
    roles = (Role("Old", "dot", minor=True), Role("Extra", "dot", drawn="alone"))

    @phase("Try ten points.")
    def guess(self):
        self.evaluate(self.uniform(10))
"""


def test_a_plugin_keeps_its_roles_unless_it_asks_for_less_and_is_quoted(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(PLUGIN)
    plugins.load_plugin(path)
    assert drawn(panels("solver=mine")[0]) == {"Old", "Extra"}
    racing = panels(f"solver=mine{RIVAL}")[0]
    assert drawn(racing) == {"Old"}
    assert racing["summary"] == "Each generation begins with this rule: “Try ten points.”"

"""Typed constraints in links and edits, and on their way to other pages and to Python."""

import operator
from collections import Counter
from urllib.parse import parse_qsl, urlencode

import pytest

import ants
from ants.problems.formulas import inequalities
from ants.problems.formulas.notations import unicode
from components.forms.link import Link
from components.player.settings import FIELDS, WatchSettings
from components.studies import settings as study
from components.watch.export import python_lines

DISC, HALF = "x^2 + y^2 <= 4", "x >= 1"


def link(*constraints, **fields):
    return urlencode([*fields.items(), *(("subject_to", text) for text in constraints)])


def opened(client, page, query, *edits):
    return client.post(f"/api/{page}/settings", json={"query": query, "edits": edits}).json


def moved(client, reply, page):
    address = client.get(reply["props"][f"tab-{page}"]["href"]).location
    return opened(client, page, address.partition("?")[2])


def constraints(reply):
    return [text for name, text in parse_qsl(reply["query"]) if name == "subject_to"]


def form(reply):
    return str(reply["props"]["form"])


@pytest.mark.parametrize(
    ("in_link", "text"),
    [
        ("x+y<=1", "x+y<=1"),
        ("x+y%3C=1", "x+y<=1"),
        ("x+%3C+1", "x < 1"),
        ("x+%2B+y+%3C%3D+1", "x + y <= 1"),
        ("y=x^2+1", "y=x^2+1"),
    ],
)
def test_a_plus_in_a_link_is_read_as_it_was_meant(in_link, text):
    settings = WatchSettings.read(Link.parse(f"subject_to={in_link}", FIELDS))
    assert settings.problem_spec.subject_to == (text,)


@pytest.mark.parametrize("page", ["watch", "compare", "sweep"])
def test_constraints_are_added_changed_and_removed(client, page):
    edits = [["subject_to.0", "x > 0"], ["subject_to.1", HALF], ["subject_to.0", DISC]]
    reply = opened(client, page, "", *edits)
    assert constraints(reply) == [DISC, HALF]
    assert constraints(opened(client, page, reply["query"], ["subject_to.0", ""])) == [HALF]


@pytest.mark.parametrize(
    ("fields", "text", "cause"),
    [
        ({}, "x + y", "needs a comparison"),
        ({}, HALF, "already in the list"),
        ({"formula": "x"}, "x101 <= 1", "Name the variables as the formula does"),
    ],
)
def test_a_refused_constraint_of_a_link_stays_in_a_box_of_its_own(client, fields, text, cause):
    reply = opened(client, "watch", link(HALF, text, DISC, **fields))
    assert (constraints(reply), reply["typed"]) == ([HALF, DISC], {"subject_to.2": text})
    assert cause in form(reply)


def test_a_shift_and_a_constraint_refuse_each_other_and_keep_what_was_typed(client):
    for query, edit in [("shift=3", ["subject_to.0", HALF]), (link(HALF), ["shift", "3"])]:
        reply = opened(client, "watch", query, edit)
        assert reply["query"] == opened(client, "watch", query)["query"]
        assert reply["typed"] == dict([edit])
        assert "cannot be shifted or rotated" in form(reply)


def test_constraints_stay_with_a_new_function_or_the_change_is_refused(client):
    assert constraints(opened(client, "watch", link(HALF), ["function", "g24"])) == [HALF]
    query = link("a < b", formula="f(a, b) = a*b")
    reply = opened(client, "watch", query, ["function", "sphere"])
    assert reply["query"] == opened(client, "watch", query)["query"]
    assert "first remove the constraint “a < b”" in form(reply)


def test_in_a_comparison_a_constraint_must_suit_every_function(client):
    query = "function=hartmann_3&function=beale"
    assert "Every function is subject to" in form(
        opened(client, "compare", f"{query}&{link(DISC)}")
    )
    assert "For Beale: This is variable 3" in form(
        opened(client, "compare", f"{query}&{link('z>0')}")
    )


def test_the_tabs_carry_constraints(client):
    start = opened(client, "compare", link(DISC, "x5 <= 1", dim=5, solver="de"))
    watch = moved(client, start, "watch")
    assert constraints(watch) == [DISC, "x5 <= 1"]
    assert moved(client, moved(client, watch, "sweep"), "compare")["query"] == start["query"]


def test_constraints_count_in_the_limit_on_the_budget(client):
    reply = opened(client, "watch", link(DISC, budget=250_000, solver="de"))
    assert "the constraints take more time" in form(reply)


def test_choosing_to_sweep_the_weight_turns_the_penalty_on(client):
    edit = ["vary.0", "penalty_weight=1,10"]
    reply = opened(client, "sweep", "function=g24", edit)
    assert "solver=gaco:handling=penalty&" in reply["query"]
    assert "penalty_weight=0.1,1,10,100,1000," in form(opened(client, "sweep", "function=g24"))


@pytest.mark.parametrize("fields", [{"function": "sphere"}, {"formula": "x"}])
def test_the_exported_python_has_the_constraints(fields):
    query = link(r"x^2 + y^2 \le 4", HALF, budget=300, **fields)
    settings, names = WatchSettings.read(Link.parse(query, FIELDS)), {}
    exec(python_lines(settings), names)
    assert names["problem"].violation([0, 3]) == 6
    assert (
        names["result"].fun == ants.Run(settings.problem_spec.build(), "api", 300, 1).finish().fun
    )


@pytest.fixture
def calls(monkeypatch):
    """Count how often each text is parsed, and how often each constraint is written out."""
    counts = {"parsed": Counter(), "written out": Counter()}
    read, constraint = unicode.read, inequalities._Reader.constraint

    def counted_read(text):
        counts["parsed"][text] += 1
        return read(text)

    def counted_constraint(reader):
        counts["written out"][reader._text] += 1
        return constraint(reader)

    monkeypatch.setattr(unicode, "read", counted_read)
    monkeypatch.setattr(inequalities._Reader, "constraint", counted_constraint)
    return counts


def read_comparison(query):
    return study.StudySettings.read(Link.parse(query, study.FIELDS), sweep=False)


# Each case has its own texts, so that no other test has left them in a cache.
@pytest.mark.parametrize(
    ("fields", "template", "writings"),
    [
        ("function=sphere", "x + 7.1y <= {}", 1),
        ("formula=x-7.2y", "x + 7.2y <= {}", 1),
        ("function=sphere&function=ackley&function=wood&function=hartmann_3", "x1 <= 7.3*{}", 3),
        ("formula=x1-7.4x2", "x{} <= 7.4", 2),
    ],
    ids=["a benchmark", "a formula", "three dimensions", "each adds a variable"],
)
def test_each_constraint_of_a_link_is_parsed_once(calls, fields, template, writings):
    texts = [template.format(number) for number in range(3, 23)]
    query = f"{fields}&{link(*texts)}"
    assert read_comparison(query).problem_specs[0].subject_to == tuple(texts)
    assert calls["parsed"].keys() >= set(texts)
    assert set(calls["parsed"].values()) == {1}
    assert max(calls["written out"].values()) == writings

    for counts in calls.values():
        counts.clear()
    read_comparison(query)
    assert not any(calls.values())


def test_a_refused_constraint_does_not_make_the_others_be_read_again(calls):
    texts = [f"x + 7.5y <= {number}" for number in range(19)]
    query = link(*texts[:9], "x +", *texts[9:], formula="x")
    for _ in range(2):
        assert read_comparison(query).problem_specs[0].subject_to == tuple(texts)
    assert {calls["parsed"][text] for text in texts} == {1}
    assert max(calls["written out"][text] for text in texts[1:]) == 1


def test_reading_a_large_comparison_again_builds_no_problem():
    functions = [name for name, entry in ants.BENCHMARKS.items() if entry.usual_dim == 2][:40]
    query = "".join(f"function={name}&" for name in functions) + link(DISC, HALF, dim=2)
    first, second = read_comparison(query).study, read_comparison(query).study
    assert [len(problem.constraints) for problem in first.problems] == [2] * 40
    assert all(map(operator.is_, first.problems, second.problems))

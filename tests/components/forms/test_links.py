import json
import re
from urllib.parse import quote_plus

import pytest

import ants
from ants.studies.study import Variation
from components.forms.editing import edited
from components.forms.link import Link, format_query
from components.player.settings import FIELDS, WatchSettings
from components.studies import settings as study
from tools import recording


def opened(query, *edits):
    settings, link = edited(Link.parse(query, FIELDS), edits, WatchSettings.read)
    return format_query(settings.fields()), link.errors


def test_a_link_can_be_typed_in_many_ways_and_is_written_in_one():
    typed = "Function=Six-Hump%20Camel&SOLVER=GACO:+Shrink=0,3&seed=%207%20&budget=1e+3&"
    assert opened(typed) == (
        "function=six_hump_camel&solver=gaco:shrink=0.3&seed=7&budget=1000",
        {},
    )


@pytest.mark.parametrize(
    ("typed", "formula"),
    [
        ("x^2+y^2", "x^2+y^2"),
        ("x%5E2+%2B+y%5E2", "x^2 + y^2"),
        ("sin%28x%29+cos%28y%29", "sin(x) cos(y)"),
        ("x+*+y", "x * y"),
    ],
)
def test_a_plus_in_a_links_formula_is_never_lost(typed, formula):
    assert (
        WatchSettings.read(Link.parse(f"formula={typed}", FIELDS)).problem_spec.formula == formula
    )


@pytest.mark.parametrize(
    ("bad", "control", "cause"),
    [
        ("solver=api:ants=0,sites=3", "solver.1.ants", "from 1 to 500"),
        ("solver=api:antz=2", "solver.1", "Did you mean ants"),
        ("solver=gacko", "solver", "Did you mean gaco"),
        ("solver=de&" * 4, "solver", "4 at most"),
        ("budget=250001", "budget", "250,000"),
        ("solver=api:ants=1&budget=50000", "budget", "20,000 generations"),
        ("dim=101", "dim", "1 to 100"),
        ("box=5..1", "box", "low < high"),
        ("shift=-1", "shift", "out of range"),
        ("budgte=5", "link", "Did you mean budget"),
    ],
)
def test_a_bad_field_is_explained_and_the_others_stay(bad, control, cause):
    query, errors = opened(f"function=ackley&seed=9&solver=gaco:ants=7&{bad}")
    assert list(errors) == [control]
    assert cause in errors[control]
    assert query.startswith("function=ackley&solver=gaco:ants=7&")
    assert "&seed=9&" in query
    assert opened(query) == (query, {})


def test_edits_apply_in_order_and_a_refused_one_changes_nothing():
    edits = [("solver.0.ants", "5"), ("solver.1", "gaco"), ("solver.1.shrink", "2"), ("seed", "3")]
    query, errors = opened("", *edits)
    assert query == "function=rastrigin&solver=api:ants=5&solver=gaco&seed=3&budget=10000"
    assert list(errors) == ["solver.1.shrink"]
    assert opened(query, ("solver.0", ""))[0] == query.replace("solver=api:ants=5&", "")


def test_a_formula_and_a_function_replace_each_other():
    query, _ = opened(
        "function=branin&shift=2", ("formula", "x y"), ("goal", "max"), ("box", "0..1")
    )
    assert query.startswith("formula=x%20y&box=0..1&goal=max&solver")
    assert opened(query, ("function", "beale"))[0].startswith("function=beale&shift=2&solver")


@pytest.mark.parametrize("solver", list(ants.SOLVERS))
def test_every_parameter_can_be_swept_from_its_suggested_values(solver):
    for option in ants.SOLVERS[solver].model.options().values():
        variation = Variation.suggested(option)
        link = Link([("solver", solver), ("vary", str(variation))])
        assert study.StudySettings.read(link, sweep=True).variations == (variation,)
        assert len(variation.values) > 1
        assert not link.errors


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("solver=api:ants=1&budget=30000", "20,000 at most, because a run may have"),
        ("formula=" + "x*" * 100 + "y&budget=250000", "because a long formula"),
        ("function=eggholder&shift=1", "In its standard form: It has many"),
    ],
    ids=["generations", "formula", "shifted"],
)
def test_the_form_says_only_what_applies_to_the_settings(client, query, said):
    reply = client.post("/api/watch/settings", json={"query": query})
    assert said in json.dumps(reply.json["props"]["form"])


@pytest.mark.parametrize("page", ["watch", "compare", "sweep"])
def test_whatever_is_wrong_with_a_link_shows_in_the_form(client, page):
    fields = [
        "function",
        "formula",
        "box",
        "goal",
        "dim",
        "shift",
        "rotate",
        "solver",
        "seed",
        "budget",
    ]
    fields += ["generation", "explain", "view"] if page == "watch" else ["runs", "target", "show"]
    for field in [*fields, "nonsense", *["vary"] * (page == "sweep")]:
        reply = client.post(f"/api/{page}/settings", json={"query": f"{field}=qqq"})
        texts = json.dumps(reply.json["props"]["form"], ensure_ascii=False)
        assert ("“nonsense”" if field == "nonsense" else "“qqq”") in texts, field


@pytest.mark.parametrize(
    ("typed", "formula", "warns"),
    [
        (quote_plus("2 x y"), "2+x+y", True),
        (quote_plus("x^2 y"), "x^2+y", True),
        (quote_plus("2 x + y"), "2 x + y", False),
        (quote_plus("x * y"), "x * y", False),
        ("x^2+3sin(y)", "x^2+3sin(y)", False),
        ("x+2", "x+2", False),
        ("x+2%20y", "x+2 y", False),
    ],
)
def test_a_plus_that_could_be_a_space_gets_a_warning(client, typed, formula, warns):
    reply = client.post("/api/watch/settings", json={"query": f"formula={typed}"})
    assert reply.json["plan"]["problem"]["title"] == formula
    assert ("+ can mean a plus or a space" in reply.text) == warns
    assert client.get(f"/api/run.csv?formula={typed}&budget=20").status_code == 200


def formula_message(client, page, query, *edits):
    """Return the text of the message that the page shows beside its formula."""
    reply = client.post(f"/api/{page}/settings", json={"query": query, "edits": edits})
    (text,) = re.findall(r'"children":"([^"]*)","id":"message-formula(?:-0)?"', reply.text)
    return text


@pytest.mark.parametrize(
    ("page", "formula", "dim"),
    [("watch", "x[1]", 2), ("compare", "x[1]*x[2]", 3), ("sweep", "x[1]*x[2]", 3)],
)
def test_a_page_warns_about_indices_for_as_long_as_they_are_doubtful(client, page, formula, dim):
    clear, doubtful = f"formula={formula}", f"formula={formula}&dim={dim}"
    assert "from 0 or from 1" in formula_message(client, page, doubtful)
    assert "from 0 or from 1" in formula_message(client, page, clear, ["dim", str(dim)])
    assert formula_message(client, page, clear) == ""
    assert formula_message(client, page, doubtful, ["dim", ""]) == ""


def test_a_link_with_doubtful_indices_runs_as_python_reads_it(client):
    query = "formula=x[1]&box=0..9;5..6&solver=random&budget=20"
    assert 5 <= recording.link(client, query)[0]["best so far"] <= 6
    query = "formula=x[1]*x[2]&box=0..1;3..3.1;5..5.1&solver=random&runs=1&budget=20"
    ((_, _, _, value),) = recording.study(client, f"compare?{query}")
    assert 15 <= value <= 16

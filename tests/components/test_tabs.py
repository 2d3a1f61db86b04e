"""The tabs carry one experiment between the pages, and lose none of it."""

import random
from itertools import permutations
from urllib.parse import parse_qsl, quote, unquote

import pytest

PAGES = ["watch", "compare", "sweep"]
CITIES = "plane:0,0;0,3;4,3;4,0;2,5"
SOLVERS = ["api", "gaco", "de", "hill", "icac", "acs", "gaco:ants=9", ""]
EDITS = {
    "every page": {
        "dim": ["1", "2", "10", ""],
        "box": ["-3..3", ""],
        "goal": ["max", "min"],
        "shift": ["1", ""],
        "subject_to.0": ["x1 <= 1", ""],
        "solver.0": SOLVERS,
        "solver.0.ants": ["1", "7"],
        "seed": ["1", "5"],
        "budget": ["500", "10000", "300000"],
    },
    "one problem": {
        "function": ["sphere", "ackley", "beale", "cities12"],
        "formula": ["x*y", "x+y+z"],
        "cities": [CITIES],
    },
    "watch": {"solver.1": SOLVERS, "seeds": ["0", "15"], "label.1": ["Two"], "axes": ["1,3"]},
    "compare": {
        "function.99": ["sphere", "ackley", "beale", "cities12"],
        "function.0": [""],
        "formula.0": ["x*y", ""],
        "cities.0": [CITIES, ""],
        "solver.1": SOLVERS,
        "solver.9": SOLVERS[:-1],
        "show": ["1", "2", "3"],
        "runs": ["3", "11", "30"],
        "target": ["0.1"],
    },
    "sweep": {"vary.0": ["ants=5,9"], "vary.1": ["shrink=0.1,0.2", ""], "runs": ["3", "11", "30"]},
}


def opened(client, page, query, *edits):
    return client.post(f"/api/{page}/settings", json={"query": query, "edits": edits}).json


def moved(client, reply, page):
    address = client.get(reply["props"][f"tab-{page}"]["href"]).location
    return opened(client, page, address.partition("?")[2])


def own(reply):
    """Return the settings that the page shows."""
    return [field for field in parse_qsl(reply["query"]) if field[0] != "kept"]


def random_edit(chance, page):
    choices = EDITS["every page"] | EDITS[page]
    if page != "compare":
        choices |= EDITS["one problem"]
    control = chance.choice(list(choices))
    return [control, chance.choice(choices[control])]


@pytest.mark.slow_after(5)
@pytest.mark.parametrize("seed", range(40))
def test_any_tour_of_the_tabs_returns_the_same_settings(client, seed):
    """A user makes edits on several pages. Then no page changes, however the user gets there."""
    chance = random.Random(seed)
    page = chance.choice(PAGES)
    reply = opened(client, page, "")
    for _ in range(4):
        page = chance.choice([other for other in PAGES if other != page])
        edits = [random_edit(chance, page) for _ in range(chance.randint(0, 5))]
        reply = opened(client, page, moved(client, reply, page)["query"], *edits)
    seen = {page: own(reply)}
    for _ in range(6):
        page = chance.choice([other for other in PAGES if other != page])
        reply = moved(client, reply, page)
        assert own(reply) == seen.setdefault(page, own(reply))


@pytest.mark.parametrize("route", [*permutations(PAGES)])
def test_every_tab_keeps_the_experiment(client, route):
    query = (
        "function=eggholder&box=0..512&shift=2&rotate=3&solver=gaco:shrink=0.4&seed=7&budget=900"
    )
    reply = opened(client, route[0], query)
    for page in (*route[1:], route[0]):
        reply = moved(client, reply, page)
        assert set(reply["query"].split("&")) >= set(query.split("&"))
        assert "kept for" not in str(reply["props"])


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("function=ackley&function=griewank&dim=10&solver=api&runs=7", "go back: Griewank."),
        ("function=sphere&budget=900000&runs=2&target=0.01&solver=gaco", "a budget of 900000"),
        ("function=sphere&formula=x*y*z&solver=de", "the formula x*y*z"),
        ("function=ackley&formula=x*y&goal=max&shift=1&solver=de&show=2", "Ackley, shift 1"),
        ("function=beale&formula=x*y", "Life cycle"),
        ("".join(f"solver=gaco:ants={n}&" for n in range(1, 6)), "GACO with other parameters."),
        ("function=hartmann_3&function=sphere&solver=de", "Sphere"),
    ],
)
def test_what_watch_cannot_take_is_said_and_kept(client, query, said):
    start = opened(client, "compare", query)
    watch = moved(client, start, "watch")
    assert said in str(watch["props"])
    assert moved(client, watch, "compare")["query"] == start["query"]
    assert moved(client, moved(client, watch, "sweep"), "compare")["query"] == start["query"]


def test_an_edit_replaces_what_was_kept_for_its_control(client):
    watch = moved(client, opened(client, "compare", "dim=10&budget=900000&solver=de"), "watch")
    watch = opened(client, "watch", watch["query"], ["budget", "500"], ["solver.0.weight", "0.3"])
    assert "dim=10&solver=de:weight=0.3&runs=30&budget=500" in unquote(
        moved(client, watch, "compare")["query"]
    )


def test_a_sweep_is_there_again_on_the_way_back(client):
    sweep = opened(client, "sweep", "solver=gaco&vary=shrink=0.1,0.2&vary=ants=5,9")
    assert moved(client, moved(client, sweep, "compare"), "sweep")["query"] == sweep["query"]


@pytest.mark.parametrize(
    ("page", "runs", "other"), [("compare", "11", "sweep"), ("sweep", "30", "compare")]
)
def test_runs_are_kept_even_if_they_are_the_other_pages_default(client, page, runs, other):
    there = moved(client, opened(client, page, "", ["runs", runs]), other)
    assert ("runs", runs) in own(there)
    assert ("runs", runs) in own(moved(client, there, page))


def test_a_visit_to_a_page_leaves_none_of_its_defaults_behind(client):
    start = opened(client, "watch", "solver=api&solver=gaco")
    compare = moved(client, moved(client, start, "sweep"), "compare")
    assert ("runs", "30") in own(compare)
    assert moved(client, compare, "watch")["query"] == start["query"]


@pytest.mark.parametrize(
    ("query", "edit", "expected"),
    [
        (
            "function=sphere&formula=x*y&goal=max",
            ["function", "ackley"],
            "function=ackley&formula=x*y&goal=max&",
        ),
        (
            "function=sphere&function=ackley&box=0..3&shift=2",
            ["formula", "x*y"],
            "function=ackley&formula=x*y&box=0..3&shift=2&",
        ),
        ("function=sphere&function=ackley", ["function", "ackley"], "function=sphere&function=ac"),
        ("function=sphere&formula=x*y&goal=max&show=2", ["function", "beale"], "function=sphere&f"),
    ],
)
def test_another_problem_on_watch_changes_nothing_else_in_a_study(client, query, edit, expected):
    watch = moved(client, opened(client, "compare", query), "watch")
    compare = moved(client, opened(client, "watch", watch["query"], edit), "compare")
    assert unquote(compare["query"]).startswith(expected)
    assert ("show", "2") in own(compare) or edit == ["function", "ackley"]
    assert "kept" not in compare["query"]


@pytest.mark.parametrize("page", ["watch", "sweep"])
def test_dimensions_stay_for_another_function_and_wait_if_it_cannot_have_them(client, page):
    reply = opened(client, page, "", ["dim", "10"], ["function", "ackley"])
    assert reply["query"].startswith("function=ackley&dim=10&")
    reply = opened(client, page, reply["query"], ["function", "beale"])
    assert reply["query"].startswith("function=beale&solver")
    assert "go back: 10 dimensions." in str(reply["props"])
    back = opened(client, page, reply["query"], ["function", "sphere"])
    assert back["query"].startswith("function=sphere&dim=10&")
    assert "kept" not in back["query"]
    forgotten = opened(client, page, reply["query"], ["kept", ""], ["function", "sphere"])
    assert forgotten["query"].startswith("function=sphere&solver")


def test_the_page_says_that_a_box_goes_with_its_function(client):
    reply = opened(client, "watch", "function=eggholder&box=0..512", ["function", "sphere"])
    assert "box" not in reply["query"]
    assert "Your box was for the previous problem" in str(reply["props"])


@pytest.mark.parametrize(
    ("query", "removed", "left"),
    [
        ("function=sphere&formula=x*y&goal=max", "formula.0", "function=sphere&solver"),
        ("function=sphere&formula=x*y&shift=1", "function.0", "formula=x*y&solver"),
        ("function=sphere&function=cities12&dim=5", "function.0", "function=cities12&solver"),
    ],
)
def test_a_problem_can_be_removed_with_the_options_that_only_it_had(client, query, removed, left):
    reply = opened(client, "compare", query, [removed, ""])
    assert not reply["typed"]
    assert unquote(reply["query"]).startswith(left)


def test_compare_shows_the_same_problem_when_the_list_changes(client):
    query = "function=sphere&function=ackley&formula=x*y&show=3"
    assert ("show", "2") in own(opened(client, "compare", query, ["function.0", ""]))
    assert ("show", "4") in own(opened(client, "compare", query, ["function.99", "beale"]))


def test_labels_do_not_move_to_other_algorithms(client):
    watch = opened(client, "watch", "solver=api&solver=gaco&solver=de&label=Hunters&label=Voters")
    compare = moved(client, watch, "compare")["query"]
    for edit, count in [(["solver.0.ants", "5"], 2), (["solver.2", ""], 2), (["solver.0", ""], 0)]:
        back = moved(client, opened(client, "compare", compare, edit), "watch")
        assert back["query"].count("label=") == count


def test_long_cities_are_written_only_once(client):
    compare = opened(client, "compare", f"function=sphere&cities={CITIES}&solver=hill&show=2")
    watch = moved(client, compare, "watch")
    assert watch["query"].count("4,3") == 1
    assert moved(client, watch, "compare")["query"] == compare["query"]


@pytest.mark.parametrize(
    ("page", "query", "kept", "target", "expected"),
    [
        (
            "watch",
            "function=ackley&solver=api&solver=de",
            "function.1=griewank&solver.4=icac&dim=10&formula.0=x*y&goal=max&runs=7",
            "compare",
            "function=ackley&function=griewank&formula=x*y&goal=max&dim=10"
            "&solver=api&solver=de&solver=icac&runs=7&",
        ),
        ("watch", "function=rastrigin&solver=de", "formula=x*y*z", "compare", "formula=x*y*z&s"),
        (
            "watch",
            "function=rastrigin&solver=de",
            "function=hartmann_3&function.1=sphere",
            "compare",
            "function=hartmann_3&function=sphere&solver=de&",
        ),
        (
            "watch",
            "function=sphere&subject_to=x1<=1&solver=de",
            "dim=5&subject_to.51=x5>=1",
            "sweep",
            "function=sphere&dim=5&subject_to=x1<=1&subject_to=x5>=1&solver=de&",
        ),
        (
            "compare",
            "function=sphere&solver=gaco",
            "vary.0=shrink=0.1,0.2&vary.1=ants=5,9",
            "sweep",
            "function=sphere&solver=gaco&vary=shrink=0.1,0.2&vary=ants=5,9&",
        ),
        (
            "sweep",
            "function=sphere&solver=gaco",
            "solver.1=api&seeds=5&ask=Who?&label.0=A&label.1=B",
            "watch",
            "function=sphere&solver=gaco&solver=api&seed=1&budget=10000&seeds=5&ask=Who?"
            "&label=A&label=B",
        ),
    ],
)
def test_released_links_still_bring_back_what_they_kept(
    client, page, query, kept, target, expected
):
    reply = opened(client, page, f"{query}&kept={quote(kept, safe='')}")
    assert set(own(reply)) >= set(parse_qsl(query))
    assert unquote(moved(client, reply, target)["query"]).startswith(expected)


def test_the_page_says_that_a_new_formula_replaces_the_one_that_was_kept(client):
    watch = moved(
        client, opened(client, "compare", "function=sphere&formula=x*y&goal=max"), "watch"
    )
    watch = opened(client, "watch", watch["query"], ["formula", "x+y"])
    assert "goal" not in watch["query"]
    assert "This replaces the formula that you had on Compare." in str(watch["props"])
    assert own(moved(client, watch, "compare"))[:2] == [("formula", "x+y"), ("solver", "api")]


def test_forgetting_removes_only_what_the_note_names(client):
    compare = opened(client, "compare", "function=sphere&function=beale&runs=7")
    watch = moved(client, compare, "watch")
    forget = watch["props"]["form"]["children"][0]["props"]["children"][-1]["props"]
    watch = opened(client, "watch", watch["query"], [forget["name"], forget["value"]])
    assert watch["query"].endswith("&kept=runs=7")


@pytest.mark.parametrize(
    ("dim", "formula", "shown"), [(10, "sum(x^2)", 10), (10, "x^2+y^2", 2), (2, "x*y*z", 3)]
)
@pytest.mark.parametrize("function", ["sphere", "beale"])
def test_a_typed_formula_keeps_only_dimensions_that_it_has(client, function, dim, formula, shown):
    reply = opened(client, "watch", f"dim={dim}", ["function", function], ["formula", formula])
    assert len(reply["plan"]["problem"]["names"]) == shown
    assert ("Dimensions was cleared" in str(reply["props"])) == (shown != dim)
    assert "kept" not in reply["query"]


@pytest.mark.parametrize(
    ("edit", "said"),
    [(["function", "beale"], "go back: 1 dimension."), (["formula", "x*y"], "exactly 1 variable,")],
)
def test_one_dimension_is_named_in_the_singular(client, edit, said):
    assert said in str(opened(client, "watch", "dim=1", edit)["props"])

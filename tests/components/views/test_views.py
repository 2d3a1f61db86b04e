from urllib.parse import quote

import numpy as np
import pytest

import ants
from ants.kit import load_plugin
from components.forms.picker import cards
from components.papers.page import layout
from tests.chunks import Numbers, asked
from tools.harness import header_of

TEN = "function=sphere&dim=10&shift=1"
PLUGIN = """
import ants
held = ants.Problem(lambda x: (x**2).sum(axis=1), [(-1, 1), (2, 2), (-3, 3), (0, 4)])
huge = ants.Problem(lambda x: x.sum(axis=1), [(0, 1)] * 101)
"""


def opened(client, query, *edits):
    return client.post("/api/watch/settings", json={"query": query, "edits": edits}).json


def drawn(client, query, **fields):
    """Return the plan, the first chunk, and the layers of its last frame by their labels."""
    plan = opened(client, query)["plan"]
    (panel,) = plan["panels"]
    (pack,) = asked(client, panel["query"], **fields)
    layers = pack["frames"][-1][-1]["layers"]
    return plan, pack, {panel["roles"][layer["role"]]["label"]: layer for layer in layers}


@pytest.mark.parametrize(
    ("query", "view", "axes"),
    [
        ("dim=1", "curve", [0]),
        ("dim=2&view=map", "contour", [0, 1]),
        ("dim=3", "variables", [0, 1, 2]),
        ("formula=x+y+z", "variables", [0, 1, 2]),
        ("dim=3&view=variables&axes=1,3", "variables", [0, 1, 2]),
        ("dim=10&view=map", "slice", [0, 1]),
        ("dim=10&view=map&axes=7,3", "slice", [6, 2]),
        ("dim=10&view=surface&axes=3;7", "slice", [2, 6]),
        ("dim=10&axes=(x3,%20X7)", "slice", [2, 6]),
    ],
)
def test_a_link_chooses_the_view_and_keeps_it(client, query, view, axes):
    reply = opened(client, query)
    assert reply["notice"] is None
    for plan in (reply["plan"], opened(client, reply["query"])["plan"]):
        assert (plan["problem"]["view"], plan["problem"]["axes"]) == (view, axes)


def test_an_edit_of_the_problem_is_never_refused_for_the_slice(client):
    query = f"{TEN}&view=map&axes=3,7"
    for dim, axes in (("20", [2, 6]), ("4", [0, 1]), ("1", [0])):
        reply = opened(client, query, ["dim", dim])
        assert (reply["typed"], reply["plan"]["problem"]["axes"]) == ({}, axes)


@pytest.mark.parametrize(
    ("query", "is_refusal", "words"),
    [
        ("function=sphere&dim=101", True, "1 to 100"),
        ("function=beale&dim=10", True, "dim must be 2"),
        ("function=nothing", True, "function"),
        ("formula=x101", True, "100 variables"),
        ("formula=x*y&box=5..1", True, "smaller number first"),
        ("function=g24&shift=1", True, "cannot be shifted"),
        ("subject_to=x", True, "comparison"),
        ("formula=x1&subject_to=x101<=1", True, "100 variables at most"),
        pytest.param("function=sphere" + "&seed=1" * 100, True, "100 fields at most", id="long"),
        ("function=sphere&dimension=10", False, "Unknown link field “dimension”"),
        ("budget=900000", False, "250,000"),
        ("solver=nothing", False, "nothing"),
        ("dim=5&axes=3,3", False, "two different variables"),
        ("dim=5&axes=0,1", False, "counted from 1"),
        ("dim=5&axes=3,7", False, "no slice of variable 7"),
        ("view=variables", False, "three variables or more"),
    ],
)
def test_what_a_link_cannot_have_is_said_and_another_problem_is_held_back(
    client, query, is_refusal, words
):
    notice = opened(client, query)["notice"]
    assert notice["isRefusal"] == is_refusal
    assert words in notice["text"]


@pytest.mark.parametrize("solver", ants.SOLVERS)
def test_every_view_shows_the_librarys_run_and_its_best_points(client, solver):
    problem = ants.benchmark("sphere", 10, shift=1)
    query = f"{TEN}&solver={solver}&budget=1400"
    plan, pack, layers = drawn(client, query)
    run = ants.Run(problem, solver, 1400, 1)
    for _ in range(pack["generations"]):
        run.step()
    result = run.result()
    assert layers["Best so far"]["at"].tolist() == [result.x.tolist()]
    assert pack["foundAt"].ravel().tolist() == result.improvements[:, 0].tolist()
    assert problem(pack["bestPoints"]) == pytest.approx(result.improvements[:, 1])
    listed = {role["label"] for role in plan["panels"][0]["roles"] if not role["unused"]}
    assert {"Best so far"} < layers.keys() <= listed

    _, sliced, projected = drawn(client, f"{query}&view=map&axes=7,3")
    assert sliced["bestPoints"].tolist() == pack["bestPoints"].tolist()
    for label, layer in layers.items():
        rows = len(layer["at"])
        assert projected[label]["at"][:rows].tolist() == layer["at"][:, [6, 2]].tolist()


@pytest.mark.parametrize("views", [("", "&axes=1,2", "&axes=3,4"), ("&axes=1,2", "")])
def test_another_view_computes_only_the_chunk_that_is_shown(client, computed, views):
    query = f"{TEN}&solver=pso"
    for index in range(4):
        asked(client, query + views[0], first=index)
    for view in views[1:]:
        computed.clear()
        asked(client, query + view, first=3)
        assert computed == [90]


def test_a_later_chunk_begins_with_the_best_point_before_it(client):
    query = f"{TEN}&solver=random&seed=1"
    (first,), (second,) = (asked(client, query, first=index) for index in (0, 1))
    assert second["bestPoints"][0].tolist() == first["bestPoints"][-1].tolist()


@pytest.mark.parametrize("solver", ["gaco", "acorses"])
def test_the_search_region_is_drawn_and_past_regions_are_not(client, solver):
    _, _, layers = drawn(client, f"{TEN}&solver={solver}")
    assert layers["Search region"]["to"].shape == (1, 10)
    assert not {"Past region", "Earlier region"} & layers.keys()


def test_a_variable_at_its_bound_is_marked(client):
    _, pack, _ = drawn(client, "formula=x1%2Bx2^2-x3&solver=pso")
    assert pack["bestPoints"][-1][[0, 2]].tolist() == [-5, 5]
    assert pack["atBounds"][-1].tolist() == [1, 0, 1]


def test_the_legend_lists_only_the_spread_of_cma_es_that_is_drawn(client):
    for query, unused in (("dim=2", "Spread"), ("dim=3", "Ellipse"), ("dim=3&view=map", "Ellipse")):
        (panel,) = opened(client, f"{query}&solver=cmaes")["plan"]["panels"]
        assert [role["label"] for role in panel["roles"] if role["unused"]] == [unused]


def test_a_slice_shows_the_function_with_the_other_variables_held(client):
    formula = quote("100 x1 + x2 + 0 x3 + 1000 x4")
    query = f"formula={formula}&box=0..1&view=map&axes=3,2&size=64&scale=linear"
    pack = client.get(f"/api/landscape?{query}&through=0.5;0;0;0.25").data
    stops = header_of(pack)["stops"]
    assert [stops[0], stops[-1]] == pytest.approx([300, 301], abs=0.02)
    shades = np.frombuffer(pack, "<u2", offset=Numbers(pack).end).reshape(64, 64) / 2**16
    assert np.ptp(shades, axis=1).max() < 0.03 < 0.9 < shades[-1].mean() - shades[0].mean()
    centred = header_of(client.get(f"/api/landscape?{query}").data)
    assert (centred["through"], "No best point" in centred["note"]) == ([0.5] * 4, True)
    flat = header_of(client.get("/api/landscape?formula=x3&view=map").data)
    assert "No best point" in flat["note"]
    assert client.get(f"/api/landscape?{query}&through=1;2").status_code == 400
    assert client.get(f"/api/landscape?{TEN}").status_code == 400


def test_a_plugins_fixed_variables_are_left_out_and_too_many_are_refused(client, tmp_path):
    (tmp_path / "mine.py").write_text(PLUGIN)
    load_plugin(tmp_path / "mine.py")
    plan, pack, _ = drawn(client, "function=held&solver=de&budget=300")
    assert plan["problem"]["names"] == ["x1", "x3", "x4"]
    best = ants.minimize(ants.benchmark("held"), solver="de", budget=300, seed=1).x
    assert pack["bestPoints"][-1].tolist() == best[[0, 2, 3]].tolist()
    assert client.get("/api/thumbnail?function=held").status_code == 200
    assert opened(client, "function=huge")["notice"]["isRefusal"]


@pytest.mark.parametrize("view", ["", "&view=map&axes=3,7"])
def test_the_downloads_take_many_variables_in_both_views(client, view):
    query = f"{TEN}&solver=pso&budget=400&seeds=0{view}"
    last = client.get(f"/api/run.csv?{query}").text.splitlines()[-1].split(",")
    result = ants.minimize(ants.benchmark("sphere", 10, shift=1), None, "pso", 400, 1)
    assert float(last[5]) == result.fun
    assert ('"view":"slice"' in client.get(f"/api/run.html?{query}").text) == bool(view)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("paper", ["api", "acorses", "gaco", "icac", "lifecycle"])
def test_every_row_of_a_paper_opens_its_run(client, paper):
    with client.application.test_request_context():
        parts = list(layout(f"paper={paper}")._traverse())
    labels = [getattr(part, "children", None) for part in parts]
    links = [part.href for part, label in zip(parts, labels, strict=True) if label == "Watch"]
    assert len(links) == labels.count("Rerun") > 0
    for link in links:
        assert opened(client, link.partition("?")[2])["notice"] is None


@pytest.mark.parametrize(
    ("query", "is_placed"),
    [
        ("solver=api", True),
        ("solver=api&dim=1", True),
        ("solver=pso", False),
        ("solver=api&dim=3", False),
        ("solver=api&dim=3&view=map", False),
        ("solver=api&function=cities12", False),
    ],
)
def test_a_click_places_the_nest_only_where_the_map_shows_whole_points(client, query, is_placed):
    (panel,) = client.post("/api/watch/settings", json={"query": query}).json["plan"]["panels"]
    nest = {"parameters": ["nest_x", "nest_y"], "offer": "Start the nest here"}
    assert panel["placement"] == (nest if is_placed else None)


def test_watch_offers_the_functions_that_have_more_than_two_variables(app):
    with app.test_request_context():
        assert "Hartmann 6" in str(cards("watch"))

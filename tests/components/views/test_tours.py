"""Tours on the pages: their links, their controls, their frames and their files."""

import base64
import re
from urllib.parse import quote, unquote

import numpy as np
import pytest

import ants
import formicarium
from ants.problems.catalogue import CITY_SETS
from ants.problems.tours import files
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from components.forms.link import Link
from components.forms.picker import cards
from components.studies.settings import FIELDS, StudySettings
from tests.chunks import all_chunks, asked
from tests.components.test_tabs import moved, opened

OWN = "globe:13.4,52.52,Berlin;2.35,48.86,Paris;12.5,41.9,Roma;-3.7,40.42"


def form_of(reply):
    return str(reply["props"]["form"])


def solvers_in(reply):
    return re.findall(r"solver=([^&]*)", unquote(reply["query"]))


def uploaded(client, text):
    return client.post("/api/cities", json={"file": base64.b64encode(text.encode()).decode()})


@pytest.mark.parametrize(
    ("page", "solvers"),
    [
        ("watch", ["ant_system"]),
        ("sweep", ["ant_system"]),
        ("compare", ["ant_system", "mmas", "acs", "api"]),
    ],
)
@pytest.mark.parametrize("problem", ["function=cities30", f"cities={OWN}"])
def test_each_page_opens_cities_with_ants_and_without_meaningless_controls(
    client, page, solvers, problem
):
    reply = opened(client, page, problem)
    assert (solvers_in(reply), reply["typed"]) == (solvers, {})
    assert unquote(reply["query"]).startswith(problem)
    for word in ("'formula", "'dim'", "'box'", "'shift'", "subject_to", "'gaco'", "nest_x"):
        assert word not in form_of(reply)


def test_the_picker_has_the_sets_as_a_group(app):
    with app.app_context():
        (section,) = (str(part) for part in cards("watch") if "Tours of cities" in str(part))
    assert all(name in section for name in ("cities30", "cities100", "clusters48", "grid36"))


def test_a_link_to_a_solver_that_cannot_search_tours_says_which_can(client):
    reply = opened(client, "watch", "function=cities30&solver=gaco&solver=api")
    assert solvers_in(reply) == ["api"]
    assert "GACO cannot search tours of cities. These algorithms can: " in reply["notice"]["text"]
    assert client.get("/api/run.csv?function=cities30&solver=gaco").status_code == 400


def test_choosing_another_space_removes_the_solvers_that_cannot_follow_and_says_so(client):
    query = "function=sphere&shift=2&dim=5&solver=gaco&solver=hill:restart=9&label=A&label=B"
    reply = opened(client, "watch", query, ["function", "cities12"])
    assert unquote(reply["query"]).startswith("function=cities12&solver=hill:restart=9&seed")
    assert reply["query"].endswith("&label=B&kept=dim=5%26shift=2")
    assert "GACO cannot search tours of cities, so it was removed." in form_of(reply)
    back = opened(client, "watch", f"cities={OWN}&solver=mmas", ["function", "ackley"])
    assert back["query"].startswith("function=ackley&solver=api")


def test_a_constraint_is_not_lost_by_choosing_cities(client):
    reply = opened(client, "watch", "function=sphere&subject_to=x<1", ["function", "cities12"])
    assert reply["query"].startswith("function=sphere&subject_to")
    assert re.search("first remove the constraint .* A tour of cities cannot", form_of(reply))


@pytest.mark.parametrize("page", ["compare", "sweep"])
@pytest.mark.parametrize("name", CITY_SETS)
def test_the_default_study_of_each_set_is_within_the_limits(page, name):
    link = Link.parse(f"function={name}", FIELDS)
    StudySettings.read(link, sweep=page == "sweep")
    assert not link.errors


def test_the_limits_count_the_steps_of_a_colony_with_few_ants():
    for solver, is_refused in (("hill", False), ("acs:ants=1", True)):
        link = Link.parse(f"function=cities100&solver={solver}&runs=1&budget=900000", FIELDS)
        StudySettings.read(link, sweep=False)
        assert ("limit" in link.errors) == is_refused


def test_a_checkpoint_of_many_cities_is_small_and_gives_the_same_run():
    problem = ants.tsp(np.random.default_rng(1).random((300, 2)))
    chunks = all_chunks(ChunkedRun(problem, Setting.read("acs"), 40, 1, chunk_evaluations=10))
    assert max(len(chunk.checkpoint) for chunk in chunks) < 100_000
    best = chunks[-1].history.columns["best so far"][-1]
    assert best == ants.Run(problem, "acs", 40, 1).finish().fun


@pytest.mark.parametrize("problem", ["function=cities12", f"cities={OWN}"])
def test_the_tabs_keep_a_race_among_cities(client, problem):
    first = reply = opened(client, "watch", f"{problem}&solver=acs:greed=0.5&solver=hill&seed=4")
    for page in ("compare", "sweep", "watch"):
        reply = moved(client, reply, page)
        assert unquote(reply["query"]).startswith(f"{problem}&solver=acs:greed=0.5")
    assert reply["query"].startswith(first["query"])


def test_compare_takes_functions_and_cities_together(client):
    reply = opened(client, "compare", "function=sphere&dim=4&solver=hill", ["cities.0", OWN])
    assert unquote(reply["query"]).startswith(f"function=sphere&cities={OWN}&dim=4&solver=hill")
    removed = opened(client, "compare", reply["query"], ["cities.0", ""])
    assert removed["query"].startswith("function=sphere&dim=4")


@pytest.mark.parametrize(
    ("cities", "words"),
    [
        ("0,0;1,1", "at least 3"),
        ("0,0;1,x;2,2", "City 1 is “1,x”"),
        ("manhattan:0,0;1,1;2,2", "rule for distances"),
        ("globe:0,0;1,91;2,2", "City 1: the latitude 91"),
        (";".join(["1,2"] * 301), "301 cities, but the limit is 300"),
    ],
    ids=lambda text: text[:12],
)
def test_wrong_cities_are_refused_and_the_current_ones_stay(client, cities, words):
    reply = opened(client, "watch", f"cities={OWN}", ["cities", cities])
    assert unquote(reply["query"]).startswith(f"cities={OWN}&")
    assert words in form_of(reply)
    assert opened(client, "watch", f"cities={cities}")["notice"]["isRefusal"]


def test_a_file_becomes_a_field_or_a_message(client):
    assert uploaded(client, "name;x;y\nA;0;0\nB;1,5;0\nC;0;2").json == "0,0,A;1.5,0,B;0,2,C"
    for text, words in [
        ("x,y\n0,0\n1,?\n2,2", "Line 3"),
        ("0,1,2\n1,0,3\n2,3,0", "Use Python or the command line"),
        ("1,2\n" * 301, "the limit is 300"),
        ("".join(f"{n},1,{'é' * 30}{n}\n" for n in range(300)), "Shorten their names"),
    ]:
        assert words in uploaded(client, text).json["error"]
    assert client.post("/api/cities", json=[]).status_code == 400


def test_the_most_cities_with_long_names_fit_in_every_request(client):
    points = np.random.default_rng(1).random((300, 2)).tolist()
    text = "".join(f"{x},{y},{'A long name ' * 2}{n}\n" for n, (x, y) in enumerate(points))
    reply = opened(client, "watch", "budget=100&seeds=0", ["cities", uploaded(client, text).json])
    query = reply["plan"]["panels"][0]["query"]
    assert len(reply["plan"]["problem"]["cities"]["points"]) == 300
    assert asked(client, query, first=0)
    before = quote("&solver=hill&seed=1&budget=100")
    assert client.post(f"/api/seeds/stop?{query}&changed=0&before={before}").status_code == 200


@pytest.mark.parametrize("cities", [OWN, "att:0,0;40,0;40,30;0,30", "0,0;4,0;4,3;0,3"])
def test_the_exported_cities_and_python_give_the_same_run(client, cities, tmp_path, monkeypatch):
    query = f"cities={cities}&solver=acs&budget=7"
    file = client.get(f"/api/export/cities?{query}").json
    assert uploaded(client, file["text"]).json == cities
    (tmp_path / file["name"]).write_text(file["text"])
    monkeypatch.chdir(tmp_path)
    script = {}
    exec(opened(client, "watch", query)["props"]["python"]["children"], script)
    assert script["result"].fun == asked(client, query, first=0)[-1]["columns"]["best so far"][-1]


def test_the_exported_tour_lists_the_cities_in_order_and_can_be_opened(client):
    path = "/api/export/tour?cities=0,0,A;4,0,B;4,3,C;0,3,D"
    text = client.get(f"{path}&at=2;1;3;0").json["text"]
    assert text.splitlines()[:2] == ["number,name,x,y,distance to next", "0,A,0.0,0.0,5.0"]
    assert files.read_text(text).names == ("A", "C", "B", "D")
    assert "repeats city 1" in client.get(f"{path}&at=2;1;1;0").json["error"]
    assert client.get("/api/export/cities?function=sphere").status_code == 400


def test_a_chunk_holds_trails_tours_and_the_table_of_a_choice(client):
    query = "function=cities12&solver=ant_system"
    roles = [it["label"] for it in opened(client, "watch", query)["plan"]["panels"][0]["roles"]]
    (pack,) = asked(client, query, first=0, detail="phases")
    build, _, deposit = pack["frames"][3]
    layers = {roles[layer["role"]]: layer for layer in deposit["layers"]}
    run = ants.Run(ants.benchmark("cities12"), "ant_system", seed=1)
    run.advance(lambda: run.generation == 3)
    pheromone = run.solver.pheromone.take(layers["Pheromone"]["ids"].astype(int))
    strength = layers["Pheromone"]["strength"]
    assert strength / strength.max() == pytest.approx(pheromone / pheromone.max(), abs=0.003)
    assert layers["Best so far"]["at"].tolist() == [run.result().x.tolist()]
    assert layers["Ant"]["at"].tolist() == run.solver.tours[:5].tolist()
    assert (build["table"][0][-1], deposit["table"]) == ("Probability", [])
    assert 1 < pack["columns"]["Stagnation (%)"][3] < 100


def test_a_map_keeps_the_shape_of_the_globe_near_its_cities(client):
    box = opened(client, "watch", "cities=globe:0,59;10,61;5,60")["plan"]["problem"]["box"]
    assert (box[1] - box[0]) / (box[3] - box[2]) == pytest.approx(2)
    assert box[0] < 0 < 10 < box[1]


def test_compare_marks_the_nearest_neighbour_tour_as_a_percentage():
    found = ants.compare("cities12", "acs", runs=2, budget=30, workers=1)
    problem, layout = found.study.problems[0], formicarium.figure(found).layout
    length = problem.solution_space.nearest_neighbour_length
    assert layout.shapes[0].y0 == pytest.approx(100 * (length / problem.optimum - 1))
    assert "in %" in layout.yaxis.title.text


def test_animate_shows_a_matrix_without_coordinates_but_not_too_many_cities():
    matrix = ants.tsp(distances=ants.benchmark("cities12").distances)
    assert '"view":"cities"' in formicarium.animate(matrix, None, ["acs", "api"], 100).html
    with pytest.raises(ValueError, match="300 cities"):
        formicarium.animate(ants.tsp(np.zeros((301, 2))))

"""Links that users have saved keep their fields, their runs, their lessons and their limits.

Add to this file, and change nothing in it, except for a value that was wrong.
"""

import re
from collections import Counter
from urllib.parse import unquote

import pytest

import ants
from components.launch import create_server
from tools import recording

LINK = "function=himmelblau&solver={}&seed=7&budget=400&generation=2"
GENERATIONS_AND_BEST = {
    "api:ants=5,sites=1": (80, 9.2414412e-05),
    "acorses:region=0.3": (10, 0.011318438),
    "gaco:shrink=0.1": (8, 1.3025418),
    "icac:ants=8": (32, 2.0009344e-05),
    "lifecycle:nests=2,reading=adaptive": (3, 0.043669544),
    "random": (20, 0.91362258),
    "hill": (20, 0.08795538),
    "ga": (3, 0.02729991),
    "pso": (19, 0.013541689),
    "de": (13, 0.3029094),
    "acor": (175, 0.00042357561),
    "cmaes": (67, 1.0801601e-11),
}
PARAMETERS = {
    "api": "ants sites nest_period recruitment patience site_min site_max local_min local_max "
    "nest_x nest_y",
    "acorses": "ants region region_decay direction jump jump_decay probe pheromone persistence "
    "deposit",
    "gaco": "ants stage shrink",
    "icac": "ants pheromone_weight nearness_weight local_chance local_decay crossover pheromone "
    "deposit evaporation evaporation_growth horizon",
    "lifecycle": "nests threshold lines offspring males workers lifespan candidates max_nests "
    "reach_growth reach_decay",
    "random": "points",
    "hill": "reach restart steps",
    "ga": "population crossover mutation reach",
    "pso": "particles inertia own_pull swarm_pull",
    "de": "population weight crossover",
    "acor": "ants archive locality spread",
    "cmaes": "population step restart",
}
OTHER_LINKS = {
    "watch": "formula=x%5E2%2By&box=-4..4&goal=max&dim=2&solver=api&solver=gaco&seed=1&budget=99"
    "&generation=3&phase=1&explain=on&follow=on&view=surface&sync=generations",
    "compare": "function=ackley&function=bbob_f3&dim=5&shift=1&rotate=2&solver=api&solver=de"
    "&runs=5&budget=99&seed=3&target=0.01&show=2",
    "sweep": "function=ackley&solver=gaco&vary=shrink=0.1,0.2&vary=ants=5,9"
    "&runs=5&budget=99&seed=1",
}


@pytest.fixture(scope="module")
def client():
    with recording.serving() as served:
        yield served


@pytest.mark.parametrize("solver", GENERATIONS_AND_BEST)
def test_a_link_gives_the_same_run(client, solver):
    plan = client.post("/api/watch/settings", json={"query": LINK.format(solver)}).json["plan"]
    (last,) = recording.link(client, LINK.format(solver))
    generations, best = GENERATIONS_AND_BEST[solver]
    assert (last["generation"], plan["view"]["generation"]) == (generations, 2)
    assert last["best so far"] == pytest.approx(best, rel=1e-4, abs=0)
    name = solver.partition(":")[0]
    assert set(PARAMETERS[name].split()) <= set(ants.SOLVERS[name].model.knobs())


@pytest.mark.parametrize("page", OTHER_LINKS)
def test_every_field_of_a_link_is_kept(client, page):
    reply = client.post(f"/api/{page}/settings", json={"query": OTHER_LINKS[page]}).json
    kept = set(reply["query"].split("&"))
    if page == "watch":
        view = reply["plan"]["view"]
        kept |= {f"{name}={'on' if value is True else value}" for name, value in view.items()}
    assert kept >= set(OTHER_LINKS[page].split("&"))


# A lesson's settings and words may be corrected, but its number keeps its topic.
TOPICS = {
    1: r"api:.*nest_period=",
    2: r"api:.*(site|local)_(min|max)=",
    3: r"gaco:.*shrink=",
    4: r"acorses:.*region=",
    5: r"lifecycle:.*nests=",
    6: r"icac:.*local_chance=",
    7: r"shift",
    8: r"(?s)hill.*random|random.*hill",
    9: r"pso:.*inertia=",
    10: r"anneal:.*cooling=",
    11: r"penalty_weight=",
}


@pytest.mark.parametrize("number", TOPICS)
def test_a_lesson_keeps_its_number(client, number):
    rows = recording.rows_of(client, f"/api/run.csv?lesson={number}&budget=50")
    panels = "\n".join({f"{row['function']} {row['solver']}" for row in rows})
    assert [it for it, topic in TOPICS.items() if re.search(topic, panels)] == [number]


AT_THE_LIMITS = [
    ("watch", "seed=4294967295&budget=250000" + "&solver=gaco" * 4),
    ("watch", "solver=api:ants=1&budget=20000"),
    ("watch", "formula=" + "(" * 50 + "x" + ")" * 50 + "&budget=10"),
    ("compare", "function=sphere&dim=100&solver=gaco&runs=10&budget=1000000"),
    ("compare", "function=bbob_f1&dim=40&runs=1000&budget=100"),
    ("compare", "&".join(f"solver=gaco:ants={count}" for count in range(1, 13)) + "&budget=100"),
    ("sweep", "solver=gaco&vary=ants=" + ",".join(map(str, range(1, 26))) + "&budget=100"),
]


@pytest.mark.parametrize(("page", "query"), AT_THE_LIMITS)
def test_settings_that_were_within_the_limits_still_are(page, query):
    reply = create_server().test_client().post(f"/api/{page}/settings", json={"query": query})
    assert not Counter(query.split("&")) - Counter(unquote(reply.json["query"]).split("&"))
    assert not re.search(r'"children":"[^"]+","id":"message-', reply.text)


@pytest.mark.parametrize(
    "query",
    [
        f"ask={'a' * 300}&notice={'n' * 600}&label={'l' * 40}&pause=20000&seeds=100",
        "formula=x" + "%20" * 1997 + "-y",
        "solver=gaco" + "&seed=1" * 98,
        "solver=gaco" + "%20" * 9990,
        "&".join(f"subject_to=x<={number}" for number in range(20)),
        "subject_to=x" + "%20" * 1996 + "<=1",
    ],
    ids=["lesson", "formula", "fields", "characters", "constraints", "constraint"],
)
def test_texts_that_were_within_the_limits_still_are(client, query):
    assert recording.rows_of(client, f"/api/run.csv?budget=10&{query}")

import json
import subprocess
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pytest

import ants
from ants.solvers.setting import Setting
from ants.studies.cell import Cell, beaten_in
from ants.studies.trial import Outcome
from components.player.names import panel_names
from components.player.seeds import verdict_on_change
from components.serving import scheduler
from components.site import create_app
from tests.ants.studies.test_statistics import cell
from tests.components.player.test_race import NODE
from tests.components.studies.test_studies import finished, until
from tools.harness import header_of

RUN = "function=sphere&solver=gaco&seed=3&budget=1000"


@pytest.fixture(scope="module")
def app():
    """The tests share its workers and its cache, so one that needs new runs has its own seeds."""
    server = create_app().server
    yield server
    server.extensions["scheduler"].close()


def settled(client, query):
    def poll():
        pack = client.post(f"/api/seeds/run?{query}").data
        return header_of(pack)["settled"] and pack

    return until(poll)


def test_the_band_is_the_librarys_runs_and_shares_compares_cache(client):
    finished(client, "function=sphere&solver=gaco&budget=1000&runs=5")
    pack = client.post(f"/api/seeds/run?{RUN}&seeds=4").data
    assert header_of(pack).items() >= {"seeds": [1, 2, 4, 5], "settled": True}.items()
    last = ants.Run(ants.benchmark("sphere"), "gaco", 1000, 5).finish()
    assert np.frombuffer(pack[-8:])[0] == last.fun


@pytest.mark.parametrize(
    ("new", "old", "words"),
    [
        ("de", "random", "the change helps"),
        ("random", "de", "the change hurts"),
        ("api:ants=19", "api", "the change makes no clear difference"),
        ("api:bits=2", "api", "had no effect here"),
    ],
)
def test_a_change_gets_compares_verdict(client, new, old, words):
    before = quote(f"function=sphere&solver={old}&budget=1000")
    query = f"function=sphere&solver={new}&budget=1000&changed=0&before={before}"
    assert words in header_of(settled(client, query))["change"]


def test_a_change_is_counted_from_the_side_of_the_new_setting():
    worse, better = cell("api", *[0] * 5, *[1] * 15), cell("de", *[1e-9] * 20)
    assert "wins 0%, ties 25% and loses 75%" in verdict_on_change(worse, better)
    assert "wins 75%, ties 25% and loses 0%" in verdict_on_change(better, worse)
    assert "tie, because all their runs reached" in verdict_on_change(cell("api", 0), better)
    assert "5 or more other seeds are needed" in verdict_on_change(cell("api", 1), better)


def test_only_the_defaults_are_called_the_default_settings():
    def names(*solvers):
        return [it.name for it in panel_names([Setting.read(solver) for solver in solvers])]

    assert names("gaco", "gaco:ants=5,shrink=0.1")[0] == "Default settings"
    assert (
        names("gaco:ants=5", "gaco:ants=5,shrink=0.1", "gaco:ants=5,reading=per_variable")[0]
        == "Ants 5"
    )


PLACES_IN_THE_PLAYER = """
import { readFileSync } from "node:fs";
import { places } from "./assets/player/data/others.js";
const races = JSON.parse(readFileSync(0, "utf8"));
const bests = (values) => values.map((value) => value ?? undefined);
console.log(JSON.stringify(races.map(([problem, values]) => places(problem, bests(values)))));
"""


def places_in_python(problem, values):
    ends = [problem.sign * np.inf if value is None else value for value in values]
    outcomes = [Outcome(np.zeros(2), end, 1, 1, True, 1, np.zeros((0, 2)), {}) for end in ends]
    beaten = beaten_in(problem, outcomes)
    scores = Cell("", problem, Setting.read("api"), outcomes, beaten=beaten).scores
    return [1 + int((scores < score).sum()) for score in scores]


def test_the_player_and_python_apply_the_same_rule_for_ties(client):
    problems = {
        "function=sphere": ants.benchmark("sphere"),
        "function=eggholder": ants.benchmark("eggholder"),
        "function=de_jong": ants.benchmark("de_jong"),
        "formula=x": ants.formula("x", [(0, 1)]),
        "formula=x&goal=max": ants.formula("x", [(0, 1)], maximize=True),
    }
    gaps = [0, 1e-30, 1e-9, 1e-8, 1.001e-8, 0.3, 0.1 + 0.2, 1, 1 + 4e-12, 1 + 6e-12, 1e300]
    gaps += [2**-18, np.nextafter(2**-18, 1)]  # The first is exactly between two rounded numbers.
    races, expected = [], []
    for query, problem in problems.items():
        plan = client.post("/api/watch/settings", json={"query": query}).json["plan"]
        for better_than_the_optimum in ([], [-1e-9], [-1e-5], [-1, -2]):
            values = [
                (problem.optimum or 0) + problem.sign * gap
                for gap in gaps + better_than_the_optimum
            ]
            races.append([plan["problem"], [*values, None, None]])
            expected.append(places_in_python(problem, races[-1][1]))
    printed = subprocess.check_output(
        [NODE, "--input-type=module", "--eval", PLACES_IN_THE_PLAYER],
        input=json.dumps(races),
        cwd=Path(__file__).parents[3],
        text=True,
    )
    assert json.loads(printed) == expected
    assert expected[0] == [1, 1, 1, 1, 5, 8, 8, 10, 10, 12, 13, 6, 6, 14, 14]


def test_a_busy_server_and_a_long_run_are_reported_and_a_stop_drops_the_work(
    app, client, monkeypatch
):
    until(lambda: not app.extensions["scheduler"].jobs)
    long = "solver=hill&solver=api&budget=250000"
    assert "fewer" in header_of(client.post(f"/api/seeds/run?{long}").data)["note"]
    (job,) = app.extensions["scheduler"].jobs.values()
    monkeypatch.setattr(scheduler, "MAX_BACKGROUND_JOBS", 1)
    assert "busy" in header_of(client.post(f"/api/seeds/run?{RUN}").data)["note"]
    client.post(f"/api/seeds/stop?{long}")
    assert job.over.is_set()
    assert len(header_of(settled(client, RUN))["seeds"]) == 15


def test_students_with_their_own_seeds_share_one_settled_reply(app, client, monkeypatch):
    run = "function=sphere&solver=pso&budget=200&seeds=3"
    first = settled(client, f"{run}&seed=50")
    monkeypatch.setattr(app.extensions["scheduler"], "ask", None)
    assert client.post(f"/api/seeds/run?{run}&seed=60").data == first


def test_settings_that_found_nothing_do_not_tie():
    nothing = [cell(name, *[np.inf] * 6) for name in ("api", "de")]
    assert verdict_on_change(*nothing).startswith("The change cannot be judged")

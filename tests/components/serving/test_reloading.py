"""Saving a plugin replaces it, and no result of the old version is served as the new one's."""

import gzip
import time

import numpy as np
import pytest

from components.serving.reloading import Reloader
from tests.chunks import whole_history
from tools.harness import header_of

SOURCE = """\
from ants import Problem
from ants.kit import solver

@solver
def mine(f, bounds, rng):
    for _ in range({count}):
        f(rng.uniform(*bounds.T))

hill_top = Problem(lambda x: x[:, 0] * 0 + {count}, [(0, 1), (0, 1)])
"""


@pytest.fixture
def save(app, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(SOURCE.format(count=20))
    reloader = app.extensions["reloader"] = Reloader([str(file)])

    def write(text):
        file.write_text(text)
        reloader.check(app.extensions["scheduler"].own_workers)

    yield write
    reloader.close()


def plan_of(client, query):
    return client.post("/api/watch/settings", json={"query": query}).json["plan"]


def generations(client, query):
    return whole_history(client, query)["generations"]


def test_a_saved_version_gets_new_runs_and_requests_for_the_old_one_are_refused(client, save):
    old, built_in = (it["query"] for it in plan_of(client, "solver=mine&solver=api")["panels"])
    assert generations(client, old) == 1
    save(SOURCE.format(count=60))
    new, same = (it["query"] for it in plan_of(client, "solver=mine&solver=api")["panels"])
    assert generations(client, new) == generations(client, "solver=mine") == 3
    assert same == built_in
    assert "The plugin has changed" in client.get(f"/api/chunks?{old}").json["error"]


@pytest.mark.slow
def test_a_saved_function_gets_a_new_landscape(client, save):
    def landscape():
        query = plan_of(client, "function=hill_top")["problem"]["query"]
        reply = client.get(f"/api/landscape?{query}&size=8", headers={"Accept-Encoding": "gzip"})
        return query, header_of(gzip.decompress(reply.data))["stops"][0]

    old_query, old_value = landscape()
    save(SOURCE.format(count=60))
    new_query, new_value = landscape()
    assert (old_value, new_value) == (20, 60)
    assert new_query != old_query


@pytest.mark.slow
def test_a_comparison_runs_the_saved_version(client, save):
    def evaluations():
        for _ in range(600):
            reply = client.post("/api/compare/export.csv?solver=mine&runs=2&budget=100")
            if reply.status_code != 202:
                return np.genfromtxt(reply.text.splitlines(), delimiter=",", names=True)
            time.sleep(0.05)

    assert evaluations()["evaluations"].tolist() == [20, 20]
    save(SOURCE.format(count=60))
    assert evaluations()["evaluations"].tolist() == [60, 60]


def test_a_broken_version_is_reported_and_the_last_working_one_stays(client, save):
    before = client.get("/api/plugins").json
    save(SOURCE.format(count="20 +"))
    status = client.get("/api/plugins").json
    assert status["version"] == before["version"]
    assert "(mine.py, line 6)" in status["error"]
    assert generations(client, "solver=mine") == 1
    save(SOURCE.format(count=20))
    assert client.get("/api/plugins").json["error"] == ""


def test_without_a_watched_plugin_the_pages_do_not_poll(client):
    assert client.post("/api/watch/settings", json={"query": ""}).json["plugins"] is None

import csv
import math
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import ants
from ants.kit import load_plugin
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from ants.watching.watched import BEST, JUST_TRIED, roles_of
from components.forms.link import Link
from components.player import served_run
from components.player.settings import FIELDS, WatchSettings
from components.serving import own_workers
from components.serving.memory import BoundedCache
from components.watch.export import python_lines
from tests.chunks import all_chunks, asked, whole_history
from tools.harness import header_of

RUN = "function=rastrigin&solver=icac&seed=3&budget=2000"
ENDLESS = """
from ants.kit import Solver, phase

class Endless(Solver):
    @phase("Wait for ever.")
    def wait(self):
        while True:
            pass
"""


@pytest.mark.slow_after(3)
@pytest.mark.parametrize("solver", list(ants.SOLVERS))
def test_every_solver_has_frames_on_every_kind_of_landscape(client, solver):
    for ground in ("function=branin", "function=wiggle", "formula=sqrt(-1-x^2)*y"):
        run = f"{ground}&solver={solver}&budget=900"
        chunk = len(whole_history(client, run)["chunkEnds"]) - 1
        plain, phased = (
            asked(client, run, first=chunk, detail=detail)[0]["frames"][-1]
            for detail in ("frames", "phases")
        )
        assert (len(plain), len(phased)) == (1, len(ants.SOLVERS[solver].phases))
        assert (plain[0]["spent"], plain[0]["sentence"]) == (900, "")
        np.testing.assert_equal(plain[0]["layers"], phased[-1]["layers"])
        roles = roles_of(ants.SOLVERS[solver])
        drawn = {roles[layer["role"]] for layer in plain[0]["layers"]}
        assert drawn - {BEST, JUST_TRIED}, "The solver's own picture is missing."


@pytest.fixture(autouse=True)
def _unlimited_requests(monkeypatch):
    """Each request goes all the way. `test_short_requests.py` checks what a limit changes."""
    monkeypatch.setattr(served_run, "REQUEST_SECONDS", math.inf)


def test_frames_are_the_same_whatever_the_cache_has_lost(app, client):
    memory, path = app.extensions["store"].memory, f"/api/chunks?{RUN}&first=2"
    for chunk in range(3):  # In this order, each chunk starts from the cached one before it.
        first = client.get(f"/api/chunks?{RUN}&first={chunk}").data
    assert header_of(first)["first"] == 60
    memory.clear()
    assert client.get(path).data == first
    for key in [key for key in memory._entries if not key.endswith("history 0")]:
        memory.delete(key)
    assert len(memory._entries) == 1
    assert client.get(path).data == first


def test_playing_computes_each_chunk_once_and_nothing_ahead(client, computed):
    for chunk in range(3):
        client.get(f"/api/chunks?solver=api&budget=250000&first={chunk}")
    assert computed == [0, 30, 60]


def test_a_jump_computes_each_chunk_once_and_only_as_far_as_it_goes(client, computed):
    def last_generations(**place):
        packs = asked(client, "solver=api&budget=250000", **place)
        return [(pack["generations"], "frames" in pack) for pack in packs]

    assert last_generations(to_evaluations=1000) == [(29, False), (59, True)]
    assert last_generations(to_generation=60) == [(59, False), (89, True)]
    assert computed == [0, 30, 60]


def test_the_history_comes_from_the_chunks_that_were_played_and_leaves_checkpoints(
    app, client, computed
):
    def history():
        return client.get(f"/api/chunks?{RUN}&to_evaluations=2000&detail=history").data

    asked(client, RUN, first=0)
    whole = history()
    asked(client, RUN, first=2)
    assert computed == [0, 30, 60, 90, 120, 60]
    app.extensions["store"].memory.clear()
    assert history() == whole


@pytest.mark.parametrize("solver", ["api", "lifecycle", "cmaes", "gaco:ants=500"])
def test_the_chunks_together_are_the_librarys_run(solver):
    problem = ants.benchmark("rastrigin")
    chunks = all_chunks(ChunkedRun(problem, Setting.read(solver), 4000, 2))
    improvements = np.concatenate([chunk.history.improvements for chunk in chunks])
    result = ants.Run(problem, solver, 4000, 2).finish()
    assert len(chunks) > 2
    assert np.array_equal(improvements, result.improvements)
    assert (chunks[-1].history.last, chunks[-1].history.spent) == (result.nit, 4000)


def test_the_limit_on_time_counts_all_the_chunks_of_a_run(app, client):
    memory = app.extensions["store"].memory

    def chunk(index):
        (key,) = [key for key in memory._entries if key.endswith(f"frames {index}")]
        return key, memory.get(key)

    def has_taken(index, seconds):
        asked(client, RUN, first=index)
        key, cached = chunk(index)
        memory.set(key, replace(cached, seconds=seconds))

    has_taken(0, 40)
    asked(client, RUN, first=1)
    assert chunk(1)[1].seconds >= 40
    has_taken(1, 61)
    assert "60 seconds" in client.get(f"/api/chunks?{RUN}&first=2").json["error"]


def test_a_crowd_on_one_link_computes_each_chunk_once(app, computed):
    paths = [f"/api/chunks?solver=icac&seed=12&first={chunk}" for chunk in (0, 1)]
    for path in paths:
        with ThreadPoolExecutor(16) as crowd:
            replies = set(crowd.map(lambda it: app.test_client().get(it).data, [path] * 50))
        assert len(replies) == 1
    assert computed == [0, 30]


def test_the_cache_is_bounded_by_bytes_and_keeps_what_is_in_use():
    cache = BoundedCache(100_000)
    cache.set("in use", b"x")
    for number in range(200):
        cache.set(str(number), bytes(10_000))
        assert cache.get("in use") == b"x"
        assert cache.bytes <= 100_000
    # With its overhead an entry takes a little over 10,000 bytes, so the newest nine fit.
    assert [number for number in range(200) if cache.has(str(number))] == list(range(191, 200))
    for size in (99_000, 10**6):
        assert not cache.set("huge", bytes(size))
        assert cache.has("in use")
        assert cache.has("192")


def test_the_csv_and_the_python_lines_give_the_run(client):
    query = "formula==-|x|-y^2&goal=max&box=-1..2&solver=gaco:ants=7&solver=pso&budget=500&seed=8"
    rows = list(
        csv.DictReader(client.get(f"/api/run.csv?{query}").data.decode("utf-8-sig").splitlines())
    )
    code = python_lines(WatchSettings.read(Link.parse(query, FIELDS)))
    printed = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    ends = [row["best so far"] for row in rows if row["evaluations"] == "500"]
    assert ends == [line.split()[0] for line in printed]
    problem = ants.formula("-|x|-y^2", [(-1, 2)] * 2, maximize=True)
    runs = [ants.Run(problem, solver, 500, 8) for solver in ("gaco:ants=7", "pso")]
    assert [float(end) for end in ends] == [run.finish().fun for run in runs]
    assert rows[0]["function"] == "'=-|x|-y^2"


def test_a_hundred_students_whole_runs_fit_in_the_cache(app, client, computed):
    for solver, chunks in (("api", 17), ("gaco", 7)):
        for chunk in [*range(chunks)] * 2:
            pack = client.get(f"/api/chunks?solver={solver}&first={chunk}").data
        assert header_of(pack)["done"]
    assert len(computed) == 17 + 7, "The second viewing must come from the cache."
    memory = app.extensions["store"].memory
    assert 100 * memory.bytes < memory.max_bytes


@pytest.mark.slow
def test_the_server_stops_a_loop_that_evaluates_nothing(client, monkeypatch, tmp_path):
    (plugin := tmp_path / "endless.py").write_text(ENDLESS)
    load_plugin(plugin)
    monkeypatch.setattr(own_workers, "MAX_SECONDS", 3)
    error = client.get("/api/chunks?solver=endless").json["error"]
    assert re.search(r"endless.py, line [78].*check that the loop ends", error)

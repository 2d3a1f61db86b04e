"""The server's process runs none of a plugin's code, and that code cannot stop it or go stale."""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import ants
from ants.kit import load_plugin
from ants.own_code import plugins
from components.serving import http_server, own_workers, reloading
from components.serving.reloading import Reloader
from tests.ants.own_code.test_workers import is_over
from tests.components.studies.test_studies import until
from tools.harness import ROOT, Server

RELEASED = ROOT / "tests" / "product" / "release_3"
FOUND = "from ants.kit import solver\n{top}\n@solver\ndef mine(f, bounds, rng):\n    {body}\n"


@pytest.fixture
def watch(app, tmp_path):
    """Return a function that writes files. Its first call loads mine.py, as --plugin does."""

    def save(**texts):
        for name, text in texts.items():
            file = tmp_path / "plugin" / f"{name.replace('__', '/')}.py"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
        if "reloader" not in app.extensions:
            app.extensions["reloader"] = Reloader([str(tmp_path / "plugin" / "mine.py")])
        app.extensions["reloader"].check(app.extensions["scheduler"].own_workers)
        return app.extensions["reloader"].error

    yield save
    app.extensions["reloader"].close()


def best_on_watch(client):
    rows = client.get("/api/run.csv?function=sphere&solver=mine").text.splitlines()
    return float(rows[-1].split(",")[rows[0].split(",").index("best so far")])


def best_on_compare(client):
    def exported():
        reply = client.post("/api/compare/export.csv?function=sphere&solver=mine&runs=1")
        return reply.text

    heading, row = (line.split(",") for line in until(exported).splitlines())
    return float(row[heading.index("value")])


@pytest.mark.slow
def test_a_helper_is_fresh_wherever_and_whenever_it_is_imported(client, watch, tmp_path):
    top = "import os, sys; sys.path.append(os.path.dirname(__file__) + '/../shared'); os.chdir('/')"
    body = "import lib.deep, beside; f([lib.deep.X, beside.Y])"
    folder = os.getcwd()  # noqa: PTH109
    watch(
        mine=FOUND.format(top=top, body=body), lib__deep="X = 1", **{"..__shared__beside": "Y = 0"}
    )
    assert best_on_watch(client) == best_on_compare(client) == 1
    watch(lib__deep="X = 2")
    assert best_on_watch(client) == best_on_compare(client) == 4
    watch(**{"..__shared__beside": "Y = 1"})
    assert best_on_watch(client) == 5
    assert os.getcwd() == folder  # noqa: PTH109
    assert not {"lib", "beside"} & sys.modules.keys()


@pytest.mark.slow
def test_a_version_that_cannot_be_loaded_is_reported_until_it_can(client, watch, monkeypatch):
    monkeypatch.setattr(reloading, "_MAX_LOADING_SECONDS", 0)
    watch(mine=FOUND.format(top="", body="f([1, 0])"))
    for top, words in [
        ("while True: pass", "while loading the plugin (mine.py, line 2). Move long work"),
        ("input()", "Nobody can answer input()"),
        ("from not_yet import X", "No module named 'not_yet' (mine.py, line 2)"),
    ]:
        assert words in watch(mine=FOUND.format(top=top, body="f([X, 0])"))
        assert best_on_watch(client) == 1
    assert watch(not_yet="X = 3") == ""
    assert best_on_watch(client) == 9


@pytest.mark.slow
def test_new_workers_load_the_same_plugin_as_the_first_one(client, watch):
    top = "import numpy as np; from helper import X; Y = np.random.default_rng().random()"
    watch(mine=FOUND.format(top=top, body="f([X, Y])"), helper="import random; X = random.random()")
    before = best_on_watch(client)
    assert "SyntaxError" in watch(helper="X =")
    assert best_on_compare(client) == before


def test_a_file_that_nothing_imports_is_no_new_version(watch):
    watch(mine=FOUND.format(top="", body="open('results.py', 'w')"))
    version = plugins.version()
    watch(results="best = 1", script="import mine")
    assert plugins.version() == version


@pytest.mark.slow
def test_a_file_that_is_run_without_an_import_is_watched(client, watch):
    top = "exec(open(__file__.replace('mine.py', 'settings.py')).read())"
    watch(mine=FOUND.format(top=top, body="f([X, 0])"), settings="X = 1")
    watch(settings="X = 3")
    assert best_on_watch(client) == best_on_compare(client) == 9


def test_a_parameter_may_have_a_default_of_the_users_own_class(client, watch):
    watch(
        mine="""
import enum, typing
from ants.kit import Parameters, Solver, parameter, phase

Mode = enum.StrEnum("Mode", ["NEAR", "FAR"])

class Settings(Parameters):
    mode: typing.Literal["near", "far"] = parameter(Mode.FAR, "Mode", "")

class Mine(Solver[Settings]):
    @phase("Try a point.")
    def guess(self):
        self.evaluate([[3 if self.p.mode is Mode.FAR else 1, 0]] * 1000)
"""
    )
    assert best_on_watch(client) == 9


def test_a_click_places_the_nest_of_a_plugin_that_has_its_two_parameters(client, watch):
    watch(
        mine="""
from ants.kit import solver

@solver
def mine(f, bounds, rng, nest_x=0.5, nest_y=0.5):
    f([nest_x, nest_y])
"""
    )
    reply = until(lambda: client.post("/api/watch/settings", json={"query": "solver=mine"}).json)
    assert reply["plan"]["panels"][0]["placement"]["parameters"] == ["nest_x", "nest_y"]


@pytest.mark.slow
def test_stand_ins_give_the_same_pages_and_files_as_the_real_plugins(app, client, monkeypatch):
    paths = [str(RELEASED / name) for name in ("whole_kit.py", "plain_functions.py")]
    runs = "budget=60&seeds=0"
    addresses = [
        f"run.csv?function=pond&solver=ramblers:gait=normal&solver=walker:step=0.5&{runs}",
        f"run.csv?function=moat&shift=1&solver=loners&solver=de&{runs}",
        f"chunks?function=fog&solver=flock&detail=phases&{runs}",
        "landscape?function=wire&subject_to=x<1&size=16",
        "thumbnail?function=dome",
        "value?function=pond&at=0;0",
    ]

    def answers():
        app.extensions["store"].memory.clear()
        body = {"query": "function=pond&solver=ramblers&solver=flock"}
        reply = client.post("/api/watch/settings", json=body)
        settings = reply.text.replace(plugins.version(), "")
        study = "/api/compare/run?function=pond&solver=flock&runs=2&budget=60"
        results = until(lambda: (it := client.post(study).json)["done"] == 2 and it)
        replies = [client.get(f"/api/{address}") for address in addresses]
        assert {reply.status_code for reply in replies} == {200}
        return [settings, results, *(reply.data for reply in replies)]

    monkeypatch.setattr("components.views.cost.MAX_SECONDS", 1e9)
    Reloader(paths)
    with pytest.raises(RuntimeError, match="Only a worker can run"):
        ants.benchmark("pond")([0, 0])
    with_stand_ins = answers()
    plugins.register([])
    for path in paths:
        load_plugin(path)
    assert answers() == with_stand_ins


def test_a_slow_answer_is_asked_for_again_and_is_computed_once(
    client, watch, monkeypatch, tmp_path
):
    monkeypatch.setattr(own_workers, "_LONG_WAIT_SECONDS", 0)
    top = f"import pathlib, time; from ants import Problem; gate = pathlib.Path({str(tmp_path)!r})"
    slow = (
        "def slow(x):\n"
        "    with (gate / 'calls').open('a') as file: file.write('x')\n"
        "    while not (gate / 'open').exists(): time.sleep(0.02)\n"
        "    return x[:, 0]\n"
        "ramp = Problem(slow, [(0, 1)] * 2)"
    )
    watch(mine=f"{top}\n{slow}")
    address = "/api/value?function=ramp&at=0.5;0"
    until(lambda: client.get(address).status_code == 202 and (tmp_path / "calls").exists())
    (tmp_path / "open").touch()
    assert until(lambda: client.get(address).get_json(silent=True))["value"] == 0.5
    assert (tmp_path / "calls").read_text() == "x"


@pytest.mark.slow
def test_blocked_runs_leave_the_server_working_and_a_save_ends_them(tmp_path):
    file = tmp_path / "mine.py"
    top = f"import os, pathlib, threading; here = pathlib.Path({str(tmp_path)!r})"
    body = "(here / f'{os.getpid()}.pid').touch(); threading.Event().wait()"
    file.write_text(FOUND.format(top=top, body=body))
    count = 2 * http_server.THREADS
    with Server("--plugin", str(file)) as server, ThreadPoolExecutor(count) as pages:
        asked = [pages.submit(server.ask, f"api/chunks?solver=mine&seed={n}") for n in range(count)]
        server.ask("api/compare/run?solver=mine", {})
        until(lambda: list(tmp_path.glob("*.pid")))
        assert server.ask("")[0] == server.ask("api/chunks?solver=api")[0] == 200
        study = "api/compare/run?solver=de&runs=2&budget=100"
        until(lambda: json.loads(server.ask(study, {})[1])["done"] == 2)
        version = json.loads(server.ask("api/plugins")[1])["version"]
        file.write_text(FOUND.format(top="", body="f([1, 0])"))
        until(lambda: json.loads(server.ask("api/plugins")[1])["version"] != version)
        assert server.ask("api/run.csv?solver=mine")[0] == 200
        assert {reply.result()[0] for reply in asked} <= {202, 400}
        until(lambda: all(map(is_over, tmp_path.glob("*.pid"))))

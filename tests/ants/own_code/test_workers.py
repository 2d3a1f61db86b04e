"""A worker that blocks or crashes is ended with its children, and the message gives the line."""

import os
import sys
import time
from contextlib import closing
from pathlib import Path

import psutil
import pytest

import ants
from ants import cli
from ants.kit import load_plugin
from ants.own_code import files
from ants.own_code.plugins import read_plugin
from ants.own_code.watchdog import TimeLimit
from ants.studies.pool import WorkerPool
from ants.studies.task import TaskError
from ants.studies.trial import Trial
from ants.studies.worker import Setup
from tests.ants.own_code.test_plugins import function_named, value_found_by
from tests.components.studies.test_studies import until

PLUGIN = """\
import ctypes, os, pathlib, subprocess, sys, threading, time
from ants.kit import solver

@solver
def mine(f, bounds, rng):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    pathlib.Path(__file__).with_name(f"{{child.pid}}.pid").touch()
    {body}
"""


def run_in_worker(folder, body):
    (file := folder / "größe.py").write_text(PLUGIN.format(body=body), "utf-8")
    limit = TimeLimit(2, "Check it.", per_evaluation=True)
    with closing(WorkerPool(1, setup=Setup((read_plugin(file),), limit))) as pool:
        return pool.call(Trial(ants.benchmark("sphere"), "mine", 100, 1))


def is_over(file):
    try:
        return psutil.Process(int(file.stem)).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("threading.Event().wait()", r"stopped after 2 s .* \(größe.py, line 8\). Check it"),
        ("10 ** 10**10", r"stopped after 2 s .* \(größe.py, line 8\)"),
        ("ctypes.string_at(0)", r"Python crashed: Segmentation fault \(größe.py, line 8\)"),
        ("os.fork() and os._exit(3); time.sleep(600)", "A worker died 3 times while running mine"),
        ("input()", r"EOFError.*line 8\). Nobody can answer input\(\)"),
    ],
    ids=["blocks", "holds the interpreter", "crashes", "leaves a fork", "asks"],
)
def test_the_cause_is_reported_and_no_child_is_left(tmp_path, body, words):
    with pytest.raises(TaskError, match=words):
        run_in_worker(tmp_path, body)
    children = list(tmp_path.glob("*.pid"))
    assert children
    until(lambda: all(map(is_over, children)))


@pytest.mark.slow
def test_a_slow_run_is_not_stopped_while_it_evaluates(tmp_path):
    body = "[(f([0, 0]), time.sleep(0.1)) for _ in range(30)]"
    assert run_in_worker(tmp_path, body).nfev == 30


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    for name, file in files.helper_modules().items():
        if Path(file).is_relative_to(tmp_path):
            del sys.modules[name]


@pytest.mark.parametrize(
    ("helper", "line"),
    [("late.py", "import late as m"), ("tools_of_mine/deep.py", "import tools_of_mine.deep as m")],
)
def test_loading_again_renews_an_import_inside_a_function(folder, helper, line):
    (folder / "tools_of_mine").mkdir()
    (folder / "mine.py").write_text(function_named("a", f"{line}; f([m.X, 0])"))
    for x in (1, 2, 3):
        (folder / helper).write_text(f"X = {x}")
        load_plugin("mine.py")
        assert value_found_by("a") == x**2


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_dask_runs_a_helper_as_it_is_now(folder):
    from distributed import LocalCluster

    (folder / "mine.py").write_text(function_named("a", "f([X, 0])", "from for_dask import X"))
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 2}
    (folder / "for_dask.py").write_text("X = 0")
    with LocalCluster(n_workers=1, **options) as cluster:
        load_plugin("mine.py")  # Each command would load it for the first time.
        for x in (1, 2):
            (folder / "for_dask.py").write_text(f"X = {x}")
            found = ants.compare("sphere", "a", runs=4, scheduler=cluster.scheduler_address)
            assert {run["value"] for run in found.runs()} == {x**2}


def test_workers_see_an_edit_within_a_second_of_the_last_one(folder, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    (folder / "mine.py").write_text(function_named("a", "f([X, 0])", "from quick import X"))
    helper, second = folder / "quick.py", time.time() // 1 + 100
    for x in (1, 2):
        helper.write_text(f"X = {x}")
        os.utime(helper, (second + x / 10,) * 2)
        if x == 1:
            load_plugin("mine.py")
    assert ants.compare("sphere", "a", runs=1, workers=2).runs()[0]["value"] == 4


def test_workers_draw_the_same_data_as_the_program_and_then_their_own_noise(folder):
    (folder / "mine.py").write_text("""
import random
import numpy as np
from ants import Problem

LEVEL = random.random() + np.random.random() + np.random.default_rng().random()
flat = Problem(lambda x: LEVEL + 0 * x[:, 0], [(0, 1)])
noise = Problem(lambda x: np.random.random(len(x)), [(0, 1)])
""")
    load_plugin("mine.py")

    def value(problem, workers):
        return ants.compare(problem, "random", runs=1, budget=1, workers=workers).runs()[0]["value"]

    assert value("flat", 1) == value("flat", 2)
    assert value("noise", 2) != value("noise", 2)


def test_workers_are_in_the_folder_to_which_the_program_has_moved(folder):
    (folder / "mine.py").write_text(function_named("a", "f([len(os.listdir()), 0])", "import os"))
    load_plugin("mine.py")
    (folder / "empty").mkdir()
    os.chdir("empty")
    assert ants.compare("sphere", "a", runs=1, workers=2).runs()[0]["value"] == 0


def test_check_needs_no_file_to_be_replaced_and_survives_a_change_of_folder(
    folder, monkeypatch, capsys
):
    monkeypatch.setattr(os, "replace", None)
    body = "f(rng.uniform(*bounds.T, (20, len(bounds))))"
    (folder / "inner").mkdir()
    first_line = "import os; os.chdir('inner'); os.replace = None"
    (folder / "mine.py").write_text(function_named("a", body, first_line))
    assert cli.main(["check", "mine.py", "--budget", "20"]) == 0
    assert "a in mine.py" in capsys.readouterr().out


def test_the_files_of_a_folder_are_found_without_those_of_environments(tmp_path, monkeypatch):
    wanted = ["a.py", "lib/b.py", "lib/more/c.py"]
    for name in (*wanted, "data.csv", ".git/d.py", "env/pyvenv.cfg", "env/bin/e.py"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert files.python_files(tmp_path) == [tmp_path / name for name in wanted]
    monkeypatch.setattr(files, "MAX_ENTRIES", 1)
    assert files.python_files(tmp_path) == [tmp_path / "a.py"]

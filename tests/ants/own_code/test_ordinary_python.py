"""Ordinary Python gives the result that the user meant, or a message that names the cause."""

import json
import subprocess
import sys
from dataclasses import dataclass

import pytest

import ants
from ants.kit import load_plugin
from tests.ants.solvers.test_functions import finished
from tools.harness import ROOT

SPHERE = ants.benchmark("sphere")
BOX = [(-5, 5), (-5, 5)]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import argparse; argparse.ArgumentParser().parse_args(['-x'])", "__main__"),
        ("from .helper import x", "leave out the dot"),
        ("from ants.kit import phase\n@phase\ndef move(self): pass", "a line of pseudocode"),
        (
            "import ants\ndef mine(f, bounds, rng): f([0, 0])\nants.compare('sphere', mine)",
            "__main__",
        ),
        ("import ants\nants.minimize(sum, [(0, 1)], lambda b, f, rng: b.T)", "first argument"),
    ],
)
def test_a_common_mistake_in_a_file_is_named(tmp_path, source, words):
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(ValueError, match=words):
        load_plugin(tmp_path / "mine.py")


def test_objects_of_a_dataclass_are_algorithms_and_can_be_compared():
    @dataclass
    class Swarm:
        size: int = 10

        def __call__(self, f, bounds, rng):
            while True:
                f(rng.uniform(*bounds.T, (self.size, 2)))

    assert finished(SPHERE, Swarm(25), 100, 1).nit == 4
    here, there = (
        ants.compare("sphere", [Swarm(5), Swarm(50)], runs=5, budget=50, workers=n) for n in (1, 2)
    )
    assert here.runs() == there.runs()
    assert [row["solver"] for row in here.table()] == ["swarm_1", "swarm_2"]
    assert "Swarm(size=5) and Swarm(size=50)" in here.verdicts()[0].text


NOISY = """
import os
from ants.kit import solver

print("loading")
os.chdir("inner")

@solver
def noisy(f, bounds, rng):
    print("running")
    os.write(1, b"from compiled code")
    f(rng.uniform(*bounds.T))
"""


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("command", ["run", "compare --runs 2 --csv runs.csv"])
def test_a_plugin_may_print_and_change_its_folder(tmp_path, command):
    (tmp_path / "inner").mkdir()
    (tmp_path / "noisy.py").write_text(NOISY)
    line = f"{command} --function sphere --solver noisy --plugin noisy.py --json"
    program = f"import sys; sys.path.insert(0, {str(ROOT)!r}); from ants.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", program, *line.split()], cwd=tmp_path, capture_output=True, text=True
    )
    assert "version" in json.loads(done.stdout)
    assert all(words in done.stderr for words in ("loading", "running", "from compiled code"))
    assert (tmp_path / "runs.csv").exists() == ("csv" in command)


def test_progress_may_be_true_or_false(capsys):
    study = {"runs": 3, "budget": 10, "workers": 1}
    ants.compare("sphere", "de", **study, progress=False)
    assert capsys.readouterr() == ("", "")
    ants.sweep("sphere", "de", {"weight": [0.5, 0.7]}, **study, progress=True)
    assert "6/6" in capsys.readouterr().err
    with pytest.raises(ValueError, match="progress must be True, or a function"):
        ants.compare("sphere", "de", **study, progress="yes")


@pytest.mark.parametrize(("name", "value"), [("budget", 2000), ("seed", 2), ("problem", BOX)])
def test_changing_a_run_is_not_ignored_in_silence(name, value):
    run = ants.Run(SPHERE, "de", 100, 1)
    run.budget, run.label = 100, "These two are no mistakes."
    with pytest.warns(UserWarning, match=f"run's {name} cannot be changed"):
        setattr(run, name, value)
    assert (run.budget, run.seed, run.problem, run.finish().nfev) == (100, 1, SPHERE, 100)


def test_a_second_argument_of_sum_warns_only_where_python_would_add_it():
    with pytest.warns(UserWarning, match="Python's own sum would add it"):
        assert ants.formula("sum([x, y], 2)", BOX)([3, 4]) == 7
    for text in ("np.sum(x, 1)", "sum(x.^1, 2)", "sum(x.*1, 2)"):
        assert ants.formula(text, BOX)([3, 4]) == 7


@pytest.mark.parametrize("dim", [1, 3])
def test_unpacking_the_bounds_wrongly_is_explained(dim):
    def search(f, bounds, rng):
        low, high = bounds
        f(rng.uniform(low, high))

    with pytest.raises(ValueError, match=r"write low, high = bounds\.T"):
        finished(ants.benchmark("sphere", dim), search, 10, 1)

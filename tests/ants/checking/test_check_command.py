"""`ants check` gives each file its own process, and ranks the files."""

import json

import pytest

from ants import cli
from ants.checking import processes
from ants.own_code import plugins

HEADER = "import os, time\nimport numpy as np\nfrom ants.kit import solver\n"
SEARCH = """\
@solver
def {name}(f, bounds, rng):
    print("This must not reach the report.")
    x, reach = rng.uniform(*bounds.T), np.ptp(bounds, axis=1)
    while True:
        points = np.clip(rng.normal(x, reach, (20, len(x))), *bounds.T)
        x, reach = points[f(points).argmin()], reach * {shrink}
"""


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*flags, **files):
        for name, text in files.items():
            (tmp_path / f"{name}.py").write_text(HEADER + text)
        code = cli.main(["check", *(f"{name}.py" for name in files), "--budget", "200", *flags])
        return code, capsys.readouterr().out

    return run


def test_files_with_the_same_names_are_ranked_and_a_weak_one_does_not_fail(check):
    good, weak = (SEARCH.format(name="mine", shrink=shrink) for shrink in (0.5, 0))
    code, out = check("--json", a=weak, b=good + SEARCH.format(name="twin", shrink=0.5))
    first, second, third = json.loads(out)["algorithms"]
    assert code == 0
    assert (first["file"], first["algorithm"], first["level"]) == ("a.py", "mine", "warning")
    assert (second["algorithm"], third["algorithm"]) == ("mine", "twin")
    assert first["mean_rank"] > second["mean_rank"] == third["mean_rank"]
    assert not plugins.LOADED


@pytest.mark.slow
def test_a_file_that_exits_or_never_ends_does_not_stop_the_others(check):
    code, out = check(
        "--seconds=2",
        sleeps="time.sleep(1e6)",
        loops="@solver\ndef mine(f, bounds, rng):\n    while True: pass",
        dies="@solver\ndef mine(f, bounds, rng):\n    os._exit(0)",
        exits="raise SystemExit",
        works=SEARCH.format(name="mine", shrink=0.5),
    )
    out = " ".join(out.split())
    assert code == 1
    assert "stopped after 2 s while loading the plugin (sleeps.py, line 4)" in out
    assert "while running with seed 1 on Sphere (loops.py, line 6)" in out
    assert "mine in dies.py broken A worker died 3 times while running with seed 1" in out
    assert "The code ended Python with the exit code 0" in out
    assert "SystemExit (exits.py, line 4)" in out
    assert "mine in works.py ok The same seed gives the same run." in out
    assert "must not reach" not in out


@pytest.mark.slow
def test_an_algorithm_that_is_only_slow_gets_a_warning(check, monkeypatch):
    monkeypatch.setattr(processes, "_START_SECONDS", 0)
    monkeypatch.setattr(processes, "_LIMITS_FOR_ALL_RUNS", 0.05)
    code, out = check(slow="@solver\ndef mine(f, bounds, rng):\n    f(bounds[:, 0]), time.sleep(1)")
    assert code == 0
    assert "warning  It is too slow to check in 0.75 seconds" in out


def test_a_bad_flag_is_refused(check):
    assert check("--seconds=0", mine="") == (2, "")

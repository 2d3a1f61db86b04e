"""Studies that could give a wrong answer without a word, or lose what they have."""

import io
import json
import sys
import threading

import pytest

import ants
from ants import cli
from ants.kit import load_plugin
from ants.studies import execution

BOX = [(-5, 5), (-5, 5)]


def compared(function, **options):
    problem = ants.Problem(function, BOX, **options)
    return ants.compare(problem, ["de", "random"], runs=6, budget=600, workers=1)


def test_ties_follow_the_target():
    findings = ants.compare("sphere", ["de", "cmaes"], runs=10, budget=2000, workers=1)
    assert "tie, because all their runs reached the target" in findings.verdicts()[0].text
    assert "beats" in findings.to_dict(1e-20)["verdicts"][0]["text"]


def test_a_beaten_optimum_and_a_missing_return_are_said():
    beaten = compared(lambda x: (x**2).sum(axis=1) - 3, optimum=0)
    assert "was beaten by 3" in beaten.verdicts()[0].text
    assert {(row["measure"], row["success"]) for row in beaten.table()} == {("value", None)}
    assert str(compared(lambda x: None)).count("No point had a value") == 1


@pytest.mark.slow
def test_noise_from_the_runs_generator_and_large_matrices_are_the_same_everywhere():
    noisy = ants.Problem(lambda x, rng: rng.random(), BOX, vectorized=False, takes_rng=True)
    study = {"problems": [noisy, ants.benchmark("rastrigin", 100, shift=1)], "solvers": "cmaes"}
    alone = ants.compare(**study, runs=2, budget=1500, workers=1).runs()
    assert alone == ants.compare(**study, runs=2, budget=1500, workers=2).runs()
    assert alone[0]["value"] != alone[1]["value"]


def test_greek_stays_readable_in_every_table(tmp_path, monkeypatch):
    findings = compared(lambda x: x[:, 0], name="α·π²")
    assert r"$\alpha$$\cdot$$\pi$$^2$" in findings.to_latex()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp437"))
    assert "α·π²" in str(findings).encode("cp437").decode("cp437")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert "alpha·pi²" in str(findings)
    line = ["compare", "--formula", "πx", "--runs", "1", "--budget", "9"]
    assert cli.main([*line, "--csv", str(tmp_path / "runs.csv")]) == 0
    assert (tmp_path / "runs.csv").read_bytes().startswith(b"\xef\xbb\xbf")


INTERRUPTED = """
from ants import Problem
from model import cost

calls = []

def counted(x):
    calls.append(1)
    if len(calls) > 250:
        raise KeyboardInterrupt
    return cost(x)

mine = Problem(counted, [(0, 1)], vectorized=False)
"""


@pytest.fixture
def plugin(tmp_path, monkeypatch):
    (tmp_path / "model.py").write_text("def cost(x):\n    return x[0]\n")
    (tmp_path / "mine.py").write_text(INTERRUPTED)
    monkeypatch.setattr(sys, "path", [*sys.path])
    yield str(tmp_path / "mine.py")
    sys.modules.pop("model", None)


def test_a_plugins_neighbours_are_found_in_workers(plugin):
    load_plugin(plugin)
    assert len(ants.compare("mine", "random", runs=2, budget=5, workers=2).runs()) == 2


def test_an_interrupted_study_writes_what_it_has_marked_as_partial(plugin, tmp_path, capsys):
    files = [f"--{kind}={tmp_path / kind}" for kind in ("csv", "markdown", "latex", "ioh")]
    line = "compare --function mine --solver random --budget 100 --workers 1 --plugin"
    assert cli.main([*line.split(), plugin, *files]) == 130
    texts = [(tmp_path / kind).read_text("utf-8") for kind in ("csv", "markdown", "latex")]
    texts += [next(tmp_path.glob("ioh/*/*.json")).read_text(), capsys.readouterr().out]
    assert all("Partial: only 2 of 30 runs finished" in text for text in texts)


def test_an_interrupted_run_prints_its_best(plugin, capsys):
    assert cli.main(["run", "--function", "mine", "--json", "--plugin", plugin]) == 130
    assert json.loads(capsys.readouterr().out).items() >= {"partial": True, "nfev": 250}.items()


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_a_cluster_with_no_worker_yet_is_waited_for(monkeypatch):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=0, **options) as cluster:
        starter = threading.Thread(target=cluster.scale, args=(1,))
        monkeypatch.setattr(
            execution.logging.getLogger("ants"), "warning", lambda *_: starter.start()
        )
        findings = ants.compare(
            "sphere", "de", runs=2, budget=9, scheduler=cluster.scheduler_address
        )
        starter.join()
    assert len(findings.runs()) == 2

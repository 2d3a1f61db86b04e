import csv
import json

import pytest

import ants
from ants.cli import main


@pytest.fixture
def cli(capsys):
    def run(line, *more):
        code = main([*line.split(), *map(str, more)])
        return code, *capsys.readouterr()

    return run


def test_list_names_everything(cli):
    code, out, _ = cli("list")
    assert code == 0
    assert {*ants.SOLVERS, *ants.BENCHMARKS} <= set(out.split())


def test_run_agrees_with_python(cli):
    _, out, _ = cli(
        "run --function rastrigin --solver gaco:ants=9 --seed 4 --budget 500 --dim 3 --json"
    )
    result = ants.Run(ants.benchmark("rastrigin", 3), "gaco:ants=9", 500, 4).finish()
    report = json.loads(out)
    assert (report["fun"], report["x"], report["nfev"]) == (result.fun, result.x.tolist(), 500)


def test_a_formula_can_be_maximised_in_its_own_box(cli):
    _, out, _ = cli("run --formula -(x-1)^2+5 --goal max --box -1..2 --solver de --json")
    assert json.loads(out)["fun"] == pytest.approx(5)
    assert json.loads(out)["error"] is None


def test_json_stays_strict_with_no_valid_point(cli):
    for command in ("run", "compare --runs 5 --workers 1"):
        _, out, _ = cli(f"{command} --formula sqrt(-1-x^2) --budget 50 --json")
        assert "null" in out
        assert "Infinity" not in out


def test_compare_prints_a_verdict_and_writes_its_files(cli, tmp_path):
    line = "compare --function sphere --solver de --solver random --runs 6 --budget 900 --workers 1"
    code, out, err = cli(line, "--csv", tmp_path / "r.csv", "--latex", tmp_path / "t.tex")
    assert code == 0
    assert "DE beats Random" in out
    assert "12/12" in err
    assert len(list(csv.DictReader((tmp_path / "r.csv").read_text().splitlines()))) == 12
    assert (tmp_path / "t.tex").read_text().splitlines()[1].startswith(r"\begin{tabular}")


def test_sweep_takes_two_parameters(cli):
    line = "sweep --function sphere --solver gaco --vary ants=5,9 --vary shrink=0,1;0,3 --runs 2"
    _, out, _ = cli(f"{line} --budget 200 --workers 1 --json")
    solvers = [row["solver"] for row in json.loads(out)["table"]]
    assert solvers == [f"gaco:ants={a},shrink={s}" for a in (5, 9) for s in (0.1, 0.3)]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run", "Give --function"),
        ("run --function rastrign", "Did you mean rastrigin"),
        ("run --function sphere --budget lots", "not a number"),
        ("run --formula x --shift 1", "cannot be shifted"),
        ("compare --function sphere --runs 10000 --budget 1e9", "but the limit is"),
        ("compare --function sphere --csv no/such/folder.csv", "folder that exists"),
        ("compare --function sphere --ioh .", "new or empty"),
        ("sweep --function sphere --solver gaco --vary shrink=0,1,0,2", "semicolons"),
        ("papers gako", "Did you mean gaco"),
        ("list --plugin missing.py", "Cannot read the plugin"),
    ],
)
def test_bad_input_gets_one_clear_line(cli, line, cause):
    code, out, err = cli(line)
    assert (code, out) == (2, "")
    assert cause in err


def test_a_plugins_exception_names_its_line_and_finished_runs_are_kept(cli, faulty):
    code, _, err = cli("run --function sphere --solver clumsy --plugin", faulty)
    assert (code, "faulty.py, line 10" in err) == (1, True)
    code, out, err = cli(
        "compare --function sphere --solver gaco --solver clumsy --workers 1 --plugin", faulty
    )
    assert (code, "faulty.py, line 10" in err, "gaco" in out) == (1, True, True)

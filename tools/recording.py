"""Records what a release stores and offers, for later releases to be tested against.

In a checkout of the release: python -m tools.recording FOLDER

The folder holds the plugins, a `programs.py` and a `cases.toml`. Each function from `signature` to
`study` answers one question about the product. The tests ask the same questions again, and compare
the answers.
"""

import contextlib
import csv
import inspect
import io
import json
import pickle
import pkgutil
import re
import runpy
import sys
import time
import tomllib
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from flask.testing import FlaskClient

import ants
from ants import cli
from ants.kit import load_plugin
from components.launch import create_server

RUN = "function=himmelblau&solver=api&solver=acorses&solver=gaco&solver=icac&seed=7&budget=200"
STUDIES = [
    ("compare", "function=sphere&solver=gaco&solver=pso&runs=5&budget=100"),
    ("compare", "function=sphere&function=ackley&solver=gaco&solver=pso&runs=5&budget=100"),
    ("sweep", "function=sphere&solver=gaco&vary=shrink=0.1,0.2&runs=5&budget=100"),
]
COMMANDS = {
    "list": "list",
    "run": "run --function rastrigin --solver api --seed 1 --budget 100 --dim 3",
    "formula": "run --formula x^2+3sin(y) --box -4..4 --goal max --solver abc --budget 100",
    "compare": "compare --function sphere --solver gaco --solver pso --runs 5 --budget 100 "
    "--workers 1",
    "ranking": "compare --function sphere --function ackley --function rastrigin "
    "--function griewank --function rosenbrock --solver de --solver pso --solver random "
    "--dim 3 --shift 1 --rotate 2 --seed 4 --target 0.5 --runs 5 --budget 600 --workers 1",
    "sweep": "sweep --function sphere --solver gaco --vary shrink=0.1,0.2 --runs 2 --budget 100 "
    "--workers 1",
    "papers": "papers acorses --quick --workers 1",
    "constrained run": "run --formula x+y --subject-to x^2+y^2<=1 --subject-to y>=0 --solver de "
    "--budget 100",
    "infeasible run": "run --function g06 --solver random --budget 20",
    "constrained compare": "compare --function g24 --function g06 --subject-to y>=1 --solver de "
    "--solver de:handling=reject --runs 2 --budget 60 --workers 1",
    "constrained sweep": "sweep --function sphere --subject-to x>=1 --solver pso:handling=penalty "
    "--vary penalty_weight=0.1,10 --runs 2 --budget 60 --workers 1",
}


@contextlib.contextmanager
def serving() -> Iterator[FlaskClient]:
    server = create_server()
    try:
        yield server.test_client()
    finally:
        server.extensions["scheduler"].close()


def load_plugins(folder: Path) -> None:
    for name in ("my_colony.py", "whole_kit.py", "plain_functions.py"):
        if (folder / name).exists():
            load_plugin(folder / name)


def printed_by(*words: str) -> str:
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        assert cli.main(words) == 0
    return printed.getvalue()


def json_of(command: str) -> Any:
    return json.loads(printed_by(*COMMANDS[command].split(), "--json"))


def key_paths(data: Any, path: str = "") -> set[str]:
    """Return every key of some JSON, written as in `.verdicts[].pairs[].p`."""
    if isinstance(data, list):
        return {found for item in data for found in key_paths(item, f"{path}[]")}
    if not isinstance(data, dict):
        return set()
    paths = {f"{path}.{key}" for key in data}
    return paths.union(*(key_paths(value, f"{path}.{key}") for key, value in data.items()))


def without_words(data: Any) -> Any:
    """Return some JSON without its sentences, titles and version, which may change later."""
    if isinstance(data, list):
        return [without_words(item) for item in data]
    if not isinstance(data, dict):
        return data
    words = {"text", "title", "message", "notes", "ahead", "behind", "version"}
    return {key: without_words(value) for key, value in data.items() if key not in words}


def ending(run: ants.Run) -> list[float]:
    result = run.finish()
    return [result.fun, result.nfev, result.nit, result.seed, *result.x.tolist()]


def rows_of(client: FlaskClient, address: str) -> list[dict[str, str]]:
    reply = client.get(address)
    assert reply.status_code == 200, (address, reply.text)
    return list(csv.DictReader(io.StringIO(reply.data.decode("utf-8-sig"))))


def finish_study(client: FlaskClient, page: str, query: str) -> None:
    """Poll a study as its page does, because only finished runs can be downloaded."""
    for _ in range(1200):
        progress = client.post(f"/api/{page}/run?{query}", json={"brief": True}).get_json()
        if progress["done"] == progress["total"]:
            return
        time.sleep(0.05)
    raise TimeoutError(f"The study {query} did not finish.")


def columns(kind: str, content: bytes) -> list[str]:
    """Return an export's headings. Those of the IOHprofiler format include its index's keys."""
    if kind == "zip":
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            files = {Path(name).suffix: archive.read(name) for name in archive.namelist()}
        names = files[".dat"].decode().splitlines()[0].split()
        return names + sorted(key_paths(json.loads(files[".json"])))
    lines = content.decode("utf-8-sig").splitlines()
    if kind == "html":
        return [lines[0]]
    heading = next(line for line in lines if not line.startswith("\\"))
    cells = heading.strip("|\\ ").split({"csv": ",", "md": "|", "tex": "&"}[kind])
    return [cell.strip() for cell in cells]


def signature(name: str) -> dict[str, Any]:
    """Return each argument's position, if it is positional, and its default, if it has one."""
    module, _, path = name.partition(":")
    if module == "findings":  # Its class is not exported.
        called = getattr(ants.compare("sphere", "random", runs=1, budget=1, workers=1), path)
    else:
        called = pkgutil.resolve_name(name)
    arguments: dict[str, Any] = {}
    for place, argument in enumerate(inspect.signature(called).parameters.values()):
        if argument.kind is not argument.VAR_KEYWORD:
            facts = arguments[argument.name] = {}
            if argument.kind is not argument.KEYWORD_ONLY:
                facts["place"] = place
            if argument.default is not argument.empty:
                facts["default"] = repr(argument.default)
    return arguments


def flags(command: str) -> list[str]:
    return sorted(set(re.findall(r"^  (--[a-z-]+)", printed_by(command, "--help"), re.MULTILINE)))


def json_keys(command: str) -> list[str]:
    return sorted(key_paths(json_of(command)))


def json_values(command: str) -> Any:
    return without_words(json_of(command))


def benchmark(name: str) -> dict[str, Any]:
    problem = ants.benchmark(name)
    low, high = problem.bounds.T
    point = low + (high - low) * np.linspace(0.3, 0.6, len(low))
    box = problem.bounds.ravel().tolist()
    facts = {"box": box, "value": float(problem(point)), "optimum": problem.optimum}
    violations = problem.violation(np.random.default_rng(0).uniform(low, high, (30, len(low))))
    if violations.any():
        facts |= {"violations": violations.tolist(), "maximize": problem.maximize}
    return facts


def formula(text: str) -> dict[str, Any]:
    point = [0.7, 2.6, -1.2] if "3z" in text else [0.7, 2.6]
    problem = ants.formula(text, [(-5, 5)] * len(point))
    return {"value": float(problem(point)), "maximize": problem.maximize}


def constraint(text: str) -> list[float]:
    """Return the violations of some points, for a text such as `x + y subject to x <= 1`."""
    objective, *subject_to = text.split(" subject to ")
    if objective in ants.BENCHMARKS:
        problem = ants.benchmark(objective, 3, subject_to=subject_to)
    else:
        problem = ants.formula(objective, [(-5, 5)] * 3, subject_to=subject_to)
    points = [[0.7, 2.6, -1.2], [1.9, -0.4, 3.1], [-2.3, 0.2, 0.5]]
    return [float(violation) for violation in problem.violation(points)]


def program(folder: Path, name: str) -> Any:
    """Return the result of one function in a release's `programs.py`."""
    return runpy.run_path(str(folder / "programs.py"))[name]()


def new_run(setting: str) -> ants.Run:
    budget = 2400 if setting.startswith("lifecycle") else 600
    return ants.Run(ants.benchmark("himmelblau"), setting, budget, seed=3)


def run_of(setting: str) -> list[float]:
    return ending(new_run(setting))


def plugin_findings() -> list[float]:
    findings = ants.compare("volcano", ["scouts", "gaco"], runs=5, budget=300, workers=2)
    return [row["value"] for row in findings.runs()]


def download(client: FlaskClient, address: str) -> list[str]:
    """Return the name of a downloaded file, and then its columns."""
    path, _, query = address.partition("?")
    if "export" in path:
        finish_study(client, path.split("/")[2], query)
    reply = client.get(address)
    assert reply.status_code == 200, (address, reply.text)
    return [reply.headers["Content-Disposition"], *columns(path.rpartition(".")[2], reply.data)]


def link(client: FlaskClient, query: str) -> list[dict[str, float]]:
    """Return the numbers in the last row of each panel's history, for a link to Watch."""
    last_rows: list[dict[str, str]] = []
    for row in rows_of(client, f"/api/run.csv?{query}"):
        if row["generation"] != "0":
            last_rows.pop()
        last_rows.append(row)
    names = ["seed", "generation", "evaluations", "best so far", "best of generation"]
    names += ["Diversity", "Rambling reach", "Share of feasible points"]
    return [{name: float(row[name]) for name in names if row.get(name)} for row in last_rows]


def study(client: FlaskClient, address: str) -> list[list[float | None]]:
    """Return the numbers of each run, for a link to Compare or Sweep. A run may have no value."""
    page, _, query = address.partition("?")
    finish_study(client, page, query)
    rows = rows_of(client, f"/api/{page}/export.csv?{query}")
    names = ("dim", "seed", "evaluations", "value")
    return [[float(row[name]) if row[name] else None for name in names] for row in rows]


def readings() -> Iterator[str]:
    """Yield every solver, and every other reading or encoding that it offers."""
    for name, solver in ants.SOLVERS.items():
        yield name
        for option in solver.model.options().values():
            yield from (
                f"{name}:{option.name}={choice}"
                for choice in option.choices
                if choice != option.default
            )


def settings() -> Iterator[str]:
    """Yield the readings, and every parameter at each end of its range and at a small value."""
    yield from readings()
    for name, solver in ants.SOLVERS.items():
        for option in solver.model.options().values():
            if option.kind is bool:
                values: Iterable[object] = ["off" if option.default else "on"]
            else:
                small = max(option.low, 3) if option.kind is int else option.low
                values = [] if option.choices else dict.fromkeys((option.low, small, option.high))
            needs = "encoding=binary," if option.name == "bits" else ""
            yield from (f"{name}:{needs}{option.name}={value}" for value in values)


def addresses() -> Iterator[str]:
    yield from (f"/api/run.{kind}?{RUN}" for kind in ("csv", "html"))
    yield from (f"/api/run.csv?solver={setting}&budget=900" for setting in readings())
    for page, query in STUDIES:
        yield from (f"/api/{page}/export.{kind}?{query}" for kind in ("csv", "md", "tex", "zip"))


def unfinished_runs() -> dict[str, ants.Run]:
    """Return runs that have used a third of their budget, for every reading and kind of problem."""
    box = [(-3, 4), (-2, 5)]
    problems = {
        "a disguise": ants.benchmark("schwefel_2_26", 3, shift=1, rotate=2),
        "another box": ants.benchmark("sphere", bounds=box),
        "noise": ants.benchmark("noisy_quartic"),
        "bbob": ants.benchmark("bbob_f8"),
        "a formula": ants.formula("3sin(y) - |x|^1.5 + min(x, y)/2", box, maximize=True),
        "a sum": ants.formula("sum(x^2) + prod(cos(x)) + norm(x) + sum(cumsum(x))", box),
        "a condition": ants.formula("round(x, 1) + y^2 if 0 < x < y or y > 4 else mod(y, 2)", box),
        "a fixed variable": ants.formula("x^2 + y^2 + z", [*box, (1, 1)]),
        "one point": ants.Problem(np.linalg.norm, box, vectorized=False),
        "a generator": ants.benchmark("fog"),
        "a constrained benchmark": ants.benchmark("g08", subject_to="x <= 3"),
        "typed constraints": ants.formula("x + y", box, subject_to=["1 <= x^2 + y^2 < 4", "y > x"]),
        "a constrained fixed variable": ants.formula("x + y", [*box, (1, 1)], subject_to="x >= z"),
        "SciPy's constraints": ants.benchmark("pond"),
        "an equality": ants.benchmark("wire"),
    }
    runs = {setting: new_run(setting) for setting in readings()}
    runs |= {
        f"gaco on {kind}": ants.Run(problem, "gaco", 600, seed=3)
        for kind, problem in problems.items()
    }
    for name in ("api", "scouts", "walker"):
        for rule in ("feasible_first", "reject", "penalty,penalty_weight=1"):
            setting = f"{name}:handling={rule}"
            runs[f"{setting} on g24"] = ants.Run(ants.benchmark("g24"), setting, 600, seed=3)
    runs["gaco from a point"] = ants.Run(problems["a sum"], "gaco", 600, seed=3, x0=[0.1, 0.2])
    for name, run in runs.items():
        while run.result().nfev < (800 if name.startswith("lifecycle") else 200):
            run.step()
        assert not run.done
    return runs


def record(folder: Path) -> None:
    cases = tomllib.loads((folder / "cases.toml").read_text("utf-8"))
    commands = ("list", "run", "compare", "sweep", "papers", "check")
    recorded: dict[str, Any] = {
        "signatures": {name: signature(name) for name in cases["calls"]},
        "flags": {name: flags(name) for name in commands},
        "json": {name: json_keys(name) for name in COMMANDS},
        "json values": {name: json_values(name) for name in COMMANDS if name != "papers"},
        "benchmarks": {name: benchmark(name) for name in ants.BENCHMARKS},
        "formulas": {text: formula(text) for text in cases["formulas"]},
        "constraints": {text: constraint(text) for text in cases["constraints"]},
        "runs": {setting: run_of(setting) for setting in settings()},
        # A program may load a plugin, so the programs come after the other questions.
        "programs": {name: program(folder, name) for name in cases["programs"]},
    }
    load_plugins(folder)
    with serving() as client:
        recorded["downloads"] = {
            address: download(client, address) for address in (*addresses(), *cases["downloads"])
        }
        recorded["links"] = {query: link(client, query) for query in cases["links"]}
        recorded["studies"] = {address: study(client, address) for address in cases["studies"]}
    runs = unfinished_runs()
    with zipfile.ZipFile(folder / "runs.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, run in runs.items():
            archive.writestr(name, pickle.dumps(run))
    recorded["endings"] = {name: ending(run) for name, run in runs.items()}
    (folder / "recorded.json").write_text(json.dumps(recorded, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())

"""Records what a release stores and offers, for later releases to be tested against.

In a checkout of the release: python -m tools.recording FOLDER
"""

import contextlib
import io
import json
import pickle
import sys
import time
import zipfile
from pathlib import Path
from typing import Any

import numpy as np

import ants
from ants import cli
from ants.kit import load_plugin
from components.launch import create_server

RUN = "function=himmelblau&solver=api&solver=acorses&solver=gaco&solver=icac&seed=7&budget=200"
STUDIES = {
    "compare": "function=sphere&solver=gaco&solver=pso&runs=5&budget=100",
    "sweep": "function=sphere&solver=gaco&vary=shrink=0.1,0.2&runs=5&budget=100",
}
COMMANDS = {
    "list": "list",
    "run": "run --function rastrigin --solver api --seed 1 --budget 100 --dim 3",
    "compare": "compare --function sphere --solver gaco --solver pso --runs 5 --budget 100 "
    "--workers 1",
    "sweep": "sweep --function sphere --solver gaco --vary shrink=0.1,0.2 --runs 2 --budget 100 "
    "--workers 1",
    "papers": "papers acorses --quick --workers 1",
}


def part_way(problem: ants.Problem, solver: str) -> ants.Run:
    """A run that has spent a third of its budget."""
    run = ants.Run(problem, solver, 2400 if solver == "lifecycle" else 600, seed=3)
    while run.result().nfev < (800 if solver == "lifecycle" else 200):
        run.step()
    assert not run.done
    return run


def unfinished_runs(plugin: Path) -> dict[str, ants.Run]:
    """A pickle names the module of its function, so every benchmark is in one too."""
    box = [(-3, 4), (-2, 5)]
    problems = {
        "benchmark": ants.benchmark("himmelblau"),
        "disguised": ants.benchmark("schwefel_2_26", 3, shift=1, rotate=2),
        "noisy": ants.benchmark("noisy_quartic"),
        "bbob": ants.benchmark("bbob_f8"),
        "formula": ants.formula("3sin(y) - |x|^1.5 + min(x, y)/2", box, maximize=True),
    }
    runs = {
        f"{solver} on {kind}": part_way(problem, solver)
        for solver in ants.SOLVERS
        for kind, problem in problems.items()
    }
    for name in ants.BENCHMARKS:
        runs[f"random on {name}"] = part_way(ants.benchmark(name), "random")
    runs["random on one point"] = part_way(
        ants.Problem(np.linalg.norm, box, vectorized=False), "random"
    )
    load_plugin(plugin)
    runs["scouts on benchmark"] = part_way(problems["benchmark"], "scouts")
    return runs


def ending(run: ants.Run) -> list[float]:
    result = run.finish()
    return [result.fun, result.nfev, result.nit, result.seed, *result.x.tolist()]


def plugin_findings() -> list[float]:
    findings = ants.compare("volcano", ["scouts", "gaco"], runs=5, budget=300, workers=2)
    return [row["value"] for row in findings.runs()]


def key_paths(data: Any, path: str = "") -> set[str]:
    """Every key of some JSON, as in `.verdicts[].pairs[].p`."""
    if isinstance(data, list):
        return {found for item in data for found in key_paths(item, f"{path}[]")}
    if not isinstance(data, dict):
        return set()
    own = {f"{path}.{key}" for key in data}
    return own.union(*(key_paths(value, f"{path}.{key}") for key, value in data.items()))


def json_keys(command: str) -> list[str]:
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert cli.main([*COMMANDS[command].split(), "--json"]) == 0
    return sorted(key_paths(json.loads(printed.getvalue())))


def columns(kind: str, content: bytes) -> list[str]:
    """The headings of an export. Those of the IOHprofiler format include its index's keys."""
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


def downloads() -> dict[str, list[str]]:
    """For each address, the name of its file and then its columns."""
    server, found = create_server(), {}
    client = server.test_client()
    addresses = [f"/api/run.{kind}?{RUN}" for kind in ("csv", "html")]
    addresses += [f"/api/run.csv?solver={name}&budget=900" for name in ants.SOLVERS]
    for page, query in STUDIES.items():
        for _ in range(1200):
            progress = client.post(f"/api/{page}/run?{query}").get_json()
            if progress["done"] == progress["total"]:
                break
            time.sleep(0.05)
        addresses += [f"/api/{page}/export.{kind}?{query}" for kind in ("csv", "md", "tex", "zip")]
    for address in addresses:
        reply, kind = client.get(address), address.partition("?")[0].rpartition(".")[2]
        if reply.status_code == 200:
            found[address] = [reply.headers["Content-Disposition"], *columns(kind, reply.data)]
    server.extensions["scheduler"].close()
    return found


def record(folder: Path) -> None:
    recorded: dict[str, Any] = {"downloads": downloads()}
    recorded["json"] = {name: json_keys(name) for name in COMMANDS}
    runs = unfinished_runs(folder / "my_colony.py")
    with zipfile.ZipFile(folder / "runs.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, run in runs.items():
            archive.writestr(name, pickle.dumps(run))
    recorded["endings"] = {name: ending(run) for name, run in runs.items()}
    recorded["plugin"] = plugin_findings()
    (folder / "recorded.json").write_text(json.dumps(recorded, indent=1) + "\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]))

"""The IOHprofiler format, which IOHanalyzer and iohinspector read."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from zlib import crc32

from ..common.errors import InputError
from .cell import Cell
from .trial import Outcome


def check_unused(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} is in use. The IOHprofiler format needs a new or empty folder.")


def files(cells: list[Cell], note: str = "") -> Iterator[tuple[str, str]]:
    """Yield the path and the text of each file.

    As IOHexperimenter writes it, `raw_y` is the distance from a known optimum, and else the value.
    Only the best point is kept by a run, so the rows have no coordinates. Readers keep `instance`
    in 16 bits, so it counts the runs and is not the seed.
    """
    numbers = _numbers(cell.function for cell in cells)
    solvers = list(dict.fromkeys(str(cell.setting) for cell in cells))
    for cell in cells:
        number = numbers[cell.function]
        solver = str(cell.setting)
        folder = f"{solvers.index(solver) + 1}_{_slug(solver)}"
        stem = f"f{number}_{_slug(cell.function)}"
        data = f"data_{stem}/IOHprofiler_f{number}_DIM{cell.problem.dim}.dat"
        outcomes = [outcome for outcome in cell.outcomes if outcome.success]
        if not outcomes:  # Readers cannot load a file without runs.
            continue
        left_out = ""
        if cell.infeasible_runs:
            left_out = f"Runs without a feasible point are left out: {cell.infeasible_runs}. "
        runs = [
            {
                "instance": instance,
                "evals": outcome.nfev,
                "best": {
                    "evals": int(outcome.improvements[-1, 0]),
                    "y": float(cell.measured(outcome.improvements[-1:, 1])[0]),
                    "x": outcome.x.tolist(),
                },
            }
            for instance, outcome in enumerate(outcomes, 1)
        ]
        index = {
            "version": "0.3.22",
            "suite": "formicarium",
            "function_id": number,
            "function_name": cell.function,
            "maximization": cell.problem.maximize and cell.measure == "value",
            "algorithm": {
                "name": solver,
                "info": f"Seeds from {cell.outcomes[0].seed}. {left_out}{note}".strip(". "),
            },
            "attributes": ["evaluations", "raw_y"],
            "scenarios": [{"dimension": cell.problem.dim, "path": data, "runs": runs}],
        }
        yield f"{folder}/IOHprofiler_{stem}.json", json.dumps(index, indent=1)
        yield f"{folder}/{data}", "".join(_rows(cell, outcome) for outcome in outcomes)


def _numbers(functions: Iterable[str]) -> dict[str, int]:
    """Return a number for each function. A BBOB function has its usual number.

    The other numbers come from the names, so that separate studies can be read together.
    """
    numbers: dict[str, int] = {}
    for name in sorted({*functions}):
        bbob = re.fullmatch(r"bbob_f(\d+)", name)
        number = int(bbob[1]) if bbob else 1000 + crc32(name.encode()) % 30_000
        while number in numbers.values():
            number += 1
        numbers[name] = number
    return numbers


def _rows(cell: Cell, outcome: Outcome) -> str:
    at, values = outcome.improvements.T
    rows = dict(zip(at.astype(int).tolist(), cell.measured(values).tolist(), strict=True))
    rows[outcome.nfev] = rows[int(at[-1])]
    return "evaluations raw_y\n" + "".join(f"{at} {value!r}\n" for at, value in rows.items())


def _slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "_", text.lower())[:40].strip("_")

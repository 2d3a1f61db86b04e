"""Writes the two pages of the manual that repeat what the app shows, from the same source."""

import inspect
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from ants import BENCHMARKS
from ants.common.option import format_value
from ants.papers.notes import departures, notes
from ants.papers.rows import KINDS, icac_rivals, rows
from ants.papers.rule import RULE, VERDICTS
from ants.papers.tallies import LUCK, sentence, tally
from ants.solvers import ANT_SOLVERS, BASELINES, TRAIL_SOLVERS
from ants.solvers.solver import Solver

from .harness import ROOT

_NOTICE = "<!-- Written by `make docs`. Edit the solvers, or ants/papers/texts. -->"


def _table(grid: Sequence[Sequence[object]]) -> str:
    lines = [" | ".join(str(cell).replace("|", "\\|") for cell in row) for row in grid]
    lines.insert(1, " | ".join(["---"] * len(grid[0])))
    return "\n".join(f"| {line} |" for line in lines)


def _parameters(solver: type[Solver[Any]], *, with_source: bool = True) -> str:
    grid = [["Parameter", "Symbol", "Default", "Chosen by", "Range", "Meaning"]]
    for name, option in solver.model.options().items():
        source = "the paper" if name in solver.model.from_paper else "us"
        grid.append(
            [
                f"`{name}`",
                option.symbol,
                format_value(option.default),
                source,
                option.allowed,
                option.help,
            ]
        )
    return _table(grid if with_source else [row[:3] + row[4:] for row in grid])


def _algorithms() -> Iterator[str]:
    yield "# The algorithms"
    yield (
        "This page describes five ant algorithms for functions, [three for tours]"
        "(#algorithms-for-tours), [nine baselines](#baselines) and "
        "[the functions](#functions). [The papers' results](papers.md) says where we had to "
        "interpret a paper."
    )
    for solver in ANT_SOLVERS:
        text = notes(solver.name)
        yield from (f"## {solver.title}: `{solver.name}`", text["Source"], text["Idea"])
        steps = [f"1. **{phase.name}**: {phase.line}" for phase in solver.phases]
        yield f"{solver.setup} Then repeat:"
        yield from ("\n".join(steps), _parameters(solver))
    yield "## Algorithms for tours"
    for solver in TRAIL_SOLVERS:
        yield f"### {solver.title}: `{solver.name}`"
        yield from (inspect.getdoc(solver) or "", _parameters(solver, with_source=False))
    yield "## Baselines"
    for solver in BASELINES:
        yield f"### {solver.title}: `{solver.name}`"
        yield from (inspect.getdoc(sys.modules[solver.__module__]) or "", _parameters(solver))
    yield "## Functions"
    grid = [
        [f"`{name}`", " to ".join(map(str, dict.fromkeys(entry.dims))), entry.hard]
        for name, entry in BENCHMARKS.items()
    ]
    yield _table([["Name", "Dimensions", "What makes it hard"], *grid])


def _papers() -> Iterator[str]:
    yield "# The papers' results"
    yield (
        "`python -m ants papers` reruns each paper's experiments with the seeds 1, 2, 3 and so on, "
        "and the dashboard's Papers page shows every row. A full rerun takes about 50 minutes on "
        f"2 cores. `--quick` runs {len(rows(quick=True))} of the {len(rows())} rows in full."
    )
    yield (
        f"{sentence()} Most of the published results are from the API paper, "
        "so look at each paper's own count."
    )
    grid: list[list[object]] = [
        [
            "Paper",
            "Reproduced",
            "Of those, also matched by random search",
            "Better",
            "Not reproduced",
        ]
    ]
    not_counted: list[list[object]] = [["Paper", "Not counted", "Verdicts"]]
    for solver in ANT_SOLVERS:
        counts = tally(solver.name)
        grid.append(
            [solver.title, *(counts[verdict] for verdict in (VERDICTS[0], LUCK, *VERDICTS[1:]))]
        )
        for kind, title in [*KINDS.items()][1:]:
            tallies = [
                f"{count} {verdict}"
                for verdict, count in tally(solver.name, kind).most_common()
                if verdict != LUCK
            ]
            if tallies:
                not_counted.append([solver.title, title, ", ".join(tallies)])
    yield from (_table(grid), _table(not_counted), RULE)
    for solver in ANT_SOLVERS:
        text = notes(solver.name)
        yield from (f"## {solver.title}", text["Source"], text["Findings"])
        if solver.name == "icac":
            yield from (
                "These are the paper's figures for ICAC and its rivals:",
                _table(icac_rivals()),
            )
        yield from ("### Departures", departures(solver.name))
        yield from ("### Experiments", text["Experiments"])


def pages() -> dict[str, str]:
    parts = {"algorithms.md": _algorithms(), "papers.md": _papers()}
    return {name: "\n\n".join([_NOTICE, *blocks]) + "\n" for name, blocks in parts.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        (ROOT / "docs" / name).write_text(text, encoding="utf-8")

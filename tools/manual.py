"""Writes the two pages of the manual that repeat what the app shows, from the same source."""

import inspect
import re
import sys
from collections.abc import Iterable, Iterator, Sequence

from ants import BENCHMARKS
from ants.common.option import Option, Value, format_value
from ants.papers.notes import departures, notes
from ants.papers.rows import KINDS, icac_rivals, rows
from ants.papers.rule import RULE, VERDICTS
from ants.papers.tallies import LUCK, sentence, tally
from ants.solvers import ANT_SOLVERS, BASELINES, TRAIL_SOLVERS
from ants.solvers.spaces import SolverClass

from .harness import ROOT

_NOTICE = "<!-- Written by `make docs`. Edit the solvers, or ants/papers/texts. -->"


def _table(grid: Sequence[Sequence[object]]) -> str:
    lines = [" | ".join(str(cell).replace("|", "\\|") for cell in row) for row in grid]
    lines.insert(1, " | ".join(["---"] * len(grid[0])))
    return "\n".join(f"| {line} |" for line in lines)


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _heading(solver: SolverClass) -> str:
    return f"{solver.title}: `{solver.name}`"


def _links(solvers: Iterable[SolverClass]) -> str:
    return ", ".join(f"[`{solver.name}`](#{_anchor(_heading(solver))})" for solver in solvers)


# algorithms.md


def _algorithms() -> Iterator[str]:
    yield "# The algorithms"
    yield (
        "Name an algorithm with its [parameters](#parameters), as in `api:ants=5,sites=1`. "
        "[Which algorithm?](which-algorithm.md) helps you to choose, and "
        "[the functions](#functions) are listed at the end."
    )
    yield (
        f"- Ant algorithms for functions: {_links(ANT_SOLVERS)}\n"
        f"- Ant algorithms for tours: {_links(TRAIL_SOLVERS)}\n"
        f"- Baselines: {_links(BASELINES)}"
    )
    for solver in ANT_SOLVERS:
        yield from _ant_algorithm(solver)
    yield from _algorithms_for_tours()
    yield "## Baselines"
    for solver in BASELINES:
        yield f"### {_heading(solver)}"
        yield inspect.getdoc(sys.modules[solver.__module__]) or ""
    yield from _parameters()
    yield from _functions()


def _ant_algorithm(solver: SolverClass) -> Iterator[str]:
    yield from (f"## {_heading(solver)}", notes(solver.name)["Idea"])
    yield f"{solver.setup} Then repeat:"
    yield "\n".join(f"1. **{phase.name}**: {phase.line}" for phase in solver.phases)
    yield (
        f"See [its parameters](#{_anchor(solver.title)}-parameters), and "
        f"[its paper and our departures](papers.md#{_anchor(solver.title)})."
    )


def _algorithms_for_tours() -> Iterator[str]:
    """Yield the three docstrings. The paragraphs that all of them have come first, and once."""
    texts = [(inspect.getdoc(solver) or "").split("\n\n") for solver in TRAIL_SOLVERS]
    shared = [paragraph for paragraph in texts[0] if all(paragraph in text for text in texts)]
    yield "## Algorithms for tours"
    yield "These rules hold for all three. See also [their parameters](#parameters-for-tours)."
    yield from shared
    for solver, text in zip(TRAIL_SOLVERS, texts, strict=True):
        yield f"### {_heading(solver)}"
        yield from (paragraph for paragraph in text if paragraph not in shared)


def _parameters() -> Iterator[str]:
    yield "## Parameters"
    yield (
        "A **bold** default is the paper's value, and we chose the others. A range such as 1–500 "
        "holds whole numbers, and one such as [0, 1] holds real numbers. If the default is "
        "`auto`, that word is allowed too."
    )
    headings = ["Parameter", "Default", "Range", "Meaning"]
    for solver in ANT_SOLVERS:
        grid = [_parameter(solver, option) for option in solver.model.options().values()]
        yield from (f"### {solver.title} parameters", _table([headings, *grid]))
    yield from ("### Parameters for tours", _table([headings, *_parameters_of(TRAIL_SOLVERS)]))
    yield from ("### Parameters of the baselines", _table([headings, *_parameters_of(BASELINES)]))


def _parameters_of(solvers: Sequence[SolverClass]) -> list[list[str]]:
    """Return the rows of several solvers. A parameter that some of them share has one row."""
    owners: dict[tuple[str, ...], list[str]] = {}
    for solver in solvers:
        for option in solver.model.options().values():
            owners.setdefault(tuple(_parameter(solver, option)), []).append(f"`{solver.name}`")
    return [
        [f"{'All' if len(names) == len(solvers) else ', '.join(names)}: {parameter}", *rest]
        for (parameter, *rest), names in owners.items()
    ]


def _parameter(solver: SolverClass, option: Option[Value]) -> list[str]:
    name = f"`{option.name}` ({option.symbol})" if option.symbol else f"`{option.name}`"
    default = format_value(option.default)
    if option.name in solver.model.from_paper:
        default = f"**{default}**"
    return [name, default, _range(option), option.help]


def _range(option: Option[Value]) -> str:
    if option.kind is int:
        return f"{option.low:,.0f}–{option.high:,.0f}"
    if option.kind is float:
        return f"[{option.low:g}, {option.high:g}]"
    return option.allowed


def _functions() -> Iterator[str]:
    yield "## Functions"
    grid = [
        [f"`{name}`", "–".join(map(str, dict.fromkeys(entry.dims))), entry.hard]
        for name, entry in BENCHMARKS.items()
    ]
    yield _table([["Name", "Dimensions", "What makes it hard"], *grid])


# papers.md


def _papers() -> Iterator[str]:
    yield "# The papers' results"
    yield f"{sentence()} Most of the results are from the API paper, so look at each paper's count."
    yield _counts()
    yield (
        "The dashboard's Papers page shows every result. `python -m ants papers` reruns them with "
        "the seeds 1, 2, 3 and so on, in about 50 minutes on 2 cores. `--quick` runs "
        f"{len(rows(quick=True))} of the {len(rows())} rows in full. "
        "[One rule](#how-we-decide-the-verdict) decides each verdict."
    )
    for solver in ANT_SOLVERS:
        text = notes(solver.name)
        yield from (f"## {solver.title}", text["Source"], text["Findings"])
        yield from ("### Departures", departures(solver.name))
        yield from ("### Experiments", text["Experiments"])
    yield from ("## How we decide the verdict", RULE)
    yield from ("## Results that are not counted", _not_counted())
    yield from ("## The published figures of ICAC and its rivals", _table(icac_rivals()))


def _counts() -> str:
    grid: list[list[object]] = [
        ["Paper", "Reproduced", "Of those, also by random search", "Better", "Not reproduced"]
    ]
    for solver in ANT_SOLVERS:
        counts = tally(solver.name)
        link = f"[{solver.title}](#{_anchor(solver.title)})"
        grid.append([link, *(counts[verdict] for verdict in (VERDICTS[0], LUCK, *VERDICTS[1:]))])
    return _table(grid)


def _not_counted() -> str:
    grid = [["Paper", "Results", "Verdicts"]]
    for solver in ANT_SOLVERS:
        for kind, title in KINDS.items():
            counts = tally(solver.name, kind).most_common()
            verdicts = [f"{count} {verdict}" for verdict, count in counts if verdict != LUCK]
            if verdicts and kind != "own":
                grid.append([solver.title, title, ", ".join(verdicts)])
    return _table(grid)


def pages() -> dict[str, str]:
    parts = {"algorithms.md": _algorithms(), "papers.md": _papers()}
    return {name: "\n\n".join([_NOTICE, *blocks]) + "\n" for name, blocks in parts.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        (ROOT / "docs" / name).write_text(text, encoding="utf-8")

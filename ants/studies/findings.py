"""What a study has found so far."""

from dataclasses import asdict, dataclass
from math import inf
from pathlib import Path
from typing import Any

from ..common.formatting import as_csv, printable
from ..common.option import Option
from ..problems import Problem
from ..problems.problem import error_scale_of
from ..version import __version__
from . import ioh, point_columns, sweeps, tables
from .cell import SOLVED, Cell, beaten_in
from .latex import as_latex
from .ranking import Ranking, rank
from .saving import text_or_file
from .study import Study
from .trial import Outcome
from .verdicts import Verdict, judge, paragraphs, warnings

_TARGET_HELP = (
    "A run reaches the target if its error is this or less. All such runs tie. The error of a tour "
    "is a percentage."
)
TARGET = Option("target", "Target", float, SOLVED, 1e-300, 1e100, _TARGET_HELP)


class StudyError(RuntimeError):
    """This is raised when a run of `compare` or `sweep` fails, or its process keeps dying.

    Attributes:
        findings: The findings of the runs that did finish.
    """

    findings: "Findings | None" = None


@dataclass(eq=False, repr=False)
class Findings:
    """The results of a study, with their tables, verdicts and exports."""

    study: Study
    outcomes: list[Outcome | None]
    """They are in the order of the study's trials. None is a run that has not finished."""

    def cells(self, target: float = SOLVED) -> list[list[Cell]]:
        """Return a row for each problem, with a cell for each solver that has a finished run."""
        problems, settings = self.study.problems, self.study.settings
        target = TARGET.read(target)
        stride = len(problems) * len(settings)
        grid = []
        for row, (name, problem) in enumerate(zip(_names(problems), problems, strict=True)):
            runs = []
            for first, setting in enumerate(settings, row * len(settings)):
                done = [outcome for outcome in self.outcomes[first::stride] if outcome]
                if done:
                    runs.append((setting, done))
            if runs:
                beaten = beaten_in(problem, [outcome for _, done in runs for outcome in done])
                shared = (target, beaten, self.study.variations)
                grid.append([Cell(name, problem, setting, done, *shared) for setting, done in runs])
        return grid

    def sorted_cells(self, target: float = SOLVED) -> list[list[Cell]]:
        """Internal: the cells as they are shown, with a sweep's values in their order.

        The data for programs keeps the order in which the values were given.
        """
        return [sweeps.in_order(cells) for cells in self.cells(target)]

    @property
    def partial(self) -> str:
        """Internal: a sentence that says that some runs did not finish, or an empty text."""
        done = sum(outcome is not None for outcome in self.outcomes)
        total = len(self.outcomes)
        if done == total:
            return ""
        return f"Partial: only {done:,} of {total:,} runs finished."

    def notes(self) -> list[str]:
        """Internal: what must be known before the table is read."""
        notes = [self.partial] if self.partial else []
        notes += [f"{row[0].title}: {text}" for row in self.cells() for text in warnings(row)]
        if cells := self._swept():
            notes += sweeps.notes_on(cells, self.study.variations)
        return notes

    def _swept(self, target: float = SOLVED) -> list[Cell]:
        """Return the cells of a sweep, unless no run has found a valid point."""
        cells = [cell for row in self.sorted_cells(target) for cell in row]
        if self.study.variations and any(cell.has_valid_point for cell in cells):
            return cells
        return []

    def best_of_sweep(self, target: float = SOLVED) -> str:
        """Internal: says which values of a sweep did best, if that can be said."""
        cells = self._swept(target)
        return sweeps.best_of(cells, self.study.variations) if cells else ""

    def _flat(self) -> list[Cell]:
        return [cell for cells in self.cells() for cell in cells]

    def table(self, target: float = SOLVED) -> list[dict[str, Any]]:
        """Return a row for each function and solver. A figure that does not exist is None."""
        return [
            {
                "function": cell.function,
                "dim": cell.problem.dim,
                "solver": str(cell.setting),
                "runs": len(cell.outcomes),
                "measure": cell.measure,
                **cell.summary(TARGET.read(target)),
                **self._if_constrained("feasible", cell.feasible_share),
                **self._unit_of(cell),
            }
            for cell in self._flat()
        ]

    def _if_constrained(self, name: str, figure: float | None) -> dict[str, float | None]:
        """Return a column that exists only in a study with constraints."""
        return {name: figure} if self._is_constrained else {}

    @property
    def _is_constrained(self) -> bool:
        return any(problem.constraints for problem in self.study.problems)

    def _unit_of(self, cell: Cell) -> dict[str, str]:
        """Return a column that exists only in a study in which some errors have a unit."""
        has_units = any(error_scale_of(problem).unit for problem in self.study.problems)
        return {"unit": cell.unit} if has_units else {}

    def runs(self) -> list[dict[str, Any]]:
        """Return a row for each run. Its "x" is the run's best point, or None if it has none."""
        return [
            {
                "function": cell.function,
                "dim": cell.problem.dim,
                "solver": str(cell.setting),
                "seed": outcome.seed,
                "evaluations": outcome.nfev,
                "value": outcome.fun if outcome.success else None,
                "error": float(final) if outcome.success and cell.measure == "error" else None,
                **self._if_constrained("maxcv", outcome.maxcv if outcome.maxcv < inf else None),
                **self._unit_of(cell),
                "x": outcome.x.tolist() if outcome.has_point else None,
            }
            for cell in self._flat()
            for outcome, final in zip(cell.outcomes, cell.finals, strict=True)
        ]

    def verdicts(self, target: float = SOLVED) -> list[Verdict]:
        """Return a verdict for each function. A sweep has too many pairs to test, and gets none."""
        return [] if self.study.variations else [judge(cells) for cells in self.cells(target)]

    def _to_rank(self, target: float) -> list[list[Cell]]:
        """Return the rows in which every solver has run.

        A ranking needs two rows and two solvers.
        """
        solvers = len(self.study.settings)
        grid = [cells for cells in self.cells(target) if len(cells) == solvers]
        return grid if min(len(grid), solvers) > 1 else []

    def ranking(self, target: float = SOLVED) -> Ranking | None:
        """Return the verdict over all functions. It needs two functions and two solvers.

        A function on which no solver has a median is left out. If that leaves none, this is None.
        """
        return rank(self._to_rank(target))

    def readable(self, target: float = SOLVED) -> list[tables.Grid]:
        """Internal: the table and then any ranks, rounded for people."""
        grid = self.sorted_cells(target)
        grids = [tables.results(grid, TARGET.read(target), constrained=self._is_constrained)]
        if ranking := self.ranking(target):
            titles = [cells[0].title for cells in grid if cells[0].function in ranking.functions]
            grids.append(tables.ranks(ranking, titles))
        return grids

    def to_dict(self, target: float = SOLVED) -> dict[str, Any]:
        ranking = self.ranking(target)
        return {
            "budget": self.study.budget,
            "target": target,
            "partial": bool(self.partial),
            "notes": self.notes(),
            "table": self.table(target),
            "verdicts": [asdict(verdict) for verdict in self.verdicts(target)],
            "ranking": asdict(ranking) if ranking else None,
            "runs": self.runs(),
            "version": __version__,
        }

    @text_or_file
    def to_csv(self, target: float = SOLVED) -> str:
        """Return a row for each run as CSV. `to_csv("runs.csv")` writes that file instead.

        With several functions, each run also has its solver's rank there and its mean rank. The
        last columns hold the run's best point.
        """
        runs = self.runs()
        points = point_columns.spread(self._flat(), [run.pop("x") for run in runs])
        if self._to_rank(target):
            ranking = self.ranking(target)
            runs = [run | _ranks_of(run, ranking) for run in runs]
        mark = {"partial": self.partial} if self.partial else {}
        return as_csv([run | mark | point for run, point in zip(runs, points, strict=True)])

    @text_or_file
    def to_markdown(self, target: float = SOLVED) -> str:
        """Return the tables as Markdown. `to_markdown("table.md")` writes that file instead."""
        blocks: list[tables.Grid | str] = [*self.readable(target), *self._remarks(target)]
        return "\n".join(map(tables.as_markdown, blocks))

    @text_or_file
    def to_latex(self, target: float = SOLVED) -> str:
        """Return the tables as LaTeX. `to_latex("table.tex")` writes that file instead."""
        return as_latex(self.readable(target), self._remarks(target))

    def _remarks(self, target: float) -> list[str]:
        """Return the paragraphs that follow the tables."""
        ranking = self.ranking(target)
        return [ranking.text, *self.notes()] if ranking else self.notes()

    def _for_the_screen(self) -> list[tables.Grid | str]:
        return [*map(tables.without_empty_columns, self.readable()), *self._remarks(SOLVED)]

    def to_ioh(self, folder: str | Path) -> None:
        """Write the IOHprofiler format into a folder that is new or empty."""
        ioh.check_unused(Path(folder))
        for name, text in ioh.files(self._flat(), self.partial):
            file = Path(folder, name)
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8")

    def _verdict_lines(self) -> list[str]:
        """Return what the notes do not already say. They hold the warnings of each verdict."""
        if self.study.variations:
            best = self.best_of_sweep()
            return [best] if best and best not in self.notes() else []
        return [
            f"{verdict.title}: {text}"
            for verdict, row in zip(self.verdicts(), self.cells(), strict=True)
            for text in paragraphs(verdict, row)
            if text not in warnings(row)
        ]

    def __str__(self) -> str:
        blocks = map(tables.as_markdown, self._for_the_screen())
        return printable("\n".join([*blocks, *self._verdict_lines()]))

    def __repr__(self) -> str:
        return f"<Findings of {sum(map(bool, self.outcomes)):,} runs>"

    def _repr_html_(self) -> str:
        return "".join(map(tables.as_html, [*self._for_the_screen(), *self._verdict_lines()]))


def _ranks_of(run: dict[str, Any], ranking: Ranking | None) -> dict[str, float | None]:
    """Return the ranks of a run's solver, on the run's function and over all the functions."""
    if not ranking:
        return {"rank": None, "mean_rank": None}
    column = ranking.solvers.index(run["solver"])
    ranks = dict(zip(ranking.functions, ranking.ranks, strict=True)).get(run["function"])
    return {"rank": ranks[column] if ranks else None, "mean_rank": ranking.mean_ranks[column]}


def _names(problems: tuple[Problem, ...]) -> list[str]:
    """Return the names of the problems. Those that are not unique get a number."""
    names = [problem.name for problem in problems]
    return [f"{name} #{i}" if names.count(name) > 1 else name for i, name in enumerate(names, 1)]

"""What a study has found so far."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..knob import Knob
from ..problems import Problem
from ..spelling import rounded
from . import ioh, tables
from .cell import SOLVED, Cell
from .ranking import Ranking, rank
from .study import Study
from .trial import Outcome
from .verdicts import Verdict, judge

TARGET = Knob("target", "Target", float, SOLVED, 1e-300, 1e100, "The error that counts as success.")


class StudyError(RuntimeError):
    """A run failed, or a worker kept dying. `findings` holds the runs that did finish."""

    findings: "Findings | None" = None


@dataclass(eq=False)
class Findings:
    study: Study
    outcomes: list[Outcome | None]
    """In the order of the study's trials. None is a run that has not finished."""

    def cells(self) -> list[list[Cell]]:
        """For each problem with a finished run, a cell for each solver with one."""
        problems, settings = self.study.problems, self.study.settings
        stride, grid = len(problems) * len(settings), []
        for row, (name, problem) in enumerate(zip(_names(problems), problems, strict=True)):
            cells = []
            for first, setting in enumerate(settings, row * len(settings)):
                if done := [outcome for outcome in self.outcomes[first::stride] if outcome]:
                    cells.append(Cell(name, problem, setting, done))
            grid += [cells] if cells else []
        return grid

    def _flat(self) -> list[Cell]:
        return [cell for cells in self.cells() for cell in cells]

    def table(self, target: float = SOLVED) -> list[dict[str, Any]]:
        """A row for each function and solver. A figure that does not exist is None."""
        return [
            {
                "function": cell.function,
                "dim": cell.problem.dim,
                "solver": str(cell.setting),
                "runs": len(cell.outcomes),
                "measure": cell.measure,
                **cell.summary(TARGET.read(target)),
            }
            for cell in self._flat()
        ]

    def runs(self) -> list[dict[str, Any]]:
        """A row for each run."""
        return [
            {
                "function": cell.function,
                "dim": cell.problem.dim,
                "solver": str(cell.setting),
                "seed": outcome.seed,
                "evaluations": outcome.nfev,
                "value": outcome.fun if outcome.success else None,
                "error": float(final) if outcome.success and cell.measure == "error" else None,
            }
            for cell in self._flat()
            for outcome, final in zip(cell.outcomes, cell.finals, strict=True)
        ]

    def verdicts(self) -> list[Verdict]:
        """One for each function. A sweep has too many pairs to test, and gets none."""
        return [] if self.study.variations else [judge(cells) for cells in self.cells()]

    def _ranked(self) -> list[list[Cell]]:
        """The functions on which every solver has run, if that makes a contest."""
        solvers = len(self.study.settings)
        grid = [cells for cells in self.cells() if len(cells) == solvers]
        return grid if min(len(grid), solvers) > 1 else []

    def ranking(self) -> Ranking | None:
        """The verdict over all functions. It takes two or more of them, and of the solvers."""
        return rank(grid) if (grid := self._ranked()) else None

    def readable(self, target: float = SOLVED) -> list[tables.Grid]:
        """Internal: the table and then any ranks, rounded for people."""
        rows = zip(self.table(target), self._flat(), strict=True)
        grids = [tables.readable([row | {"function": cell.title} for row, cell in rows], target)]
        if ranking := self.ranking():
            names = [*(cells[0].title for cells in self._ranked()), "Mean rank"]
            ranks = zip(names, [*ranking.ranks, ranking.mean_ranks], strict=True)
            lines = [[name, *map(rounded, row)] for name, row in ranks]
            grids.append([["Rank", *ranking.solvers], *lines])
        return grids

    def to_dict(self, target: float = SOLVED) -> dict[str, Any]:
        ranking = self.ranking()
        return {
            "budget": self.study.budget,
            "target": target,
            "table": self.table(target),
            "verdicts": [asdict(verdict) for verdict in self.verdicts()],
            "ranking": ranking and asdict(ranking),
            "runs": self.runs(),
        }

    def to_csv(self) -> str:
        """With several functions, each run also has its solver's rank there and its mean rank."""
        runs = self.runs()
        if ranking := self.ranking():
            rows = dict(zip(ranking.functions, ranking.ranks, strict=True))
            for run in runs:
                column, ranks = ranking.solvers.index(run["solver"]), rows.get(run["function"])
                run |= {"rank": ranks and ranks[column], "mean_rank": ranking.mean_ranks[column]}
        return tables.as_csv(runs)

    def to_markdown(self, target: float = SOLVED) -> str:
        return "\n".join(map(tables.as_markdown, self._blocks(target)))

    def to_latex(self, target: float = SOLVED) -> str:
        return "\n".join(map(tables.as_latex, self._blocks(target)))

    def _blocks(self, target: float) -> list[tables.Grid | str]:
        ranking = self.ranking()
        return [*self.readable(target), *([ranking.text] if ranking else [])]

    def to_ioh(self, folder: str | Path) -> None:
        """Write the IOHprofiler format into a folder that is new or empty."""
        ioh.check_unused(Path(folder))
        for name, text in ioh.files(self._flat()):
            file = Path(folder, name)
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8")

    def __str__(self) -> str:
        return "\n".join([self.to_markdown(), *(f"{v.title}: {v.text}" for v in self.verdicts())])


def _names(problems: tuple[Problem, ...]) -> list[str]:
    names = [problem.name for problem in problems]
    return [f"{name} #{i}" if names.count(name) > 1 else name for i, name in enumerate(names, 1)]

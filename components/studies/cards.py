"""Fills the cards of a study's figures, and hides those that would be empty."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ants.common.formatting import counted
from ants.problems.space import BOX
from ants.studies.cell import Cell, valid_point
from ants.studies.sweeps import at_defaults
from ants.studies.wording import listed

from ..figures import Figure, blank, titled
from ..forms.solver_labels import colours
from . import charts
from .replays import middle_run_words
from .settings import StudySettings

Props = dict[str, dict[str, Any]]
HEADINGS = {
    "curves": "Convergence",
    "finals": "Final result of each run",
    "functions": "Convergence on all the functions",
    "targets": "Targets reached",
    "sweep": "Final result for each setting",
}
TARGETS_HINT = (
    "The share of 51 target errors, from 100 down to 1e-8, that the runs have reached. "
    "It is the mean over the functions with a known optimum."
)


@dataclass(frozen=True)
class Cards:
    settings: StudySettings
    grid: list[list[Cell]]
    """The cells of each function."""
    shown: list[Cell]
    """The cells of the function that the user has chosen."""
    replay: charts.Replay

    def props(self, *, settled: bool) -> Props:
        """Return the new properties of the cards' parts, by their ids."""
        if self.settings.variations:
            return self._sweep()
        # The figure of all the functions is large, so it is not drawn while the runs go on.
        functions = self._functions() if settled else _hidden("functions")
        return self._curves() | self._finals() | functions | self._targets()

    def _curves(self) -> Props:
        if not any(cell.has_median for cell in self.shown):
            return _hidden("curves")
        chart = charts.convergence(self.shown, self.settings.budget, self._colour)
        marks = charts.LINE_AND_BAND + _about_missing_lines(self.shown)
        return self._card("curves", chart, [self.shown], marks)

    def _finals(self) -> Props:
        if not any(cell.has_valid_point for cell in self.shown):
            return _hidden("finals")
        chart = charts.finals(self.shown, self._colour, self.replay)
        marks = "Each dot is one run. Box: the median and the middle 50% of runs."
        marks += _about_failed_runs(self.shown)
        click = self._click("Click a dot to watch that run.")
        return self._card("finals", chart, [self.shown], marks, click)

    def _functions(self) -> Props:
        drawn = [cells for cells in self.grid if any(cell.has_median for cell in cells)]
        if len(drawn) < 2:
            return _hidden("functions")
        chart = charts.all_functions(drawn, self.settings.budget, self._colour)
        marks = "Line: the median." + _about_missing_lines([it for row in drawn for it in row])
        if left_out := [cells[0].title for cells in self.grid if cells not in drawn]:
            marks += f" No algorithm has a median on {listed(left_out)}, so that is left out."
        props = self._card("functions", chart, drawn, marks)
        width, height = chart["layout"]["meta"]["size"]
        props["functions-card"]["style"] = {"--width": f"{width}px", "--height": f"{height}px"}
        return props

    def _targets(self) -> Props:
        known = [cells for cells in self.grid if cells[0].measure == "error"]
        cells = [cell for row in known for cell in row]
        # These targets were made for functions, whose errors fall much further than a tour's.
        has_function = any(spec.space == BOX for spec in self.settings.problem_specs)
        if not has_function or not any(cell.hits.min() <= self.settings.budget for cell in cells):
            return _hidden("targets")
        chart = charts.targets(cells, self.settings.budget, self._colour)
        return self._card("targets", chart, known, TARGETS_HINT)

    def _sweep(self) -> Props:
        if not any(cell.has_median for cell in self.shown):
            return _hidden("sweep")
        chart = charts.sweep(self.settings.study, self.shown, self._palette[0], self.replay)
        mark, marks = "point", charts.LINE_AND_BAND
        if len(self.settings.variations) == 2:
            mark, marks = "cell", "Each cell is a median."
        marks += _about_failed_runs(self.shown)
        click = self._click(f"Click a {mark} to watch {middle_run_words(self.settings.runs)}.")
        return self._card("sweep", chart, [self.shown], marks, click)

    @cached_property
    def _palette(self) -> list[str]:
        return colours(self.settings.solvers)

    def _colour(self, cell: Cell) -> str:
        return self._palette[self.settings.solvers.index(cell.setting)]

    def _click(self, invitation: str) -> str:
        """Say whether the marks can be clicked."""
        watchable = [bool(self.replay(cell, 0)) for cell in self.shown]
        if not any(watchable):
            return "These runs have too many variables or evaluations to watch."
        return invitation if all(watchable) else f"{invitation} Some runs are too large to watch."

    def _card(
        self, name: str, chart: Figure, functions: list[list[Cell]], marks: str, click: str = ""
    ) -> Props:
        """Return the properties of a card that shows these functions. `marks` explains them."""
        caption = f"{self._effort(functions)} {marks}"
        chart = titled(chart, self._title(name, functions), caption)
        chart["layout"]["uirevision"] = self._subject(name)
        return {
            name: {"figure": chart},
            f"{name}-hint": {"children": f"{marks} {click}".rstrip()},
            f"{name}-card": {"hidden": False},
        }

    def _title(self, name: str, functions: list[list[Cell]]) -> str:
        heading = HEADINGS["curves" if name == "functions" else name]
        if name == "sweep":
            swept = at_defaults(self.settings.solvers[0], self.settings.variations)
            heading += f" of {swept.label}"
        if len(functions) > 1:
            return f"{heading} on {len(functions)} functions"
        cell = functions[0][0]
        is_function = cell.problem.solution_space.kind == BOX
        return f"{heading} on {cell.title}" + (f", {cell.problem.dim}-D" if is_function else "")

    def _effort(self, functions: list[list[Cell]]) -> str:
        """Say how many runs a figure shows. A study that was stopped has fewer than it should."""
        counts = [len(cell.outcomes) for cells in functions for cell in cells]
        runs = counted(max(counts), "run")
        if min(counts) < max(counts):
            runs = f"{min(counts):,} to {runs}"
        each = "setting" if self.settings.variations else "algorithm"
        budget = counted(self.settings.budget, "evaluation")
        return f"Each {each} made {runs}, with a budget of {budget}."

    def _subject(self, name: str) -> str:
        """Return what a figure is about. Plotly keeps the user's zoom until this changes."""
        settings = self.settings
        specs = settings.problem_specs
        if name in ("curves", "finals"):
            specs = (specs[settings.show - 1],)
        across = settings.solvers if name == "finals" else settings.variations
        return repr((specs, settings.budget, [*map(str, across)]))


def _hidden(name: str) -> Props:
    return {name: {"figure": blank()}, f"{name}-card": {"hidden": True}}


def _about_missing_lines(cells: list[Cell]) -> str:
    if not any(cell.problem.constraints for cell in cells):
        return ""
    return (
        " A line starts when more than half of its runs have found a feasible point, so an "
        "algorithm may have no line."
    )


def _about_failed_runs(cells: list[Cell]) -> str:
    failed = sum(not outcome.success for cell in cells for outcome in cell.outcomes)
    if not failed:
        return ""
    return (
        f" {counted(failed, 'run')} found no {valid_point(cells)}. Such a run counts as the worst, "
        "but cannot be drawn, so some marks may be missing."
    )

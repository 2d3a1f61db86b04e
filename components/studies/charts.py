"""Draws comparisons and sweeps. A point's `customdata` is the link to its run."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ants.arrays import Floats
from ants.formatting import rounded
from ants.option import format_value
from ants.problems.problem import error_scale_of
from ants.solvers.setting import Setting
from ants.studies.cell import Cell, evaluation_grid, quartiles
from ants.studies.study import Study, Variation

from ..figures import GREY, Figure, axis, figure, plain, translucent
from .replays import median_run

Colour = Callable[[Cell], str]
Replay = Callable[[Cell, int], str]
LINE_AND_BAND = "Line: the median. Band: the middle 50% of runs."
_OUTLINE_COLOUR = "#d55e00"


def _drawn(cell: Cell, figures: Floats) -> Floats:
    """Return the numbers as they are drawn. Errors are raised to the floor of the log axis."""
    floor = error_scale_of(cell.problem).floor
    return np.maximum(figures, floor) if cell.measure == "error" else figures


def _value_axis(cells: list[Cell], title: str) -> dict[str, Any]:
    cell = cells[0]
    if cell.measure == "error":
        floor = error_scale_of(cell.problem).floor
        reaches_floor = any((other.finals < floor).any() for other in cells)
        note = f" (0 is drawn at {rounded(floor)})" if reaches_floor else ""
        return axis(f"{title} error{_in_unit(cell)}{note}", type="log")
    return axis(f"{title} value ({_better(cell)} is better)", type="linear")


def _in_unit(cell: Cell) -> str:
    return f" in {cell.unit}" if cell.unit else ""


def _better(cell: Cell) -> str:
    return "higher" if cell.problem.maximize else "lower"


def _target_line(cells: list[Cell]) -> list[dict[str, Any]]:
    """Return a line at the target if some run ends below it, because all such runs tie."""
    target = cells[0].target
    if cells[0].measure != "error" or target <= error_scale_of(cells[0].problem).floor:
        return []
    if not any((cell.finals < target).any() for cell in cells):
        return []
    return [_level(f"Errors below {rounded(target)}{cells[0].unit} tie", target)]


def _levels(cells: list[Cell]) -> list[dict[str, Any]]:
    """Return the lines at the target, and at the results of simple methods."""
    cell = cells[0]
    references = cell.problem.solution_space.references()
    heights = _drawn(cell, cell.measured(np.array([*references.values()])))
    pairs = zip(references, heights.tolist(), strict=True)
    return [*_target_line(cells), *(_level(text, height, "end") for text, height in pairs)]


def _level(text: str, height: float, side: str = "start") -> dict[str, Any]:
    label = {"text": text, "textposition": side, "yanchor": "top", "font": {"color": GREY}}
    place = {"xref": "paper", "x0": 0, "x1": 1, "y0": height, "y1": height}
    style = {"color": GREY, "dash": "dot", "width": 1}
    return {"type": "line", "line": style, "label": label, **place}


def _band(x: Any, low: Floats, high: Floats, colour: str, group: str) -> dict[str, Any]:
    known = np.isfinite(low) & np.isfinite(high)
    x = np.asarray(x)[known]
    return {
        "x": np.concatenate((x, x[::-1])),
        "y": np.concatenate((low[known], high[known][::-1])),
        "fill": "toself",
        "fillcolor": translucent(colour, 0.14),
        "mode": "none",
        "hoverinfo": "skip",
        "showlegend": False,
        "legendgroup": group,
    }


def _line(
    x: Any, y: Floats, colour: str, name: str, index: int, number_format: str
) -> dict[str, Any]:
    dash = ("solid", "dash", "dot")[index // 5 % 3]
    return {
        "x": x,
        "y": y,
        "name": plain(name),
        "legendgroup": name,
        "mode": "lines",
        "line": {"color": colour, "width": 2.5, "dash": dash},
        "hovertemplate": f"%{{y:{number_format}}} after %{{x:,}} evaluations",
    }


def convergence(cells: list[Cell], budget: int, colour: Colour) -> Figure:
    """Return each setting's median curve, with a band for the middle half of its runs."""
    grid = evaluation_grid(budget)
    bands = []
    lines = []
    for index, cell in enumerate(cells):
        low, median, high = _drawn(cell, quartiles(cell.measured(cell.progress(grid))))
        bands.append(_band(grid, low, high, colour(cell), cell.setting.label))
        lines.append(_line(grid, median, colour(cell), cell.setting.label, index, ".3g"))
    x = axis("Evaluations", range=[0, budget], exponentformat="none")
    return figure(bands + lines, x, _value_axis(cells, "Median"), shapes=_levels(cells))


def finals(cells: list[Cell], colour: Colour, replay: Replay) -> Figure:
    """Return a box plot of each setting's final results, with a dot for each run."""
    boxes, dots = [], []
    for place, cell in enumerate(cells):
        drawn = _drawn(cell, cell.finals)
        runs = np.arange(len(cell.outcomes))
        boxes.append(
            {
                "type": "box",
                "x0": place,
                "y": drawn,
                "width": 0.62,
                "boxpoints": False,
                "hoverinfo": "skip",
                "line": {"color": colour(cell), "width": 1.5},
                "fillcolor": translucent(colour(cell), 0.1),
            }
        )
        # Multiples of the golden ratio spread the dots evenly across the box.
        dots.append(
            {
                "x": place + 0.5 * (runs * 0.618 % 1 - 0.5),
                "y": drawn,
                "mode": "markers",
                "marker": {"color": colour(cell), "size": 7, "opacity": 0.8},
                "text": [
                    f"Seed {outcome.seed}: value {rounded(outcome.fun, 6)}"
                    for outcome in cell.outcomes
                ],
                "hoverinfo": "text",
                "customdata": [replay(cell, run) for run in runs.tolist()],
            }
        )
    labels = [
        plain(cell.setting.label).replace(" (", "<br>(").replace(", ", ",<br>") for cell in cells
    ]
    x = axis("", tickvals=list(range(len(cells))), ticktext=labels, showgrid=False)
    y = _value_axis(cells, "Final")
    return figure(boxes + dots, x, y, showlegend=False, shapes=_levels(cells))


def targets(cells: list[Cell], budget: int, colour: Colour) -> Figure:
    """Return the share of targets reached, averaged over the functions with a known optimum."""
    grid = evaluation_grid(budget)
    by_setting: dict[Setting, list[Cell]] = {}
    for cell in cells:
        if cell.measure == "error":
            by_setting.setdefault(cell.setting, []).append(cell)
    lines = []
    for index, (setting, setting_cells) in enumerate(by_setting.items()):
        share = np.mean([cell.share_reached(grid) for cell in setting_cells], axis=0)
        lines.append(_line(grid, share, colour(setting_cells[0]), setting.label, index, ".0%"))
    x = axis("Evaluations", type="log")
    y = axis("Targets reached", range=[0, 1.02], tickformat=".0%")
    if lines:
        return figure(lines, x, y, showlegend=True)
    note = _note("There are no targets, because the true optimum is unknown.", 0.5)
    return figure([], {"visible": False}, {"visible": False}, annotations=[note])


def _note(text: str, height: float) -> dict[str, Any]:
    return {
        "text": text,
        "xref": "paper",
        "yref": "paper",
        "x": 0.5,
        "y": height,
        "showarrow": False,
    }


def _sweep_axis(variation: Variation) -> dict[str, Any]:
    option, values = variation.option, variation.values
    title = f"{option.label} ({option.symbol})" if option.symbol else option.label
    ticks = {
        "tickvals": list(range(len(values))),
        "ticktext": [format_value(value) for value in values],
    }
    return axis(title, range=[-0.5, len(values) - 0.5], showgrid=False, **ticks)


def _default_place(variation: Variation) -> float | None:
    """Return the default's position on the axis, or None if it is outside.

    The values are evenly spaced, so a default between two of them is interpolated.
    """
    default = variation.option.default
    values = variation.values
    if default in values:
        return values.index(default)
    numbers = sorted(
        (value, index) for index, value in enumerate(values) if isinstance(value, int | float)
    )
    if isinstance(default, int | float) and numbers and numbers[0][0] < default < numbers[-1][0]:
        return float(np.interp(default, *np.array(numbers).T))
    return None


def sweep(study: Study, cells: list[Cell], colour: str, replay: Replay) -> Figure:
    """Return a curve or a heat map of the medians. A click opens the median run."""
    figures = np.full((3, len(study.settings)), np.nan)
    links, texts = np.full((2, len(study.settings)), "", dtype=object)
    for cell in cells:
        place = study.settings.index(cell.setting)
        run = median_run(cell)
        figures[:, place] = quartiles(_drawn(cell, cell.finals))
        links[place] = replay(cell, run)
        outcome = cell.outcomes[run]
        middle = f"Seed {outcome.seed}: value {rounded(outcome.fun, 6)}"
        texts[place] = f"{plain(cell.setting.label)}<br>The median run<br>{middle}"
    points = {"customdata": links, "hovertext": texts}
    if len(study.variations) == 2:
        return _heat_map(study.variations, cells[0], figures[1], points)
    (variation,) = study.variations
    x = np.arange(len(links))
    line = {"x": x, "y": figures[1], "mode": "lines+markers", "hoverinfo": "text", **points}
    line |= {"line": {"color": colour, "width": 2.5}, "marker": {"size": 11}}
    data = [_band(x, figures[0], figures[2], colour, ""), line]
    y = _value_axis(cells, "Median final")
    marks = _default_marks([variation])
    marks["shapes"] = marks.get("shapes", []) + _levels(cells)
    return figure(data, _sweep_axis(variation), y, showlegend=False, **marks)


def _heat_map(
    variations: Sequence[Variation], cell: Cell, medians: Floats, points: dict[str, Any]
) -> Figure:
    across, up = variations

    def grid(flat: Any) -> Any:
        return np.reshape(flat, (len(across.values), len(up.values))).T

    is_log = cell.measure == "error"
    labels = [rounded(median, 2) if np.isfinite(median) else "" for median in medians]
    # Medians that reach the target tie, so they get the same colour.
    shades = np.log10(np.maximum(medians, cell.target)) if is_log else medians
    title = f"Median error{_in_unit(cell)},<br>as a power of 10" if is_log else "Median value"
    data = {
        "type": "heatmap",
        "z": grid(shades),
        "text": grid(labels),
        "texttemplate": "%{text}" if len(medians) <= 120 else "",
        "colorscale": [[0, "#17496e"], [0.5, "#6fa3c7"], [1, "#eef3f7"]],
        "reversescale": cell.problem.maximize and not is_log,
        "colorbar": {"title": {"text": title}, "thickness": 12, "outlinewidth": 0},
        "hoverinfo": "text",
        "xgap": 2,
        "ygap": 2,
        **{name: grid(flat) for name, flat in points.items()},
    }
    return figure([data], _sweep_axis(across), _sweep_axis(up), **_default_marks(variations))


def _default_marks(variations: Sequence[Variation]) -> dict[str, Any]:
    """Return the parts of the layout that mark the default setting."""
    places = [place for variation in variations if (place := _default_place(variation)) is not None]
    defaults = ", ".join(
        f"{variation.option.name} = {format_value(variation.option.default)}"
        for variation in variations
    )
    margin = {"l": 10, "r": 14, "t": 30, "b": 10}
    if len(places) < len(variations):
        note = _note(f"The default ({defaults}) is not in this figure", 1) | {"yanchor": "bottom"}
        return {"annotations": [note], "margin": margin}
    x, y = places[0], places[-1]
    shape: dict[str, Any]
    if len(places) == 1:
        shape = {"type": "line", "x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper"}
        shape["line"] = {"color": GREY, "dash": "dash"}
    else:
        shape = {"type": "rect", "x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
        shape["line"] = {"color": _OUTLINE_COLOUR, "width": 3}
    text = f"{'Outline' if len(places) > 1 else 'Dashed line'}: the default ({defaults})"
    note = _note(text, 1) | {"xref": "x", "x": x, "yanchor": "bottom"}
    return {"shapes": [shape], "annotations": [note], "margin": margin}

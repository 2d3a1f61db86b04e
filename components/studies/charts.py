"""Draws comparisons and sweeps. A point's `customdata` is the link to its run."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ants.common.arrays import Floats
from ants.common.formatting import rounded
from ants.problems.problem import error_scale_of
from ants.solvers.setting import Setting
from ants.studies.cell import Cell, evaluation_grid, precision_of, quartiles, valid_point
from ants.studies.precision import Precision, told_apart
from ants.studies.study import Study, Variation
from ants.studies.sweeps import place_of

from ..figures import GREY, Figure, axis, figure, plain, translucent, wrapped
from .replays import middle_runs

Colour = Callable[[Cell], str]
Replay = Callable[[Cell, int], str]
LINE_AND_BAND = "Line: the median. Band: the middle 50% of runs."
_OUTLINE_COLOUR = "#d55e00"
_MAX_PANELS_IN_A_ROW = 3
_PANEL_SIZE = (320, 210)
"""The room for each function in the figure of all the functions, in pixels."""


def _drawn(cell: Cell, figures: Floats) -> Floats:
    """Return the numbers as they are drawn. Errors are raised to the floor of the log axis."""
    floor = error_scale_of(cell.problem).floor
    return np.maximum(figures, floor) if cell.measure == "error" else figures


def _value_axis(cells: list[Cell], title: str, *, in_a_panel: bool = False) -> dict[str, Any]:
    cell = cells[0]
    gap = "\n" if in_a_panel else " "
    if cell.measure == "error":
        floor = error_scale_of(cell.problem).floor
        reaches_floor = any((other.finals < floor).any() for other in cells)
        note = f"{gap}(0 is drawn at {rounded(floor)})" if reaches_floor else ""
        return axis(f"{title} error{_in_unit(cell)}{note}", type="log")
    return axis(
        f"{title} value{gap}({_better(cell)} is better)", type="linear", separatethousands=True
    )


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


def _curves(cells: list[Cell], budget: int, colour: Colour) -> tuple[list[Any], list[Any]]:
    """Return each setting's band for the middle half of its runs, and then each median curve."""
    grid = evaluation_grid(budget)
    number_format = f".{precision_of(cells).digits}~g"
    bands = []
    lines = []
    for index, cell in enumerate(cells):
        low, median, high = _drawn(cell, quartiles(cell.measured(cell.progress(grid))))
        bands.append(_band(grid, low, high, colour(cell), cell.label))
        lines.append(_line(grid, median, colour(cell), cell.label, index, number_format))
    return bands, lines


def _evaluations_axis(budget: int) -> dict[str, Any]:
    return axis("Evaluations", range=[0, budget], exponentformat="none")


def convergence(cells: list[Cell], budget: int, colour: Colour) -> Figure:
    """Return each setting's median curve, with a band for the middle half of its runs."""
    bands, lines = _curves(cells, budget, colour)
    y = _value_axis(cells, "Median")
    return figure(
        bands + lines, _evaluations_axis(budget), y, shapes=_levels(cells), showlegend=True
    )


def all_functions(functions: list[list[Cell]], budget: int, colour: Colour) -> Figure:
    """Return the median curves of several functions, each in a panel with its own axes."""
    rows = math.ceil(len(functions) / _MAX_PANELS_IN_A_ROW)
    columns = math.ceil(len(functions) / rows)
    data: list[Any] = []
    axes: dict[str, Any] = {}
    titles = []
    for index, cells in enumerate(functions):
        number = str(index + 1) if index else ""
        lines = _curves(cells, budget, colour)[1]
        for line in lines:
            is_new = all(other["name"] != line["name"] for other in data)
            data.append(line | {"xaxis": f"x{number}", "yaxis": f"y{number}", "showlegend": is_new})
        is_lowest = index + columns >= len(functions)
        axes[f"xaxis{number}"] = _evaluations_axis(budget) | ({} if is_lowest else {"title": {}})
        axes[f"yaxis{number}"] = _value_axis(cells, "Median", in_a_panel=True)
        if cells[0].measure == "error":
            axes[f"yaxis{number}"] |= _sparse_ticks(lines)
        place = {"xref": f"x{number} domain", "yref": f"y{number} domain", "yanchor": "bottom"}
        titles.append(_note("<br>".join(wrapped(cells[0].title, 32, 2)), 1) | place)
    width, height = _PANEL_SIZE
    return figure(
        data,
        {},
        {},
        grid={
            "rows": rows,
            "columns": columns,
            "pattern": "independent",
            "xgap": 0.36,
            "ygap": 0.33,
        },
        annotations=titles,
        showlegend=True,
        legend={"orientation": "h", "x": 0, "y": 0, "yref": "container", "yanchor": "bottom"},
        margin={"l": 10, "r": 14, "t": 40, "b": 10},
        meta={"size": (max(columns * width, 800), rows * height + 100)},
        **axes,
    )


def _sparse_ticks(lines: list[Any]) -> dict[str, str]:
    """On about one decade, Plotly would label every digit. A panel has room for 1, 2 and 5."""
    heights = np.concatenate([line["y"] for line in lines])
    heights = heights[np.isfinite(heights)]
    return {"dtick": "D2"} if len(heights) and 4 < heights.max() / heights.min() < 100 else {}


def _run_texts(cell: Cell, precision: Precision) -> list[str]:
    """Return each run's seed and value, with its error if that is another number."""
    texts = []
    for outcome, final in zip(cell.outcomes, cell.finals.tolist(), strict=True):
        error = "" if final == outcome.fun else f" (error {rounded(final)}{cell.unit})"
        result = f"value {precision.text(outcome.fun)}{error}"
        if not outcome.success:
            result = f"no {valid_point([cell])}"
        texts.append(f"Seed {outcome.seed}: {result}")
    return texts


def _precision_of_runs(cells: list[Cell]) -> Precision:
    return Precision([outcome.fun for cell in cells for outcome in cell.outcomes], least=6)


def _box(cell: Cell, place: int, colour: str) -> dict[str, Any]:
    """Return a box with the quartiles of all the runs, as the table and the curves have them.

    Plotly's own quartiles would leave out the runs that found no valid point. If a quartile is
    such a run, only the median is drawn, and if the median is one, nothing is.
    """
    low, median, high = _drawn(cell, quartiles(cell.finals))
    drawn = _drawn(cell, cell.finals[np.isfinite(cell.finals)])
    marks = [median] * 5
    if np.isfinite([low, high]).all():
        marks = [drawn.min(), low, median, high, drawn.max()]
    names = ("lowerfence", "q1", "median", "q3", "upperfence")
    return {
        "type": "box",
        "x": [place],
        **{name: [float(mark)] for name, mark in zip(names, marks, strict=True)},
        "width": 0.62,
        "boxpoints": False,
        "hoverinfo": "skip",
        "line": {"color": colour, "width": 1.5},
        "fillcolor": translucent(colour, 0.1),
    }


def _box_label(cell: Cell) -> str:
    label = plain(cell.label).replace(" (", "<br>(").replace(", ", ",<br>")
    drawn = sum(outcome.success for outcome in cell.outcomes)
    if drawn == len(cell.outcomes):
        return label
    kind = "feasible" if cell.infeasible_runs else "valid"
    return f"{label}<br>{drawn:,} of {len(cell.outcomes):,}<br>{kind}"


def finals(cells: list[Cell], colour: Colour, replay: Replay) -> Figure:
    """Return a box plot of each setting's final results, with a dot for each run."""
    precision = _precision_of_runs(cells)
    boxes, dots = [], []
    for place, cell in enumerate(cells):
        runs = np.arange(len(cell.outcomes))
        if cell.has_median:
            boxes.append(_box(cell, place, colour(cell)))
        # Multiples of the golden ratio spread the dots evenly across the box.
        dots.append(
            {
                "x": place + 0.5 * (runs * 0.618 % 1 - 0.5),
                "y": _drawn(cell, cell.finals),
                "mode": "markers",
                "marker": {"color": colour(cell), "size": 7, "opacity": 0.8},
                "text": _run_texts(cell, precision),
                "hoverinfo": "text",
                "customdata": [replay(cell, run) for run in runs.tolist()],
            }
        )
    x = _axis_of_names("", [*map(_box_label, cells)])
    y = _value_axis(cells, "Final")
    return figure(boxes + dots, x, y, showlegend=False, shapes=_levels(cells))


def _axis_of_names(title: str, names: list[str]) -> dict[str, Any]:
    ticks = {"tickvals": list(range(len(names))), "ticktext": names}
    return axis(title, range=[-0.5, len(names) - 0.5], showgrid=False, **ticks)


def targets(cells: list[Cell], budget: int, colour: Colour) -> Figure:
    """Return the share of targets reached, averaged over the functions with a known optimum."""
    grid = evaluation_grid(budget)
    by_setting: dict[Setting, list[Cell]] = {}
    for cell in cells:
        if cell.measure == "error":
            by_setting.setdefault(cell.setting, []).append(cell)
    lines = []
    for index, setting_cells in enumerate(by_setting.values()):
        first = setting_cells[0]
        share = np.mean([cell.share_reached(grid) for cell in setting_cells], axis=0)
        lines.append(_line(grid, share, colour(first), first.label, index, ".0%"))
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
    option = variation.option
    title = f"{option.label} ({option.symbol})" if option.symbol else option.label
    return _axis_of_names(title, [plain(variation.label_of(it)) for it in variation.ordered])


def _default_place(variation: Variation) -> float | None:
    """Return the default's position on the axis, or None if it is outside.

    The values are evenly spaced, so a default between two of them is interpolated.
    """
    default = variation.option.default
    values = variation.ordered
    if default in values:
        return values.index(default)
    numbers = [(it, index) for index, it in enumerate(values) if isinstance(it, int | float)]
    if isinstance(default, int | float) and numbers and numbers[0][0] < default < numbers[-1][0]:
        return float(np.interp(default, *np.array(numbers).T))
    return None


def _median_text(cell: Cell, of_medians: Precision, of_runs: Precision) -> str:
    """Return the label of a sweep's point: its median, and then the run that a click opens."""
    median = f"Median {cell.measure} {of_medians.text(cell.median)}{cell.unit}"
    middle = middle_runs(cell)
    better, *worse = told_apart(cell.finals[middle].tolist())
    if not cell.has_median:
        lines = [f"No median: at least half of the runs found no {valid_point([cell])}"]
    elif worse and worse != [better]:
        between = f"Halfway between two runs, {better}{cell.unit} and {worse[0]}{cell.unit}"
        lines = [median, between, "The better of the two:"]
    else:
        lines = [median]
    run = _run_texts(cell, of_runs)[middle[0]]
    return "<br>".join([plain(cell.label), *lines, run])


def sweep(study: Study, cells: list[Cell], colour: str, replay: Replay) -> Figure:
    """Return a curve or a heat map of the medians. A click opens a middle run."""
    shape = [len(variation.values) for variation in study.variations]
    figures = np.full((*shape, 3), np.nan)
    links, texts = np.full((2, *shape), "", dtype=object)
    precisions = precision_of(cells), _precision_of_runs(cells)
    for cell in cells:
        place = tuple(place_of(cell))
        figures[place] = quartiles(cell.finals)
        links[place] = replay(cell, middle_runs(cell)[0])
        texts[place] = _median_text(cell, *precisions)
    # Plotly wants a row for each value of the upright axis, so the arrays are transposed.
    points = {"customdata": links.T, "hovertext": texts.T}
    if len(study.variations) == 2:
        return _heat_map(cells, figures.T[1], points)
    (variation,) = study.variations
    low, median, high = _drawn(cells[0], figures.T)
    x = np.arange(len(links))
    line = {"x": x, "y": median, "mode": "lines+markers", "hoverinfo": "text", **points}
    line |= {"line": {"color": colour, "width": 2.5}, "marker": {"size": 11}}
    data = [_band(x, low, high, colour, ""), line]
    y = _value_axis(cells, "Median final")
    marks = _default_marks([variation])
    marks["shapes"] = marks.get("shapes", []) + _levels(cells)
    return figure(data, _sweep_axis(variation), y, showlegend=False, **marks)


def _heat_map(cells: list[Cell], medians: Floats, points: dict[str, Any]) -> Figure:
    cell = cells[0]
    across, up = cell.variations
    is_log = cell.measure == "error"
    precision = precision_of(cells)
    labels = [[precision.text(it) if np.isfinite(it) else "" for it in row] for row in medians]
    # Medians that reach the target tie, so they get the same colour.
    shades = np.log10(np.maximum(medians, cell.target)) if is_log else medians
    title = f"Median error{_in_unit(cell)},<br>as a power of 10" if is_log else "Median value"
    data = {
        "type": "heatmap",
        "z": shades,
        "text": labels,
        "texttemplate": "%{text}" if medians.size <= 120 else "",
        "colorscale": [[0, "#17496e"], [0.5, "#6fa3c7"], [1, "#eef3f7"]],
        "reversescale": cell.problem.maximize and not is_log,
        "colorbar": {"title": {"text": title}, "thickness": 12, "outlinewidth": 0},
        "hoverinfo": "text",
        "xgap": 2,
        "ygap": 2,
        **points,
    }
    return figure([data], _sweep_axis(across), _sweep_axis(up), **_default_marks([across, up]))


def _default_marks(variations: Sequence[Variation]) -> dict[str, Any]:
    """Return the parts of the layout that mark the default setting."""
    places = [place for variation in variations if (place := _default_place(variation)) is not None]
    defaults = ", ".join(
        f"{variation.option.name} = {variation.label_of(variation.option.default)}"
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
    note = _note(text, 1) | {"yanchor": "bottom"}
    return {"shapes": [shape], "annotations": [note], "margin": margin}

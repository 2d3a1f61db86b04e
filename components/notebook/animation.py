"""Provides `animate`, which shows the player of a replay file for any Python function."""

import mimetypes
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from flask import Flask

from ants import benchmark
from ants.common.errors import InputError
from ants.common.option import Option
from ants.problems.space import BOX
from ants.runs.limits import SEED
from ants.runs.scipy_style import as_problem
from ants.solvers.setting import AnySolver, listed, settings_of

from ..forms.link import Link
from ..player.cached_run import CachedRun
from ..player.plan import plan
from ..player.replay import replay_page
from ..player.replay_packs import ReplayPacks
from ..player.settings import MAX_PANELS, WATCH_BUDGET, WatchSettings
from ..serving.store import Store
from ..views import view_of
from ..views.stored_grids import WHOLE_GRID, Grids
from .frames import framed
from .recorded import PythonProblemSpec, Recorded

LANDSCAPE = Option("landscape", "Landscape", int, 65_536, 150, 10**9)
_OTHER_MEDIA = (".pdf", ".eps", ".pptx", ".webp", ".apng", ".mkv")
"""These are not web pages either, and `mimetypes` may not call them images or videos."""


@dataclass(frozen=True)
class Animation:
    html: str = field(repr=False)
    landscape_calls: int
    """This many points were evaluated to draw the landscape, besides those of the runs."""

    def save(self, path: str | Path) -> None:
        """Write one HTML file that plays with no server."""
        kind = mimetypes.guess_type(Path(path).name)[0] or ""
        if kind.startswith(("image/", "video/")) or Path(path).suffix.lower() in _OTHER_MEDIA:
            raise InputError(
                f"save writes an HTML page, so it cannot write {Path(path).name}. "
                "Give it a name that ends in .html. For a GIF, an MP4 or a picture, open the run "
                "in the dashboard and choose Export. `formicarium --plugin FILE` loads your own "
                "function there."
            )
        Path(path).expanduser().write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        frame = framed(self.html, height=680)
        if not self.landscape_calls:
            return frame
        cost = f"The landscape took {self.landscape_calls:,} extra calls. landscape= lowers that."
        return frame + f"<small>{cost}</small>"


def animate(
    fun: Callable[..., Any] | str,
    bounds: Any = None,
    solver: "AnySolver | Sequence[AnySolver]" = "api",
    budget: int = 10_000,
    seed: int = 1,
    *,
    vectorized: bool = False,
    args: Any = (),
    maximize: bool = False,
    constraints: Any = (),
    integrality: Any = None,
    landscape: int = LANDSCAPE.default,
    explain: bool = False,
) -> Animation:
    """Return a player that shows algorithms at work on a function of up to 100 variables.

    It also shows tours of up to 300 cities, from `ants.tsp`.

    Args:
        fun: The name of a benchmark, a `Problem`, or a function as for `ants.minimize`.
        bounds: A (low, high) pair for each variable. Equal ends hold a variable fixed.
        solver: An algorithm, or a list of up to four that race each other.
        budget, seed, vectorized, args, maximize, constraints, integrality: As in `ants.minimize`.
        landscape: The most extra evaluations that drawing your function may take.
        explain: If True, Explain works in the player. This makes it several times as large.

    Returns:
        The player. A notebook shows it, and `save("run.html")` writes it as a web page.

    Raises:
        ValueError: If an argument is wrong, or more than 100 variables are free.

    Example:
        >>> import formicarium
        >>> player = formicarium.animate("rastrigin", solver=["api", "gaco"], budget=200)
    """
    function = benchmark(fun) if isinstance(fun, str) else fun
    problem = as_problem(
        function,
        bounds,
        vectorized=vectorized,
        args=args,
        maximize=maximize,
        integrality=integrality,
    )
    problem = problem.with_constraints(constraints).free_part()
    if problem.dim > (most := view_of(problem).max_dim):
        kind = problem.solution_space.kind
        advice = " Equal ends hold the others fixed." if kind == BOX else ""
        raise InputError(f"animate shows {most} {kind.parts} at most, not {problem.dim}.{advice}")
    solvers = tuple(settings_of(listed(solver)))
    if not 1 <= len(solvers) <= MAX_PANELS:
        raise InputError(f"animate takes 1 to {MAX_PANELS} solvers, not {len(solvers)}.")
    recorded = Recorded(problem)
    max_calls = LANDSCAPE.read(landscape)
    shown = problem if problem.built_in else recorded.problem()
    settings = WatchSettings(
        PythonProblemSpec(problem=shown),
        solvers,
        SEED.read(seed),
        WATCH_BUDGET.read(budget),
        seeds=0,
    )
    if settings.budget > settings.max_budget():
        raise InputError(f"These solvers allow a budget of {settings.max_budget():,} at most.")
    store = Store(Flask(__name__))
    grids = Grids()
    runs = [CachedRun(store, panel) for panel in settings.panels()]
    for run in runs:
        run.history()
    calls_of_runs = recorded.calls
    if not problem.built_in:
        view = settings.view
        if problem.finishes_each_point:  # Its constraints may need the function at their own grid.
            max_calls = 2 * max_calls // 3
        size = max(n for n in range(2, WHOLE_GRID + 1) if view.points_of_a_grid(n) <= max_calls)
        grids = Grids(size, closer=False)
        for grid in islice(view.whole_grids(size), 1):  # The other scales use the same points.
            view.packed_grid(grid.request)
        recorded.closed = True
    player_plan = plan(settings, Link([("explain", str(explain))]))
    packs = ReplayPacks(store, settings, runs, player_plan["view"], grids)
    page = replay_page(player_plan, packs, None)
    return Animation(page, recorded.calls - calls_of_runs)

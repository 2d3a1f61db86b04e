"""Tables, progress and JSON on a terminal. Nothing that is printed is read as markup."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Table

from ..formatting import printable
from ..studies.tables import Grid
from ..version import __version__


def say(text: str) -> None:
    print(printable(text))


def warn(text: str) -> None:
    print(printable(f"ants: warning: {text}"), file=sys.stderr)


def show_json(data: dict[str, Any]) -> None:
    """Print the data as JSON, together with the version that computed it."""
    print(json.dumps(data | {"version": __version__}, indent=1, allow_nan=False))


def show_table(grid: Grid, text_columns: int) -> None:
    console = Console(markup=False, emoji=False, width=None if sys.stdout.isatty() else 200)
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for column, title in enumerate(grid[0]):
        table.add_column(
            title, justify="left" if column < text_columns else "right", overflow="fold"
        )
    for row in grid[1:]:
        table.add_row(*map(printable, row))
    with console.capture() as captured:
        console.print(table)
    say("\n".join(line.rstrip() for line in captured.get().splitlines()))


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar on standard error, so that standard output can be piped."""
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), redirect_stdout=False) as bar:
        task = bar.add_task("Runs", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)

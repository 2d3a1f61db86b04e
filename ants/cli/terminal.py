"""Tables and JSON on a terminal. Nothing that is printed is read as markup."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from ..common.formatting import printable
from ..studies.tables import Grid
from ..version import __version__

_JSON_TO_PRINT: list[str] = []


def say(text: str) -> None:
    print(printable(text))


def warn(text: str) -> None:
    print(printable(f"ants: warning: {text}"), file=sys.stderr)


def show_json(data: dict[str, Any]) -> None:
    """Have `printing_only_json` print the data, together with the version that computed it."""
    _JSON_TO_PRINT.append(json.dumps(data | {"version": __version__}, indent=1, allow_nan=False))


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
def printing_only_json() -> Iterator[None]:
    """Send all printing to standard error, also that of workers. Print the JSON at the end."""
    sys.stdout.flush()
    original = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        sys.stdout.flush()
        os.dup2(original, 1)
        os.close(original)
        while _JSON_TO_PRINT:
            print(_JSON_TO_PRINT.pop(0))

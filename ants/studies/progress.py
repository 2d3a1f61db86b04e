"""Shows how many runs of a study have finished."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = Callable[[int, int], None]
"""It is called with the number of finished runs and the total."""


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Show a progress bar on standard error, so that standard output can be piped."""
    from rich import progress
    from rich.console import Console

    columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
    # In a notebook, Rich would need ipywidgets for its own kind of display.
    console = Console(stderr=True, force_jupyter=False)
    with progress.Progress(*columns, console=console, redirect_stdout=False) as bar:
        task = bar.add_task("Runs", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)

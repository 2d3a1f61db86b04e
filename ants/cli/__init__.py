"""The command line: `python -m ants`, or `ants` once installed."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path

from ..common.errors import InputError, describe, place_of
from ..own_code.plugins import LOADED, load_plugin
from ..studies import StudyError
from .arguments import parser
from .terminal import printing_only_json

_OUTPUTS = ("csv", "markdown", "latex", "ioh")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code: 2 for bad settings, and 1 if a run fails."""
    arguments = parser().parse_args(_joined(sys.argv[1:] if argv is None else argv))
    try:
        with printing_only_json() if arguments.json else nullcontext():
            _load_plugins(arguments)
            arguments.command(arguments)
    except KeyboardInterrupt:
        return _fail("The command was interrupted.", 130)
    except BrokenPipeError:
        return 1
    except Exception as error:
        if LOADED and place_of(error) and not isinstance(error, StudyError):
            return _fail(describe(error), 1)
        if isinstance(error, InputError | OSError | RuntimeError):
            return _fail(str(error), 1 if isinstance(error, RuntimeError) else 2)
        raise
    return 0


def _load_plugins(arguments: Namespace) -> None:
    """Load the plugins. If one changes the working folder, the flags still mean the same files."""
    paths = (*arguments.early_plugin, *arguments.plugin)
    folder = Path.cwd()
    for path in paths:
        load_plugin(path if Path.cwd() == folder else folder / Path(path).expanduser())
    if Path.cwd() != folder:
        given = vars(arguments)
        given |= {name: str(folder / given[name]) for name in _OUTPUTS if given.get(name)}
        given["cities"] = [folder / Path(file).expanduser() for file in given.get("cities", ())]


def _joined(argv: Sequence[str]) -> list[str]:
    """Join `--box` and `--formula` to their values with "=".

    Otherwise argparse would mistake the -5..5 of `--box -5..5` for a flag.
    """
    joined: list[str] = []
    for argument in argv:
        if joined and joined[-1] in ("--box", "--formula") and not argument.startswith("--"):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    return joined


def _fail(message: str, code: int) -> int:
    print(f"ants: {message}", file=sys.stderr)
    return code

"""The flags of each command. Values stay text here, and are checked where the page's are."""

from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

from ..checking import cases
from ..runs.limits import BUDGET, DIMENSION, ROTATE, SEED, SHIFT
from ..studies.findings import TARGET
from ..studies.study import RUNS
from ..version import __version__
from . import commands
from .check import check

_PLUGIN = "Load your own algorithm or function from this Python file."
_SOLVER = "The algorithm and its parameters, such as api or api:ants=5,sites=1."
_DEFAULT = "Default: %(default)s"


def parser() -> ArgumentParser:
    root = ArgumentParser(prog="ants", description="Run and compare ant-colony optimisers.")
    root.add_argument(
        "--plugin", action="append", default=[], dest="early_plugin", metavar="FILE", help=_PLUGIN
    )
    root.add_argument("--version", action="version", version=f"Formicarium {__version__}")
    subparsers = root.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, action: Callable[[Any], None], *, plugins: bool = True
    ) -> ArgumentParser:
        subparser = subparsers.add_parser(name, help=action.__doc__, description=action.__doc__)
        subparser.set_defaults(command=action, plugin=[])
        subparser.add_argument("--json", action="store_true", help="Print the result as JSON.")
        if plugins:
            subparser.add_argument("--plugin", action="append", metavar="FILE", help=_PLUGIN)
        return subparser

    command("list", commands.list_all)

    run = _with_problem(command("run", commands.run))
    run.add_argument("--solver", default="api", help=f"{_SOLVER} {_DEFAULT}")

    compare = _with_study(command("compare", commands.compare), runs=30)
    compare.add_argument(
        "--solver",
        action="append",
        help=f"{_SOLVER} Use this flag once for each algorithm. Default: the ant algorithms "
        "that can search the problem",
    )

    sweep = _with_study(command("sweep", commands.sweep), runs=10)
    sweep.add_argument("--solver", default="api", help=f"{_SOLVER} {_DEFAULT}")
    sweep.add_argument(
        "--vary",
        action="append",
        required=True,
        metavar="NAME=A,B,C",
        help="A parameter and the values to try. Use this flag twice to vary two parameters.",
    )

    add = command("check", check, plugins=False).add_argument
    add("files", nargs="+", metavar="FILE", help="A Python file with your own algorithm.")
    for option in (cases.BUDGET, cases.SECONDS):
        add(f"--{option.name}", default=option.default, help=f"{option.help} {_DEFAULT}")

    papers = _with_workers(command("papers", commands.papers))
    papers.add_argument(
        "name",
        nargs="?",
        help="The paper: api, acorses, gaco, icac or lifecycle. Default: all five",
    )
    papers.add_argument(
        "--quick", action="store_true", help="Rerun only a few of the shorter experiments."
    )
    return root


def _with_problem(subparser: ArgumentParser) -> ArgumentParser:
    add = subparser.add_argument
    add(
        "--function",
        action="append",
        default=[],
        metavar="NAME",
        help="The name of a built-in function or set of cities. `ants list` shows the names.",
    )
    add(
        "--cities",
        action="append",
        default=[],
        metavar="FILE",
        help="Your own cities, as a TSPLIB file or a table. The shortest tour is searched.",
    )
    add(
        "--formula",
        action="append",
        default=[],
        metavar="TEXT",
        help="Your own function, written as a formula such as 'x^2 + 3sin(y)'.",
    )
    add(
        "--subject-to",
        action="append",
        default=[],
        metavar="TEXT",
        help="A constraint, such as 'x^2 + y^2 <= 1'. Use this flag once for each constraint.",
    )
    add(
        "--box",
        help="The range to search. Write -5..5 for all variables, or '-5..10;0..15' for each in "
        "turn. Default: the function's own box, or -5..5 for a formula",
    )
    add("--goal", default="min", help="Write min to minimise a formula, or max to maximise it.")
    add("--dim", help=DIMENSION.help)
    add("--shift", metavar="SEED", help=SHIFT.help)
    add("--rotate", metavar="SEED", help=ROTATE.help)
    add("--seed", default=SEED.default, help=f"{SEED.help} {_DEFAULT}")
    add("--budget", default=BUDGET.default, help=f"{BUDGET.help} {_DEFAULT}")
    return subparser


def _with_study(subparser: ArgumentParser, runs: int) -> ArgumentParser:
    add = _with_workers(_with_problem(subparser)).add_argument
    add("--runs", default=runs, help=f"{RUNS.help} {_DEFAULT}")
    add("--target", default=TARGET.default, help=f"{TARGET.help} {_DEFAULT}")
    add("--csv", metavar="FILE", help="Save the result of every run in this CSV file.")
    add("--markdown", metavar="FILE", help="Save the table of results in this Markdown file.")
    add("--latex", metavar="FILE", help="Save the table of results in this LaTeX file.")
    add("--ioh", metavar="DIR", help="Save the runs in this folder, in the IOHprofiler format.")
    return subparser


def _with_workers(subparser: ArgumentParser) -> ArgumentParser:
    subparser.add_argument(
        "--workers",
        metavar="N",
        help="The number of processes to use. Default: up to one for each core",
    )
    subparser.add_argument(
        "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
    )
    return subparser

"""The flags of each command. Values stay text here, and are checked where the page's are."""

from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

from ..limits import BUDGET, DIMENSION, ROTATE, SEED, SHIFT
from ..studies.findings import TARGET
from ..studies.study import RUNS
from . import commands

_PLUGIN = "a Python file with a solver or an objective of your own"
_SOLVER = "such as api, or api:ants=5,sites=1"


def parser() -> ArgumentParser:
    root = ArgumentParser(prog="ants", description="Run and compare ant-colony optimisers.")
    root.add_argument(
        "--plugin", action="append", default=[], dest="early_plugin", metavar="FILE", help=_PLUGIN
    )
    branches = root.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, action: Callable[[Any], None]) -> ArgumentParser:
        branch = branches.add_parser(name, help=action.__doc__, description=action.__doc__)
        branch.set_defaults(command=action)
        branch.add_argument("--json", action="store_true", help="print JSON")
        branch.add_argument("--plugin", action="append", default=[], metavar="FILE", help=_PLUGIN)
        return branch

    command("list", commands.list_all)

    run = _with_problem(command("run", commands.run))
    run.add_argument("--solver", default="api", help=_SOLVER)

    compare = _with_study(command("compare", commands.compare), runs=30)
    compare.add_argument(
        "--solver",
        action="append",
        help=f"{_SOLVER}; repeat it. By default the five ant algorithms",
    )

    sweep = _with_study(command("sweep", commands.sweep), runs=10)
    sweep.add_argument("--solver", default="api", help=_SOLVER)
    sweep.add_argument(
        "--vary", action="append", required=True, metavar="NAME=A,B,C", help="once or twice"
    )

    papers = _with_workers(command("papers", commands.papers))
    papers.add_argument("name", nargs="?", help="api, acorses, gaco, icac or lifecycle; else all")
    papers.add_argument("--quick", action="store_true", help="a subset that takes under a minute")
    return root


def _with_problem(branch: ArgumentParser) -> ArgumentParser:
    add = branch.add_argument
    add("--function", action="append", default=[], metavar="NAME", help="a name from `ants list`")
    add("--formula", action="append", default=[], metavar="TEXT", help="such as 'x^2 + 3sin(y)'")
    add("--box", help="such as -5..5, or '-5..10;0..15'. A formula's default is -5..5")
    add("--goal", default="min", help="min or max, for a formula")
    add("--dim", help=DIMENSION.help)
    add("--shift", metavar="SEED", help=SHIFT.help)
    add("--rotate", metavar="SEED", help=ROTATE.help)
    add("--seed", default=SEED.default, help=f"{SEED.help} Default: %(default)s")
    add("--budget", default=BUDGET.default, help=f"{BUDGET.help} Default: %(default)s")
    return branch


def _with_study(branch: ArgumentParser, runs: int) -> ArgumentParser:
    add = _with_workers(_with_problem(branch)).add_argument
    add("--runs", default=runs, help=f"{RUNS.help} Default: %(default)s")
    add("--target", default=TARGET.default, help=f"{TARGET.help} Default: %(default)s")
    add("--csv", metavar="FILE", help="write every run")
    add("--markdown", metavar="FILE", help="write the table")
    add("--latex", metavar="FILE", help="write the table")
    add("--ioh", metavar="DIR", help="write the IOHprofiler format")
    return branch


def _with_workers(branch: ArgumentParser) -> ArgumentParser:
    branch.add_argument("--workers", metavar="N", help="processes; by default one for each core")
    branch.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    return branch

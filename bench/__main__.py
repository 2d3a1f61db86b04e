"""Runs the benchmarks, and prints each one's method and its table of figures."""

from argparse import ArgumentParser
from importlib import import_module
from inspect import getdoc

PARTS = ("solvers", "player", "tours", "plugins", "processor", "studies", "classroom", "memory")


def main() -> int:
    parser = ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of: {', '.join(PARTS)}")
    parts, failed = parser.parse_args().parts or PARTS, False
    if unknown := set(parts) - set(PARTS):
        parser.error(f"there is no part named {unknown.pop()}")
    for part in parts:
        module = import_module(f"bench.{part}")
        print(f"\n## {part.title()}\n\n{getdoc(module)}")
        print(f"\n| {part.title()} | Measured | Target | Distance | Floor |\n|---|--:|--:|--:|--:|")
        for figure in module.figures():
            print(figure, flush=True)
            failed |= figure.failed
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())

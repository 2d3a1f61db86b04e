"""What the benchmarks have in common."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import psutil

from ants.common.formatting import rounded

ANTS = ("api", "acorses", "gaco", "icac", "lifecycle")


@dataclass(frozen=True)
class Figure:
    """A measured figure. `least` or `most` is its target, if it has one."""

    what: str
    value: float
    unit: str = ""
    least: float | None = None
    most: float | None = None
    floor: float | None = None
    """The benchmark fails if the figure is worse than this. The default is the target."""

    def _shortfall(self, limit: float) -> float:
        """Return how much worse than a limit the figure is. A better figure gives less than 0."""
        return limit - self.value if self.least is not None else self.value - limit

    @property
    def _target(self) -> float | None:
        return self.most if self.least is None else self.least

    @property
    def failed(self) -> bool:
        if self._target is None:
            return False
        return self._shortfall(self._target if self.floor is None else self.floor) > 0

    def __str__(self) -> str:
        """Return a row of a Markdown table."""
        cells = [self.what, f"{rounded(self.value)} {self.unit}".strip(), "", "", ""]
        if (target := self._target) is not None:
            sign = "≤" if self.least is None else "≥"
            floor = f"{sign} {target if self.floor is None else self.floor:,g}"
            if self.failed:
                floor += ", **failed**"
            cells[2:] = [f"{sign} {target:,g}", self._distance(target), floor]
        return f"| {' | '.join(cells)} |"

    def _distance(self, target: float) -> str:
        shortfall = self._shortfall(target)
        if shortfall == 0:
            return "met"
        size = f"{abs(shortfall) / target:.0%}" if target else rounded(abs(shortfall))
        return f"**missed by {size}**" if shortfall > 0 else f"met by {size}"


@contextmanager
def megabytes(pid: int, *, workers: bool = False) -> Iterator[list[float]]:
    """Fills a list with a process's resident memory, read 20 times a second."""
    readings: list[float] = []
    over, process = threading.Event(), psutil.Process(pid)

    def read() -> None:
        while not over.wait(0.05):
            with suppress(psutil.NoSuchProcess):
                family = [process, *(process.children(recursive=True) if workers else ())]
                readings.append(sum(member.memory_info().rss for member in family) / 1e6)

    reader = threading.Thread(target=read)
    reader.start()
    try:
        yield readings
    finally:
        over.set()
        reader.join()

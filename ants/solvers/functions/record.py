"""The record of all that a plain function evaluated, and a small cache of such records."""

import threading
from collections import OrderedDict
from dataclasses import dataclass, field
from typing import NamedTuple

from ...common.arrays import Floats

_MAX_CACHED_NUMBERS = 10_000_000


class Generation(NamedTuple):
    points: Floats
    values: Floats
    is_population: bool
    """Whether the points came in one call."""
    outside: int
    """How many points of the run so far were outside the box."""
    violations: Floats | None = None


@dataclass
class Record:
    generations: list[Generation] = field(default_factory=list)
    error: BaseException | None = None
    """What the function raised after the last generation, if anything."""
    size: int = 0
    """How many numbers it holds."""

    def add(self, generation: Generation) -> None:
        self.generations.append(generation)
        self.size += generation.points.size + generation.values.size + 50


class RecordCache:
    """The records that were used most recently.

    A watched run leaves its record out of its many checkpoints, and finds it here instead.
    """

    def __init__(self) -> None:
        self._records: OrderedDict[str, Record] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, name: str) -> Record | None:
        with self._lock:
            if name in self._records:
                self._records.move_to_end(name)
            return self._records.get(name)

    def add(self, name: str, record: Record) -> None:
        """Keep a record, and drop those that were used longest ago if there are too many."""
        with self._lock:
            size = record.size + sum(kept.size for kept in self._records.values())
            while self._records and size > _MAX_CACHED_NUMBERS:
                size -= self._records.popitem(last=False)[1].size
            self._records[name] = record


RECORDS = RecordCache()

"""Each worker runs a plugin's top level by itself. These make it do the same thing in all."""

import random
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

import numpy as np

from ..runs.global_random import GlobalState, current_state, set_state
from .files import helper_modules


class Helper(NamedTuple):
    """A user's module that a plugin imports, with its text as it was then."""

    name: str
    file: str
    text: bytes


def imported_helpers() -> tuple[Helper, ...]:
    files = {name: Path(file) for name, file in helper_modules().items()}
    return tuple(
        Helper(name, str(file), file.read_bytes()) for name, file in files.items() if file.is_file()
    )


def import_from_texts(helpers: Sequence[Helper]) -> None:
    """Import these modules from their texts from now on, even if their files have changed."""
    sys.meta_path.insert(0, _Finder(helpers))


class _Finder:
    def __init__(self, helpers: Sequence[Helper]) -> None:
        self._helpers = {helper.name: helper for helper in helpers}

    def find_spec(self, name: str, _path: object, _target: object = None) -> ModuleSpec | None:
        if helper := self._helpers.get(name):
            return spec_from_file_location(name, helper.file, loader=_Loader(helper))
        return None


class _Loader(SourceFileLoader):
    def __init__(self, helper: Helper) -> None:
        super().__init__(helper.name, helper.file)
        self._text = helper.text

    def get_code(self, _name: str) -> CodeType:
        return self.source_to_code(self._text, self.path)


class Randomness(NamedTuple):
    """What decides the random data that a plugin may draw when it is loaded."""

    seed: int = 0
    global_state: GlobalState | None = None
    """The state of `random` and `np.random`. If it is None, they get the seed."""


@contextmanager
def same_random_numbers(randomness: Randomness) -> Iterator[None]:
    """Draw the same numbers as other processes for a while, and then this process's own again."""
    own_state = current_state()
    if randomness.global_state:
        set_state(randomness.global_state)
    else:
        random.seed(randomness.seed)
        np.random.seed(randomness.seed)  # noqa: NPY002
    try:
        with seeded_default_rng(randomness.seed):
            yield
    finally:
        set_state(own_state)


@contextmanager
def seeded_default_rng(first_seed: int) -> Iterator[None]:
    """Give a seed to each `np.random.default_rng()` that has none, but only for a while."""
    default_rng = np.random.default_rng
    unseeded: list[np.random.Generator] = []

    def seeded(seed: Any = None) -> np.random.Generator:
        if seed is not None or np.random.default_rng is default_rng:
            return default_rng(seed)
        unseeded.append(default_rng(first_seed + len(unseeded)))
        return unseeded[-1]

    np.random.default_rng = seeded
    try:
        yield
    finally:
        np.random.default_rng = default_rng
        for generator in unseeded:  # Otherwise all the workers would make the same runs with it.
            generator.bit_generator.state = default_rng().bit_generator.state

"""Gives a run its own state of `random` and `np.random`, which users' algorithms often use."""

import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

GlobalState = tuple[Any, Any]
ONE_RUN_AT_A_TIME = threading.RLock()
"""A process has only one global state, so the runs that may use it take turns."""


class GlobalRandom:
    """The state of both global generators, for one run."""

    def __init__(self, rng: np.random.Generator) -> None:
        """Make the state from the seed of `rng`, without drawing a number from `rng`."""
        self._seed: Any = rng.bit_generator.seed_seq
        self._state: GlobalState | None = None

    @contextmanager
    def installed(self) -> Iterator[None]:
        """Use this state for a while, and then put the caller's state back."""
        with ONE_RUN_AT_A_TIME:
            outer_state = current_state()
            try:
                self._install()
                yield
            finally:
                self._state = current_state()
                set_state(outer_state)

    def _install(self) -> None:
        if self._state:
            set_state(self._state)
        else:
            for_python, for_numpy = self._seed.generate_state(2).tolist()
            random.seed(for_python)
            np.random.seed(for_numpy)  # noqa: NPY002


def current_state() -> GlobalState:
    return random.getstate(), np.random.get_state(legacy=False)  # noqa: NPY002


def set_state(state: GlobalState) -> None:
    for_python, for_numpy = state
    random.setstate(for_python)
    np.random.set_state(for_numpy)  # noqa: NPY002

"""Trials that are to be run, and their outcomes so far. The page and the library both use it."""

import threading
from collections import deque
from collections.abc import Callable, Sequence

from .trial import Outcome, Trial


class Job:
    def __init__(
        self,
        trials: Sequence[Trial],
        deliver: Callable[[int, Outcome], None] | None = None,
        known: Sequence[Outcome | None] = (),
    ) -> None:
        """`deliver` is told of each new outcome. A trial whose outcome is `known` is not run."""
        self.trials = trials
        self.outcomes: list[Outcome | None] = list(known) or [None] * len(trials)
        self.waiting: deque[tuple[int, bytes | None]] = deque(
            (index, None) for index, outcome in enumerate(self.outcomes) if outcome is None
        )
        """Each is a trial's index and, if it has had a turn, its pickled state."""
        self.left = len(self.waiting)
        self.error = ""
        self.over = threading.Event()
        """Set when the job is done, has failed or is cancelled."""
        self.patient = False
        """A patient job gets a worker only when no other job wants one."""
        self.begun = False
        """Jobs that have had no turn yet go first, in the order in which they came."""
        self._deliver = deliver
        self._lock = threading.Lock()

    @property
    def done(self) -> int:
        return len(self.trials) - self.left

    def copy(self) -> "Job":
        return Job(self.trials, self._deliver, self.outcomes)

    def take(self) -> tuple[int, bytes | None] | None:
        """The next that is waiting, for whoever asks first."""
        with self._lock:
            return self.waiting.popleft() if self.waiting and not self.over.is_set() else None

    def finish(self, index: int, outcome: Outcome) -> None:
        if self._deliver:
            self._deliver(index, outcome)
        with self._lock:
            self.outcomes[index] = outcome
            self.left -= 1
            if not self.left:
                self.over.set()

    def cancel(self, error: str = "") -> None:
        self.error = self.error or error
        self.over.set()

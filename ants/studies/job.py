"""Tasks that are to be done, and their outcomes so far. The pages and the library both use it."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

from .task import Task, TaskError


class Job:
    """A job owns the outcomes of its tasks. An outcome is None until its task has finished."""

    def __init__(
        self,
        tasks: Sequence[Task],
        deliver: Callable[[int, Any], None] = lambda _index, _outcome: None,
        known: Sequence[Any] = (),
        *,
        recall: Callable[[int], Any] = lambda _index: None,
        background: bool = False,
    ) -> None:
        """`deliver` is told of each new outcome. A task whose outcome is `known` is not run.

        A pool asks `recall` before a task's turn, because another job may have finished the same
        task by then. A `background` job gives way to the other jobs in a pool.
        """
        self.tasks = tasks
        self.recall = recall
        self.background = background
        self.made_at = time.monotonic()
        self.outcomes: list[Any] = list(known) or [None] * len(tasks)
        self.waiting: deque[tuple[int, bytes | None]] = deque(
            (index, None) for index, outcome in enumerate(self.outcomes) if outcome is None
        )
        """Each is a task's index and, if it has had a turn, the payload for its next one."""
        self.left = len(self.waiting)
        self.failure: TaskError | None = None
        self.over = threading.Event()
        """This is set when the job is done, has failed or is cancelled."""
        self._deliver = deliver
        self._lock = threading.Lock()

    @property
    def done(self) -> int:
        return len(self.tasks) - self.left

    def take(self) -> tuple[int, bytes | None] | None:
        """Remove and return the next waiting task.

        Return None if there is none, or the job is over.
        """
        with self._lock:
            return self.waiting.popleft() if self.waiting and not self.over.is_set() else None

    def finish(self, index: int, outcome: Any) -> None:
        self._deliver(index, outcome)
        with self._lock:
            self.outcomes[index] = outcome
            self.left -= 1
            if not self.left:
                self.over.set()

    @property
    def error(self) -> str:
        return str(self.failure or "")

    def cancel(self, error: str = "") -> None:
        self.fail(TaskError(error) if error else None)

    def fail(self, failure: TaskError | None) -> None:
        self.failure = self.failure or failure
        self.over.set()

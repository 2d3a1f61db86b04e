"""A piece of work that can be done in turns, and how it travels to another process and back."""

import logging
import pickle
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from ..common.errors import describe, is_users_fault


class Task(Protocol):
    """A task can be pickled, and its `str` names it in error messages."""

    def advance(self, state: Any, seconds: float) -> Any:
        """Work for about `seconds`, starting from `state`, which is None at first.

        Return the result, which is never None, or `Unfinished` to ask for another turn.
        """


@dataclass(frozen=True)
class Unfinished:
    """A task returns this when it needs another turn, and gets `state` back in that turn."""

    state: Any


class TaskError(Exception):
    """A task could not be finished. The message names the task and the cause."""


@dataclass(frozen=True)
class Call:
    """The task of calling a function once. It must not return None."""

    name: str
    function: Callable[[], Any]

    def __str__(self) -> str:
        return self.name

    def advance(self, state: None, seconds: float) -> Any:
        try:
            return self.function()
        except BaseException as error:
            if not is_users_fault(error):
                logging.getLogger("ants").exception("A worker failed while running %s.", self)
            raise TaskError(describe(error)) from error


def failure(name: str, error: BaseException) -> TaskError:
    """Return the error that reports what the task of this name raised."""
    return TaskError(f"{name} failed. {describe(error)}")


def pickled(task: Task) -> bytes:
    """Return the payload for the task's first turn in another process."""
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps((task, None)))
    except Exception as error:
        cause = f"{task} cannot be sent to a worker, so use workers=1."
        raise TaskError(f"{cause} {describe(error)}") from error


def take_turn(name: str, payload: bytes, seconds: float) -> bytes | Unfinished:
    """In another process, advance a task. Return its pickled result, or its next payload.

    Only bytes and a `TaskError` leave this function, so nothing can fail on the way back.
    """
    import cloudpickle

    try:
        task, state = pickle.loads(payload)
        result = task.advance(state, seconds)
        if isinstance(result, Unfinished):
            return Unfinished(cloudpickle.dumps((task, result.state)))
        return bytes(cloudpickle.dumps(result))
    except TaskError:
        raise
    except BaseException as error:
        raise failure(name, error) from error

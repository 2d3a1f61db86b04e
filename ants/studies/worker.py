"""One worker process. If it blocks, crashes or is not wanted, it is ended with its children."""

import multiprocessing
import os
import pickle
import re
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.context import BaseContext
from pathlib import Path
from typing import IO, Any

import psutil
from loky import ProcessPoolExecutor

from ..common.errors import InputError, describe
from ..common.option import format_value
from ..own_code.plugins import Plugin, load_in_new_process
from ..own_code.watchdog import WATCHDOG, TimeLimit, crash_in, is_timeout, place_in
from .task import Task, TaskError, Unfinished, take_turn

_TURN_SECONDS = 0.25
"""A longer task is handed back unfinished, and waits for its job's next turn."""
_GRACE_SECONDS = 1
"""A cancelled task has this long to end its turn, because a new process takes time to start."""
_CHECK_SECONDS = 0.1
_ATTEMPTS = 3
_START_SECONDS = 120
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class Setup:
    """What the workers of a pool load, and what they may do."""

    plugins: tuple[Plugin, ...] = ()
    turn_limit: TimeLimit | None = None
    loading_limit: TimeLimit | None = None
    is_silent: bool = False
    """Whether anything that they print is dropped."""


class WorkerEndedError(TaskError):
    """The process died, or was ended because it took too long."""


class _CancelledError(BaseException):
    """It is no failure, so `except Exception` does not catch it."""


class Worker:
    """A process that is started when it is first needed, and again after it has ended."""

    def __init__(self, context: BaseContext | None, closed: threading.Event) -> None:
        self._closed = closed
        self._options = {"context": context} if context else {"env": _ONE_THREAD}
        self._executor: Any = None
        self._process: psutil.Process | None = None
        self._dump_file: IO[bytes] | None = None
        self._plugins: tuple[Plugin, ...] = ()
        self._activity = ""

    def advance(self, setup: Setup, task: Task, payload: bytes, cancelled: threading.Event) -> Any:
        """Give the task one turn. If it is stuck there when it is cancelled, end the process."""
        for _ in range(_ATTEMPTS):
            try:
                self._prepare(setup, cancelled)
                self._activity = f"running {task}"
                turn = (take_turn, str(task), payload, _TURN_SECONDS)
                reply = self._call(setup.turn_limit, cancelled, *turn)
                return reply if isinstance(reply, Unfinished) else pickle.loads(reply)
            except _CancelledError:
                self.stop()
                return Unfinished(payload)
            except BrokenExecutor as error:
                cause = _cause_of_death(error, self._dump())
                self.stop()
        died = f"A worker died {_ATTEMPTS} times while {self._activity}."
        raise WorkerEndedError(f"{died} {cause}".strip())

    def warm_up(self, setup: Setup) -> None:
        """Get ready for a task. If that fails, the task will meet the same error and report it."""
        try:
            self._prepare(setup, self._closed)
        except (TaskError, BrokenExecutor, _CancelledError):
            self.stop()

    def _prepare(self, setup: Setup, cancelled: threading.Event) -> None:
        if self._executor is None:
            self._activity = "starting"
            self._start(setup.is_silent)
        if self._plugins != setup.plugins:
            self._activity = "loading the plugin"
            try:
                self._call(setup.loading_limit, cancelled, _load, setup.plugins)
            except TaskError:
                self.stop()
                raise
            self._plugins = setup.plugins

    def _start(self, is_silent: bool) -> None:
        deadline = time.monotonic() + _START_SECONDS
        try:
            dump_file = tempfile.NamedTemporaryFile(prefix="ants-worker-", delete=False)  # noqa: SIM115
            self._dump_file = dump_file
            arguments = os.getpid(), dump_file.name, is_silent
            self._executor = ProcessPoolExecutor(
                1, initializer=_become_worker, initargs=arguments, **self._options
            )
            ready: Future[int] = self._executor.submit(os.getpid)
            while not wait([ready], _CHECK_SECONDS).done:
                if self._closed.is_set():
                    raise _CancelledError
                if time.monotonic() > deadline:
                    raise TimeoutError(f"It gave no answer in {_START_SECONDS} seconds.")
        except Exception as error:
            self.stop()
            raise TaskError(f"A worker could not start. {describe(error)}") from error
        with suppress(psutil.Error):
            self._process = psutil.Process(ready.result())

    def _call(self, limit: TimeLimit | None, cancelled: threading.Event, *call: Any) -> Any:
        """Call a function with its arguments in the process, and watch over it."""
        grace_ends = time.monotonic() + _GRACE_SECONDS
        future: Future[Any] = self._executor.submit(_within, limit, *call)
        while not wait([future], _CHECK_SECONDS).done:
            if self._closed.is_set() or (cancelled.is_set() and time.monotonic() > grace_ends):
                raise _CancelledError
            if limit and is_timeout(self._dump()):
                break
            # The executor does not notice a death while a child of the process holds its pipe.
            if self._has_died() and not wait([future], _GRACE_SECONDS).done:
                raise BrokenExecutor
        if limit and is_timeout(self._dump()):
            wait([future], _CHECK_SECONDS)  # The rest of the dump may still be on its way.
            stopped = f"The code was stopped after {format_value(round(limit.seconds, 1))} s"
            message = f"{stopped} while {self._activity}{_where(self._dump())}. {limit.advice}"
            self.stop()
            raise WorkerEndedError(message)
        return future.result()

    def _has_died(self) -> bool:
        try:
            return self._process is None or self._process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    def _dump(self) -> str:
        assert self._dump_file
        self._dump_file.seek(0)
        return self._dump_file.read().decode("ascii", "replace")

    def stop(self) -> None:
        executor, process, dump_file = self._executor, self._process, self._dump_file
        self._executor = self._process = self._dump_file = None
        self._plugins = ()
        if executor:
            executor.shutdown(kill_workers=True)  # This also ends the children that it still has.
        if process:
            _end_group(process.pid)
        if dump_file:
            dump_file.close()
            _remove(dump_file.name)


def _remove(file: str) -> None:
    with suppress(OSError):
        Path(file).unlink()


def _where(dump: str) -> str:
    return f" ({place})" if (place := place_in(dump)) else ""


def _cause_of_death(error: BrokenExecutor, dump: str) -> str:
    if crash := crash_in(dump):
        return f"Python crashed: {crash}{_where(dump)}."
    code = re.search(r"exit codes of the workers are {\w+\((-?\d+)\)", str(error))
    if code and int(code[1]) < 0:
        return f"The system ended it with the signal {code[1][1:]}, perhaps for lack of memory."
    return f"The code ended Python with the exit code {code[1]}." if code else ""


def _end_group(leader: int) -> None:
    """End what a worker has started, even if the worker itself is already dead."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(leader, signal.SIGKILL)


def _within(limit: TimeLimit | None, function: Callable[..., Any], *arguments: Any) -> Any:
    try:
        with WATCHDOG.limited(limit):
            return function(*arguments)
    finally:
        with suppress(Exception):  # A worker is killed, so nothing may stay in its buffer.
            sys.stdout.flush()


def _load(plugins: Sequence[Plugin]) -> None:
    try:
        load_in_new_process(plugins)
    except BaseException as error:
        raise TaskError(str(error) if isinstance(error, InputError) else describe(error)) from error


def _become_worker(parent_id: int, dump_file: str, is_silent: bool) -> None:
    """Set a new process apart from the terminal, and make it end when its parent ends.

    The parent handles Ctrl-C, and the low priority keeps the animations smooth. The parent may
    end while the worker starts, so the worker cannot ask the system who its parent is.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.setsid()
    process = psutil.Process()
    process.nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", max(process.nice(), 10)))
    # Nothing may wait for a person: `input` fails at once, and Matplotlib opens no window.
    nothing = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2) if is_silent else (0,):
        os.dup2(nothing, stream)
    os.environ["MPLBACKEND"] = "Agg"
    multiprocessing.set_start_method(None, force=True)  # A user's own pools start as usual.
    WATCHDOG.write_to(dump_file)
    _remove(dump_file)  # Both processes have it open. Windows refuses, so the parent tries later.

    def watch() -> None:
        try:
            parent = psutil.Process(parent_id)
            while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        finally:
            _end_group(process.pid)
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()

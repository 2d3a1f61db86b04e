"""Has a worker load the plugins, at the start and whenever a file is saved, and tells the pages.

The server's own process gets only stand-ins. Each version is loaded by new workers, so nothing of
the last version can remain.
"""

import re
import threading
import time
import warnings
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial, reduce
from importlib import import_module
from pathlib import Path

from flask import Blueprint, Response, current_app

from ants.common.errors import InputError
from ants.own_code import plugins
from ants.own_code.files import drop_bytecode, python_files, stamp_of
from ants.own_code.outline import Loaded, load_in
from ants.own_code.watchdog import TimeLimit
from ants.studies.job import Job
from ants.studies.pool import WorkerPool
from ants.studies.task import Call, TaskError
from ants.studies.worker import Setup

from .own_workers import OwnWorkers, new_request_pool
from .replies import json_reply
from .versions import plugin_version

_CHECK_SECONDS = 0.15
_SAVING_SECONDS = 0.03
"""An editor may empty or remove a file for a moment while it saves."""
_MAX_LOADING_SECONDS = 20
"""A new version may take this much longer to load than three times the first version's time."""

routes = Blueprint("reloading", __name__)
Stamps = dict[Path, tuple[int, int] | None]


class Reloader:
    """Loads plugins, and can watch their files. If a new version fails, the old one stays."""

    def __init__(self, paths: Sequence[str], unwatched_paths: Sequence[str] = ()) -> None:
        """Load the plugins for the first time. Raise `InputError` if that fails."""
        watched = [plugins.read_plugin(path) for path in paths]
        self._paths = [Path(plugin.path) for plugin in watched]
        self._sources: set[Path] = set()
        self._libraries: list[str] = []
        self._stamps = self._stamps_now()
        self._spare: WorkerPool | None = None
        self._closed = threading.Event()
        self._is_due = False
        """Whether a save has yet to be loaded. Another save can interrupt the loading."""
        self.error = ""
        """Why the saved version is not in use. It is empty if it is."""
        began = time.monotonic()
        first = _with_loaded([*watched, *map(plugins.read_plugin, unwatched_paths)])
        # No pool may outlive this call, because a WSGI server may fork after it.
        with closing(WorkerPool(1, setup=Setup(first))) as pool:
            try:
                loaded = load_in(pool)
            except TaskError as error:
                raise InputError(str(error)) from None
        assert loaded
        plugins.register(loaded.contents)
        self._note_imports(loaded)
        seconds = round(_MAX_LOADING_SECONDS + 3 * (time.monotonic() - began))
        self._loading_limit = TimeLimit(seconds, "Move long work out of the file's top level.")

    @property
    def files(self) -> list[Path]:
        return list(self._stamps)

    def start(self, workers: OwnWorkers) -> None:
        """Check the files until `close` is called. A very large folder is checked less often."""

        def watch() -> None:
            self._warm_up(workers.request_pool)
            self._start_spare()
            pause = _CHECK_SECONDS
            while not self._closed.wait(pause):
                began = time.thread_time()
                self.check(workers)
                pause = min(max(10 * (time.thread_time() - began), _CHECK_SECONDS), 1)

        threading.Thread(target=watch, daemon=True).start()

    def close(self) -> None:
        self._closed.set()
        if self._spare:
            self._spare.close()

    def check(self, workers: OwnWorkers) -> None:
        """Load the plugins again if a file has changed since the last check."""
        if self._stamps_now() == self._stamps and not self._is_due:
            return
        time.sleep(_SAVING_SECONDS)
        before, self._stamps = self._stamps, self._stamps_now()
        changed = {file for file, _ in self._stamps.items() ^ before.items()}
        for file in changed:
            drop_bytecode(file)
        self._is_due = self._is_due or self._may_use_any(changed)
        if self._is_due:
            try:
                self._reload(workers)
            except (InputError, TaskError) as error:
                self.error, self._is_due = str(error), False

    def _may_use_any(self, files: set[Path]) -> bool:
        """Return False for files that no other one names, such as a script or a run's output."""
        if any(it in self._paths or it in self._sources or it.stem == "__init__" for it in files):
            return True
        texts = ((other, _text_of(other)) for other in self._stamps)
        return any(_may_use(text, file) for other, text in texts for file in files - {other})

    def _reload(self, workers: OwnWorkers) -> None:
        revision = time.time_ns()
        saved = [replace(plugins.read_plugin(path), revision=revision) for path in self._paths]
        pool = self._spare or new_request_pool()
        pool.setup = replace(
            pool.setup, plugins=_with_loaded(saved), loading_limit=self._loading_limit
        )
        loaded = None
        try:
            loaded = load_in(pool, lambda: self._stamps_now() == self._stamps)
        finally:
            if not loaded:
                pool.close()
            self._start_spare()
        if loaded:
            workers.adopt(pool, loaded.contents)
            self._note_imports(loaded)
            self.error, self._is_due = "", False

    def _start_spare(self) -> None:
        """Start a pool with no plugin, so that the next save need not wait for a new process."""
        if not self._closed.is_set():
            self._spare = new_request_pool()
            self._warm_up(self._spare)

    def _warm_up(self, pool: WorkerPool) -> None:
        pool.submit(Job([Call("the imports", partial(_import, self._libraries))]))

    def _note_imports(self, loaded: Loaded) -> None:
        """Also watch what a plugin imports from other folders than its own."""
        self._libraries = loaded.libraries
        self._sources |= loaded.sources
        self._stamps = self._stamps_now() | self._stamps

    def _stamps_now(self) -> Stamps:
        files = {*self._paths, *(source for source in self._sources if source.suffix == ".py")}
        for folder in {path.parent for path in self._paths} | (self._sources - files):
            files.update(python_files(folder))
        return {file: stamp_of(file) for file in files}


def _may_use(code: str, file: Path) -> bool:
    """Return whether code may import or run a file. One that it writes must not cause a reload."""
    if re.search(rf"\b{re.escape(file.stem)}\b(?!\.py)|importlib|__import__|runpy", code):
        return True
    return file.name in code and not re.search(r"""write|["'][wa]["']""", code)


def _text_of(file: Path) -> str:
    try:
        return file.read_text("utf-8", "replace")
    except OSError:
        return ""


def _with_loaded(new: Sequence[plugins.Plugin]) -> tuple[plugins.Plugin, ...]:
    return tuple(reduce(plugins.with_plugin, new, plugins.LOADED))


def _import(libraries: list[str]) -> bool:
    """Import some libraries. To call this function, a worker must also import the dashboard."""
    for name in libraries:
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            import_module(name)
    return True


def plugin_status() -> dict[str, str] | None:
    """Return what a page needs to notice a saved plugin, or None if no plugin is watched."""
    reloader = current_app.extensions.get("reloader")
    return {"version": plugin_version(), "error": reloader.error} if reloader else None


@routes.get("/plugins")
def status() -> Response:
    return json_reply(plugin_status())

"""Tells a user's files from installed ones, and forgets modules whose files have been edited."""

import importlib
import os
import sys
import sysconfig
import time
from collections import deque
from contextlib import suppress
from functools import lru_cache
from importlib.util import cache_from_source
from pathlib import Path

_ANTS = Path(__file__).resolve().parents[1]
_NOT_A_USERS = (_ANTS, _ANTS.with_name("components"), Path(sysconfig.get_path("stdlib")).resolve())
PLUGIN_MODULE = "ants_plugin_"
"""The name of a plugin's module starts with this."""
_SECOND = 1_000_000_000
_CLOCK_STEP = _SECOND // 20
MAX_ENTRIES = 3000
_SIGNS_OF_AN_ENVIRONMENT = ("pyvenv.cfg", "conda-meta")
_FOR_PACKAGES = frozenset({"site-packages", "dist-packages"})


def is_users(file: str | Path) -> bool:
    """Return whether a file or a folder is no part of Python, Formicarium or another package."""
    # A traceback also names files that do not exist, such as "<frozen os>".
    return bool(file) and not _is_installed(file) and os.path.exists(file)  # noqa: PTH110


@lru_cache(maxsize=16_384)
def _is_installed(file: str | Path) -> bool:
    path = Path(os.path.realpath(file))
    return bool(_FOR_PACKAGES & {*path.parts}) or any(map(path.is_relative_to, _NOT_A_USERS))


def file_of(module: object) -> str:
    """Return the Python file of a module, or an empty text. This does not wake a lazy module."""
    with suppress(AttributeError):
        file = object.__getattribute__(module, "__dict__").get("__file__")
        if isinstance(file, str) and file.endswith(".py"):
            return file
    return ""


def is_users_module(name: str) -> bool:
    """Return whether a module is a user's. One that was sent from another process has no file."""
    if name == "__main__" or name not in sys.modules:
        return True
    file = file_of(sys.modules[name])
    return bool(file) and not _is_installed(file)


def helper_modules() -> dict[str, str]:
    """Return the file of each of a user's modules that has been imported, except for plugins."""
    return {
        name: file
        for name, module in sys.modules.copy().items()
        if (file := file_of(module))
        and is_users_module(name)
        and not name.startswith(PLUGIN_MODULE)
    }


def python_files(folder: Path) -> list[Path]:
    """Return a user's Python files in a folder and its subfolders, the nearest ones first.

    Hidden folders and environments are left out. So are deeper folders if there are very many
    files, as in a home folder.
    """
    files, entries = [], 0
    folders = deque([folder])
    while folders and entries < MAX_ENTRIES:
        with suppress(OSError), os.scandir(folders.popleft()) as found:
            inside = sorted(found, key=lambda entry: entry.name)
            if entries and any(entry.name in _SIGNS_OF_AN_ENVIRONMENT for entry in inside):
                continue
            entries += len(inside)
            for entry in inside:
                if entry.name.endswith(".py"):
                    files.append(Path(entry.path))
                elif entry.is_dir() and _may_be_imported(entry):
                    folders.append(Path(entry.path))
    return files


def _may_be_imported(folder: os.DirEntry[str]) -> bool:
    is_hidden = folder.name.startswith(".") or folder.name in ("__pycache__", "node_modules")
    return not (is_hidden or _is_installed(folder.path))


def drop_bytecode(file: str | Path) -> None:
    """Make Python compile a file again. It would miss an edit within one second of the last one."""
    with suppress(OSError):
        Path(cache_from_source(str(file))).unlink()


def stamp_of(file: str | Path) -> tuple[int, int] | None:
    """Return what changes when a file is saved. It is None if the file does not exist."""
    try:
        status = Path(file).stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


class FreshImports:
    """Keeps a process that lives long, such as a notebook or a Dask worker, from using old code.

    It leaves alone the modules that were there when it was first asked.
    """

    def __init__(self) -> None:
        self._earlier: frozenset[str] | None = None
        self._stamps: dict[str, tuple[int, int] | None] = {}
        self._noted_at = 0
        self._edits = 0

    def refresh(self) -> int:
        """Forget a user's modules if any has been edited. Return how often that has happened."""
        files = self._files()
        if edited := list(filter(self._is_edited, files.values())):
            self._edits += 1
            self._stamps = {}
            for file in edited:
                drop_bytecode(file)
            for name in files:  # The others may hold names from the edited ones.
                sys.modules.pop(name, None)
        self.note_imports()
        importlib.invalidate_caches()
        return self._edits

    def note_imports(self) -> None:
        """Note that the modules which have just been imported are as their files are now."""
        self._noted_at = time.time_ns()
        for file in set(self._files().values()) - self._stamps.keys():
            stamp = self._stamps[file] = stamp_of(file)
            if stamp and stamp[0] > self._noted_at - _SECOND:  # A worker must see its next edit.
                drop_bytecode(file)

    def _files(self) -> dict[str, str]:
        if self._earlier is None:
            self._earlier = frozenset(sys.modules)
        return {name: file for name, file in helper_modules().items() if name not in self._earlier}

    def _is_edited(self, file: str) -> bool:
        stamp = stamp_of(file)
        if file in self._stamps:
            return stamp != self._stamps[file]
        # It was imported since the last note, so any later save may have come after the import.
        return stamp is None or stamp[0] > self._noted_at - _CLOCK_STEP

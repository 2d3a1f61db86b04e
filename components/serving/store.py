"""This is the cache. It only saves time: whatever is missing is computed again."""

import hashlib
import logging
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast
from weakref import WeakValueDictionary

import numpy as np
from flask import Flask, current_app
from flask_caching import Cache

import ants
from ants.common.errors import InputError
from ants.own_code.files import python_files
from ants.own_code.plugins import LOADED

from .memory import BoundedCache
from .own_workers import OwnWorkers
from .versions import plugin_version

T = TypeVar("T")
_REDIS_SECONDS = 3600
_RETRY_SECONDS = 3


class Code(Protocol):
    """A problem or a run, which may use a user's own code."""

    @property
    def name(self) -> str: ...
    @property
    def built_in(self) -> bool: ...


class Store:
    """The store uses Redis if there is one that answers, and otherwise this process's memory."""

    def __init__(
        self, server: Flask, redis_url: str = "", own_workers: OwnWorkers | None = None
    ) -> None:
        """Without `own_workers`, as in a notebook, a user's own code runs in this process."""
        self._own_workers = own_workers
        backend = f"{BoundedCache.__module__}.BoundedCache"
        self.memory = Cache(server, config={"CACHE_TYPE": backend}).cache
        self._redis = _redis_cache(server, redis_url) if redis_url else None
        self._down_until = 0.0
        self._code_version = _code_version()
        self._locks: WeakValueDictionary[str, Any] = WeakValueDictionary()
        self._guard = threading.Lock()
        server.extensions["store"] = self

    def key(self, kind: str, *parts: object) -> str:
        """Return a key that also depends on the version of the code and of the plugins."""
        described = repr((self._code_version, plugin_version(), parts))
        return f"{kind}:{hashlib.sha256(described.encode()).hexdigest()[:32]}"

    def _call(self, method: str, *arguments: Any) -> Any:
        if self._redis and time.monotonic() > self._down_until:
            from redis import RedisError

            try:
                return getattr(self._redis, method)(*arguments)
            except RedisError as error:
                self._down_until = time.monotonic() + _RETRY_SECONDS
                logging.getLogger(__name__).warning(
                    "Redis cannot be reached, so this process uses its own memory: %s", error
                )
        return getattr(self.memory, method)(*arguments)

    def get(self, key: str) -> Any:
        return self._call("get", key)

    def get_many(self, keys: list[str]) -> list[Any]:
        return list(self._call("get_many", *keys)) if keys else []

    def set(self, key: str, value: Any, seconds: int | None = None) -> None:
        self._call("set", key, value, seconds)

    def set_many(self, entries: Mapping[str, Any], seconds: int | None = None) -> None:
        if entries:
            self._call("set_many", entries, seconds)

    def add(self, key: str, value: Any, seconds: int) -> bool:
        return bool(self._call("add", key, value, seconds))

    def delete(self, key: str) -> None:
        self._call("delete", key)

    def once(self, key: str, compute: Callable[[], T], code: Code) -> T:
        """Return the cached value, or compute it. If several threads miss it, only one computes.

        `code` is what `compute` runs. If that is a user's own, `compute` is sent to a worker.
        """
        if (value := self.get(key)) is not None:
            return cast(T, value)
        if self._own_workers and not code.built_in:
            value = self._own_workers.call(key, code.name, compute)
            self.set(key, value)
        else:
            with self._guard:
                lock = self._locks.setdefault(key, threading.RLock())
            with lock:
                if (value := self.get(key)) is None:
                    value = compute()
                    self.set(key, value)
        return cast(T, value)


def store() -> Store:
    return cast(Store, current_app.extensions["store"])


def _redis_cache(server: Flask, url: str) -> Any:
    config = {
        "CACHE_TYPE": f"{__package__}.redis_cache.AtomicRedisCache",
        "CACHE_REDIS_URL": url,
        "CACHE_KEY_PREFIX": "formicarium:",
        "CACHE_DEFAULT_TIMEOUT": _REDIS_SECONDS,
        "CACHE_OPTIONS": {"socket_timeout": 1, "socket_connect_timeout": 1},
    }
    try:
        return Cache(server, config=config).cache
    except RuntimeError:
        raise InputError("A Redis URL needs the Redis client: pip install redis") from None


def _code_version() -> str:
    """Return a hash of the code, so that a shared cache never serves another version's runs."""
    digest = hashlib.sha256(np.__version__.encode())
    folders = (Path(ants.__file__).parent, Path(__file__).parents[1])
    files = [file for folder in folders for file in folder.rglob("*.py")]
    files += [file for plugin in LOADED for file in python_files(Path(plugin.path).parent)]
    for file in sorted(files):
        with suppress(OSError):
            digest.update(file.read_bytes())
    return digest.hexdigest()

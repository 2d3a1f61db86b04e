"""Flask-Caching's Redis backend, with an `add` that cannot be cut in two."""

from typing import Any

from flask_caching.backends.rediscache import RedisCache


class AtomicRedisCache(RedisCache):
    def add(self, key: str, value: Any, timeout: Any = None) -> bool:
        """The stock one sets the expiry second, so a death in between leaves a lease for good."""
        data = self.serializer.dumps(value)
        seconds = timeout or self.default_timeout
        return bool(self._write_client.set(f"{self.key_prefix}{key}", data, nx=True, ex=seconds))

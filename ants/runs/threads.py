"""Linear algebra rounds differently on different numbers of threads, so runs use one."""

import sys
from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any


@lru_cache(maxsize=1)
def _libraries(_modules: int) -> Any:
    """Return the controller of the libraries that use threads.

    Finding them is slow, so it is done again only when more modules have been imported.
    """
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    """Return a context in which linear algebra uses only one thread."""
    limit: AbstractContextManager[object] = _libraries(len(sys.modules)).limit(limits=1)
    return limit

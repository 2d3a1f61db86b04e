"""Linear algebra rounds differently on different numbers of threads, so runs use one."""

import sys
from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any


@lru_cache(maxsize=1)
def _libraries(_modules: int) -> Any:
    """Finding them is slow, so it is done again only when more modules have been imported."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    limit: AbstractContextManager[object] = _libraries(len(sys.modules)).limit(limits=1)
    return limit

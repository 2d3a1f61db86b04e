"""Keeps the pictures of landscapes in the cache, so that maps and replay files share them."""

from ants.arrays import Floats
from ants.problems.problem_spec import ProblemSpec

from ..serving.replies import gzipped
from ..serving.store import Store
from .pictures import packed_grid


def gzipped_grid(
    store: Store,
    problem_spec: ProblemSpec,
    window: Floats,
    size: int,
    scale: str,
    *,
    is_slow: bool = False,
) -> bytes:
    """Return the pack that `packed_grid` writes."""

    def draw() -> bytes:
        return gzipped(packed_grid(problem_spec.build(), window, size, scale, is_slow=is_slow))

    return store.once(store.key("grid", problem_spec, window.tolist(), size, scale, is_slow), draw)

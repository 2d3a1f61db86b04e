"""Makes a trial's cache key. All pages use it, so they share the runs that they have in common."""

from functools import lru_cache

from ants.problems.problem_spec import ProblemSpec
from ants.studies.trial import Trial

from .store import Store, store
from .versions import plugin_version


def trial_work(problem_spec: ProblemSpec, trial: Trial) -> tuple[str, Trial]:
    """Return the trial together with its cache key, as the scheduler takes it."""
    settings = str(trial.solver), trial.budget, trial.generations, trial.is_probed
    return (
        f"{_key_without_seed(store(), plugin_version(), problem_spec, *settings)}:{trial.seed}",
        trial,
    )


@lru_cache(maxsize=1024)
def _key_without_seed(
    cache: Store, _version: str, problem_spec: ProblemSpec, *settings: object
) -> str:
    return cache.key("trial", problem_spec.fields(), *settings)

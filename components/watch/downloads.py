"""The files that Watch offers. Each is prepared in short steps, which fill the cache."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..forms.link import Link
from ..player.plan import plan
from ..player.replay import replay_page
from ..player.replay_packs import ReplayPacks
from ..player.seeds import OtherSeeds
from ..player.served_run import ServedRun
from ..player.settings import WatchSettings
from ..serving.scheduler import scheduler
from ..serving.store import store
from ..views.cost import affordable_size
from ..views.stored_grids import WHOLE_GRID, Grids
from .export import history_csv


@dataclass(frozen=True)
class Download:
    name: str
    steps: Iterator[float]
    """Each step computes a small part of the file, and gives the share that is ready."""
    content: Callable[[], str | bytes]
    """After the steps this computes little. A replay may still wait for the other seeds."""


def history_file(settings: WatchSettings, _link: Link) -> Download:
    runs = [ServedRun(store(), panel) for panel in settings.panels()]
    steps = (
        (number + chunk.history.spent / settings.budget) / len(runs)
        for number, run in enumerate(runs)
        for chunk in run.chunks()
    )

    def content() -> bytes:
        return history_csv(settings, [run.history() for run in runs]).encode("utf-8-sig")

    return Download("formicarium-run.csv", steps, content)


def replay_file(settings: WatchSettings, link: Link) -> Download:
    runs = [ServedRun(store(), panel) for panel in settings.panels()]
    player_plan = plan(settings, link)
    size = affordable_size(store(), settings.problem_spec, settings.view, WHOLE_GRID)
    grids = Grids(size, closer=size == WHOLE_GRID)
    packs = ReplayPacks(store(), settings, runs, player_plan["view"], grids)

    def content() -> str:
        others = OtherSeeds(settings).wait(scheduler()) if settings.seeds else None
        return replay_page(player_plan, packs, others)

    return Download("formicarium-replay.html", (pack.progress for pack in packs), content)


DOWNLOADS = {"csv": history_file, "html": replay_file}

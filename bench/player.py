"""How smoothly the page plays, and how soon it answers.

The page shows Rastrigin at 1366×768. A frame rate counts the animation frames in 8 seconds, at 10
generations a second. The four panels are API, ACORSES, GACO and the life cycle. With 30 variables,
the other seeds are computed while the panels play.

An edit is made 1,000 evaluations into a run, and is timed until the new map has been painted. Its
figure is the median of 7 edits, for the solver alone or in the second panel of a race, whichever
is slower. A wait for Play is the median over several runs that are new to the server. The first
plot is the median of 5 visits, beside a Dash page that has only one contour. On a second visit
plotly.js is in the browser's cache, so our own work is a larger share of the time.
"""

import sys
from collections.abc import Iterator
from statistics import median

import numpy as np
from playwright.sync_api import Browser, Page

import ants
from tools.harness import Server, chromium, settle

from .measure import ANTS, Figure
from .pages import first_contour, probed

FOUR = "solver=api&solver=acorses&solver=gaco&solver=lifecycle"
SECONDS, SPEED = 8, 10


def opened(page: Page, address: str) -> None:
    page.goto(address)
    settle(page)
    page.wait_for_timeout(1000)


def played(browser: Browser, address: str, latency: int = 0) -> dict[str, float]:
    with probed(browser) as page:
        opened(page, address)
        network = page.context.new_cdp_session(page)
        network.send("Network.enable")
        network.send(
            "Network.emulateNetworkConditions",
            {
                "offline": False,
                "latency": latency,
                "downloadThroughput": -1,
                "uploadThroughput": -1,
            },
        )
        page.get_by_label("Speed").select_option(str(SPEED))
        return dict(page.evaluate(f"probes.play({SECONDS})"))


def smoothness(browser: Browser, url: str) -> Iterator[Figure]:
    for name in ANTS:
        rate = played(browser, f"{url}?solver={name}&budget=40000")["rate"]
        yield Figure(f"One panel, `{name}`", rate, "frames a second", least=55, floor=35)
    for sync in ("evaluations", "generations"):
        rate = played(browser, f"{url}?{FOUR}&seed=2&sync={sync}")["rate"]
        yield Figure(f"Four panels, by equal {sync}", rate, "frames a second", least=55, floor=35)
    for what, solvers in (("one panel", "solver=gaco"), ("four panels", FOUR)):
        run = played(browser, f"{url}?{solvers}&seed=3&sync=generations&follow=on")
        yield Figure(f"Following, {what}", run["rate"], "frames a second", least=45, floor=35)
        yield Figure(f"Following, {what}: longest stall", run["stall"], "ms", most=250)
    run = played(browser, f"{url}?solver=api&seed=4", latency=150)
    yield Figure("With 150 ms of latency", run["rate"], "frames a second", least=55, floor=35)
    yield Figure(
        f"With 150 ms of latency, set to {SPEED}", run["pace"], "generations a second", least=9.5
    )


def many_variables(browser: Browser, url: str) -> Iterator[Figure]:
    # The first panel sets the pace, so the life cycle's large generations make the hardest case.
    for first, second in (("api", "gaco"), ("acorses", "pso"), ("ga", "de"), ("lifecycle", "icac")):
        address = f"{url}?dim=30&shift=1&solver={first}&solver={second}&budget=60000"
        what = f"30 variables, `{first}` and `{second}`"
        yield Figure(what, played(browser, address)["rate"], "frames a second", least=55, floor=35)
    rate = played(browser, f"{url}?dim=30&shift=1&solver=api&solver=gaco&view=map")["rate"]
    yield Figure("30 variables, two slices", rate, "frames a second", least=55, floor=35)
    ratios = {}
    with probed(browser) as page:
        opened(page, url)
        for name in ANTS:
            addresses = [f"{url}?solver={name}&dim={dim}&seeds=0" for dim in (2, 100)]
            flat, many = median_waits(page, addresses, range(30, 35))
            ratios[f"`{name}`, {many:.2f} s"] = many / flat
    slowest = max(ratios, key=ratios.__getitem__)
    what = f"Until Play works with 100 variables, at worst ({slowest})"
    yield Figure(what, ratios[slowest], "× that with 2", most=1.5, floor=2)


def median_waits(page: Page, addresses: list[str], seeds: range) -> list[float]:
    """Return the seconds until Play works at each address. Every run is new to the server."""
    waits: dict[str, list[float]] = {address: [] for address in addresses}
    for seed in seeds:
        for address, seconds in waits.items():
            page.goto(f"{address}&seed={seed}")
            shown = page.wait_for_function("probes.playable", polling=200)
            seconds.append(shown.json_value() / 1000)
            page.wait_for_timeout(3000)
    return [median(seconds) for seconds in waits.values()]


def edits(browser: Browser, url: str) -> Iterator[Figure]:
    """Each solver is edited alone, and as the second panel of a race."""
    with probed(browser) as page:
        for name in ANTS:
            option = next(iter(ants.SOLVERS[name].model.options().values()))
            medians = []
            for panel, before in enumerate(("", "solver=random&")):
                opened(page, f"{url}?{before}solver={name}&seed={5 + panel}&evaluations=1000")
                changes = []
                for value in np.arange(1, 8) + int(option.default or 0):
                    changes.append(
                        page.evaluate(f"probes.change({panel}, '{option.name}', '{value}')")
                    )
                    page.wait_for_timeout(600)
                medians.append(median(changes))
            yield Figure(
                f"An edit of `{name}`, in the slower panel", max(medians), "ms", most=100, floor=300
            )


def jumps(browser: Browser, url: str) -> Iterator[Figure]:
    delays = []
    with probed(browser) as page:
        for name in ANTS:
            opened(page, f"{url}?solver={name}&seed=5&evaluations=1000")
            for evaluations in (10_000, 5000, 7500, 2500):
                delays.append(page.evaluate("to => probes.jump(to)", evaluations))
                page.wait_for_timeout(600)
    yield Figure(f"A jump, the slowest of {len(delays)}", max(delays), "ms", most=300)


def wait_for_play(browser: Browser, url: str) -> Iterator[Figure]:
    """The page's files are cached."""
    race = f"{url}?solver=api&solver=gaco&seeds=0"
    with probed(browser) as page:
        opened(page, url)
        addresses = [f"{race}&budget={budget}" for budget in (2000, 250_000)]
        short, long = median_waits(page, addresses, range(20, 27))
    what = f"Until Play works at a budget of 250,000 ({long:.2f} s)"
    yield Figure(what, long / short, "× that at 2,000", most=1.3, floor=1.6)


def first_plot(browser: Browser, url: str) -> Iterator[Figure]:
    def seconds(address: str) -> list[float]:
        with probed(browser) as page:
            visits = []
            for _ in range(2):
                page.goto(address)
                visits.append(first_contour(page))
                page.wait_for_timeout(500)
            return visits

    with Server(command=(sys.executable, "-m", "bench.bare_dash")) as bare:
        rounds = [[seconds(f"{url}?seed={10 + n}"), seconds(bare.url)] for n in range(6)]
    for visit, (own, theirs) in zip(("first", "second"), np.median(rounds[1:], 0).T, strict=True):
        what = f"First plot on a {visit} visit ({own:.2f} s)"
        yield Figure(what, own / theirs, "× bare Dash", most=1.3, floor=2.2)


def figures() -> Iterator[Figure]:
    with Server() as server, chromium() as browser:
        for part in (smoothness, many_variables, edits, jumps, wait_for_play, first_plot):
            yield from part(browser, server.url)

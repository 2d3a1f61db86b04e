"""Records the README's two pictures from the running app."""

import io

from PIL import Image

from .harness import ROOT, Server, chromium, settle

RACE = "?function=rastrigin&solver=api&solver=acorses&solver=gaco&solver=lifecycle&budget=3000"
TRAILS = "?function=cities50&generation=7"
FRAME_MS = 110
LAST_FRAME_MS = 1500
EVALUATIONS_A_FRAME = 40


def record_race() -> None:
    frames = []
    with Server() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 780}, reduced_motion="reduce")
        page.goto(server.url + RACE)
        settle(page)
        for evaluations in range(80, 3001, EVALUATIONS_A_FRAME):
            page.get_by_label("Timeline").fill(str(evaluations))
            page.get_by_label("Timeline").blur()
            settle(page)
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
    # All frames share one palette, so that what does not move is stored only once.
    palette = frames[len(frames) // 3].quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [FRAME_MS] * len(rest) + [LAST_FRAME_MS]
    first.save(
        ROOT / "docs" / "race.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


def record_trails() -> None:
    with Server() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.goto(server.url + TRAILS)
        settle(page)
        page.get_by_role("button", name="Settings").click()
        settle(page)
        page.mouse.move(0, 0)
        picture = Image.open(io.BytesIO(page.locator("#panels").screenshot())).convert("RGB")
    picture.save(ROOT / "docs" / "trails.png", optimize=True)


if __name__ == "__main__":
    record_race()
    record_trails()

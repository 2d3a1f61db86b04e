"""Writes a replay file: one HTML page that holds the player, plotly.js and every frame."""

import base64
from html import escape
from typing import Any

from ants.version import __version__

from ..lessons.markup import lesson_card
from ..serving.assets import ASSETS, gzipped_file, plotly_js
from ..serving.bundle import head_scripts, modules_js
from ..serving.replies import gzipped, to_json
from ..serving.to_html import to_html
from .markup import player
from .replay_packs import ReplayPacks


def replay_page(player_plan: dict[str, Any], run_packs: ReplayPacks, seeds: bytes | None) -> str:
    """Return the HTML of a replay file. `seeds` is the pack of the runs with other seeds."""
    problem = run_packs.settings.problem_spec.build()
    files = {pack.name: pack.gzipped for pack in run_packs}
    files |= {"seeds": gzipped(seeds or b""), "plotly.js": gzipped_file(plotly_js())}
    packs = {name: base64.b64encode(data).decode() for name, data in files.items()}
    # With every < escaped, nothing in the data can close its script element.
    stored = to_json({"plan": player_plan, "packs": packs}).replace("<", "\\u003c")
    styles = "".join(file.read_text("utf-8") for file in sorted(ASSETS.glob("*.css")))
    body = to_html([lesson_card(), player(live=False)])
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Formicarium {__version__}">
<title>Formicarium: {escape(problem.name)}</title>
{head_scripts()}
<style>{styles}</style>
<script>{modules_js()}</script>
</head><body><main class="workbench replay">{body}</main>
<script type="application/json" id="replay">{stored}</script>
<script type="module">import "pages/replay.js";</script>
</body></html>"""

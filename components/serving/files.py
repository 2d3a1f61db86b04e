"""Where the browser's files are, and the page that loads them."""

import gzip
import json
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

from flask import Blueprint, Response, request

_PACKAGE = Path(__file__).parents[1]
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
MODULE_FOLDERS = ("common", "player", "pages")
"""They hold ES modules, which Dash must serve but not add to the page by itself."""
_YEAR = 365 * 24 * 3600

routes = Blueprint("files", __name__)


@cache
def plotly_js() -> bytes:
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()


@lru_cache(maxsize=128)
def zipped(content: bytes) -> bytes:
    return gzip.compress(content, 6)


@routes.get("/plotly-<_version>.js")
def serve_plotly(_version: str) -> Response:
    reply = Response(plotly_js(), mimetype="text/javascript")
    reply.cache_control.max_age = _YEAR
    return reply


@routes.after_app_request
def keep_files(reply: Response) -> Response:
    """A file whose address holds its version is cached for good. It is compressed only once, for
    compressing 6 MB for each student would stall the rest.
    """
    stamped = "m" in request.args and str(request.endpoint).endswith("dash_assets.static")
    if reply.status_code != 200 or not (stamped or reply.cache_control.max_age == _YEAR):
        return reply
    reply.headers["Cache-Control"] = f"public, max-age={_YEAR}, immutable"
    reply.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"]:
        reply.direct_passthrough = False
        reply.set_data(zipped(reply.get_data()))
        reply.headers["Content-Encoding"] = "gzip"
    return reply


def _stamped_scripts(home: str) -> dict[str, str]:
    """Each script's address, and the same with its version as Dash writes it."""
    scripts = sorted(file for folder in MODULE_FOLDERS for file in (ASSETS / folder).rglob("*.js"))
    addresses = {f"{home}assets/{file.relative_to(ASSETS).as_posix()}": file for file in scripts}
    return {plain: f"{plain}?m={file.stat().st_mtime}" for plain, file in addresses.items()}


def index_page(home: str) -> str:
    """plotly.js comes last, so that it loads while Dash asks for the layout. The icon is inline,
    or browsers would ask for it again whenever the player rewrites the address.
    """
    from plotly import __version__

    icon, modules = quote((ASSETS / "icon.svg").read_text("utf-8")), _stamped_scripts(home)
    first_theme = modules.pop(f"{home}assets/common/first-theme.js")
    preloads = "".join(f'<link rel="modulepreload" href="{url}">' for url in modules.values())
    return f"""<!DOCTYPE html>
<html lang="en" data-home="{home}">
<head>
{{%metas%}}
<title>{{%title%}}</title>
<link rel="icon" href="data:image/svg+xml,{icon}">
<script src="{first_theme}"></script>
<script type="importmap">{json.dumps({"imports": modules})}</script>
{{%css%}}
</head>
<body>
{{%app_entry%}}
{{%config%}}{{%scripts%}}{{%renderer%}}
{preloads}
<script id="plotly-js" async src="{home}api/plotly-{__version__}.js"></script>
</body>
</html>"""

"""Where the browser's files are, and the page that loads them."""

import gzip
import json
import mimetypes
import posixpath
import re
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote
from zlib import crc32

from flask import Blueprint, Response, request

_PACKAGE = Path(__file__).parents[1]
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
MODULE_FOLDERS = ("common", "player", "pages")
SCRIPT_FOLDERS = (*MODULE_FOLDERS, "boot")
"""Dash must not add their files to the page by itself."""
_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}
_JSDOC = re.compile(r"/\*\* .*?\*/|/\*\*\n.*?\*/", re.DOTALL)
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
    return _script(plotly_js())


def _script(content: bytes) -> Response:
    reply = Response(content, mimetype="text/javascript")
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


def correct_types() -> None:
    """Python takes types from Windows' registry, which may call scripts plain text."""
    for ending, kind in _TYPES.items():
        mimetypes.add_type(kind, ending)


def modules_js() -> str:
    """One script that offers every module by its name, such as `pages/main.js`.

    A class would otherwise ask for 70 files each, and a replay file can ask for none.
    """
    sources = {}
    for file in sorted(it for folder in MODULE_FOLDERS for it in (ASSETS / folder).rglob("*.js")):
        name = file.relative_to(ASSETS).as_posix()
        code = _JSDOC.sub(lambda it: "\n" * it[0].count("\n"), file.read_text("utf-8"))
        parts = re.split(r'(?<=from ")(\.[^"]+)', code)
        parts[1::2] = [posixpath.normpath(f"{name}/../{path}") for path in parts[1::2]]
        sources[name] = "".join(parts)
    data = json.dumps(sources).replace("<", "\\u003c")
    return f"{_boot('modules.js')}\nofferModules({data});"


def _boot(name: str) -> str:
    return (ASSETS / "boot" / name).read_text("utf-8")


def head_scripts() -> str:
    """They run before the first paint."""
    return "".join(f"<script>{_boot(name)}</script>" for name in ("theme.js", "too-old.js"))


@cache
def _served_modules() -> bytes:
    return modules_js().encode()


@routes.get("/modules-<_version>.js")
def serve_modules(_version: str) -> Response:
    return _script(_served_modules())


def index_page(home: str) -> str:
    """plotly.js comes last, so that it loads while Dash asks for the layout. The icon is inline,
    or browsers would ask for it again whenever the player rewrites the address.
    """
    from plotly import __version__

    icon = quote((ASSETS / "icon.svg").read_text("utf-8"))
    return f"""<!DOCTYPE html>
<html lang="en" data-home="{home}">
<head>
{{%metas%}}
<title>{{%title%}}</title>
<link rel="icon" href="data:image/svg+xml,{icon}">
{head_scripts()}
{{%css%}}
</head>
<body>
{{%app_entry%}}
<script src="{home}api/modules-{crc32(_served_modules())}.js"></script>
{{%config%}}{{%scripts%}}{{%renderer%}}
<script type="module">import "pages/main.js";</script>
<script id="plotly-js" async src="{home}api/plotly-{__version__}.js"></script>
</body>
</html>"""

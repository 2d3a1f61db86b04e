"""Puts the pages together in one Dash app."""

import json
import re
import threading
from collections.abc import Callable
from functools import cache
from typing import Any

from dash import Dash, Input, Output, State, html
from flask_compress import Compress
from werkzeug.exceptions import HTTPException

from ants.common.errors import InputError

from . import tabs
from .forms import cities, picker
from .forms.controls import href
from .hunt import page as hunt
from .learn import page as learn
from .own_component import OwnComponent
from .papers import page as papers
from .serving import assets, files, reloading, sharing
from .serving.index import index_page
from .serving.own_workers import NotReadyError, OwnWorkers
from .serving.replies import PACK_TYPE, QUICK_GZIP, ask_again_reply, error_reply, to_json
from .serving.scheduler import Scheduler
from .serving.store import Store
from .serving.versions import remember_version
from .studies import page as studies
from .studies import routes as study_routes
from .watch import page as watch
from .watch import routes as watch_routes

PAGES: dict[str, tuple[str, Callable[[str], Any]]] = {
    "": ("Watch", watch.layout),
    "compare": ("Compare", studies.compare_layout),
    "sweep": ("Sweep", studies.sweep_layout),
    "learn": ("Learn", learn.layout),
    "hunt": ("Hunt", hunt.layout),
    "papers": ("Papers", papers.layout),
}
_FIXED_PAGES = ("", "compare", "sweep")
"""These pages' forms come in a request of their own, so their layouts are built only once."""


class Address(OwnComponent):
    """This holds the page's first address. The browser sets its `pathname` and `search`."""

    def __init__(self) -> None:
        super().__init__(id="address", pathname=None, search=None)


def create_app(redis_url: str = "", prefix: str = "") -> Dash:
    if not re.fullmatch(r"[\w/.~-]*", prefix, re.ASCII):
        raise InputError("The path prefix may hold letters, digits and / . _ ~ - only.")
    files.register_mime_types()
    home = f"/{prefix.strip('/')}/".replace("//", "/")
    app = Dash(
        __name__,
        title="Formicarium",
        update_title="",
        url_base_pathname=home,
        assets_folder=str(assets.ASSETS),
        assets_path_ignore=[f"^{folder}$" for folder in assets.SCRIPT_FOLDERS],
        index_string=index_page(home),
        suppress_callback_exceptions=True,
        shared_storage=None,
    )
    server = app.server
    server.config.update(
        HOME=home,
        MAX_CONTENT_LENGTH=2**18,
        COMPRESS_ALGORITHM=["gzip"],
        COMPRESS_LEVEL=QUICK_GZIP,
        COMPRESS_MIMETYPES=["text/html", "text/javascript", "application/json", PACK_TYPE],
        COMPRESS_STREAMS=False,
    )
    Compress(server)
    own_workers = OwnWorkers()
    server.extensions["scheduler"] = Scheduler(Store(server, redis_url, own_workers), own_workers)
    server.register_error_handler(NotReadyError, lambda _: ask_again_reply())
    # With --debug, Dash takes over the last of these, and shows the traceback.
    for kind in (HTTPException, InputError, Exception):
        server.register_error_handler(kind, error_reply)
    server.before_request(remember_version)
    pages = (watch_routes, study_routes, papers, hunt)
    for module in (files, picker, cities, *pages, tabs, sharing, reloading):
        server.register_blueprint(module.routes, url_prefix=f"{home}api")

    app.layout = html.Div([Address(), html.Div(id="page")])

    @cache
    def fixed_page(name: str) -> Any:
        return json.loads(to_json(page(name, "")))

    def open_page(path: object, query: object) -> Any:
        name = str(path).removeprefix(home[:-1]).strip("/").lower()
        return fixed_page(name) if name in _FIXED_PAGES else page(name, str(query or "")[1:])

    app.callback(
        Output("page", "children"),
        Input("address", "pathname"),
        State("address", "search"),
        prevent_initial_call=True,
    )(open_page)
    picker.connect(app)
    studies.connect(app)
    threading.Thread(target=_warm_up, daemon=True).start()
    return app


def _warm_up() -> None:
    assets.gzipped_file(assets.plotly_js())


def page(name: str, query: str) -> list[Any]:
    if name not in PAGES:
        parts = [html.H1("There is no such page"), html.A("Watch the ants", href=href(""))]
        return [_header(name), html.Main(parts, className="reading")]
    return [_header(name), PAGES[name][1](query)]


def _header(current: str) -> Any:
    def link(name: str) -> Any:
        mark: dict[str, Any] = {"aria-current": "page"} if name == current else {}
        return html.A(PAGES[name][0], href=href(name), id=f"tab-{name or 'watch'}", **mark)

    return html.Header(
        [
            html.A("Formicarium", href=href(""), className="brand"),
            html.Nav([link(name) for name in PAGES]),
            html.Span(id="connection", role="status"),
            html.Button("Theme", id="theme", className="icon theme", title="Light or dark"),
        ],
        className="masthead",
    )

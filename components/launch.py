"""Runs the `formicarium` command: it loads plugins, opens the port, and serves until Ctrl-C."""

import errno
import gc
import os
import signal
import socket
import sys
import threading
import webbrowser
from argparse import ArgumentParser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from dash import Dash
from flask import Flask
from werkzeug.serving import is_running_from_reloader

from ants.common.errors import InputError
from ants.common.option import Option
from ants.studies.mann_whitney import load_test
from ants.version import __version__

from .serving.addresses import is_loopback, listen, own_address, room_addresses
from .serving.assets import ASSETS
from .serving.http_server import HttpServer
from .serving.reloading import Reloader
from .site import create_app

PORT = Option("port", "Port", int, 8050, 0, 65535)
_WSAEACCES = 10013
"""Windows gives this error for a port that another program holds exclusively."""


def create_server() -> Flask:
    """Return the WSGI application, set up from the environment."""
    server: Flask = _app_from_environment().server
    load_test()  # A thread cannot do this, because the WSGI server may fork.
    return server


def _app_from_environment(watched_plugins: Sequence[str] = ()) -> Dash:
    others = [*filter(None, os.environ.get("FORMICARIUM_PLUGINS", "").split(os.pathsep))]
    reloader = Reloader(watched_plugins, others) if watched_plugins or others else None
    app = create_app(
        redis_url=os.environ.get("FORMICARIUM_REDIS_URL", ""),
        prefix=os.environ.get("FORMICARIUM_PREFIX", ""),
    )
    if watched_plugins:
        app.server.extensions["reloader"] = reloader
    return app


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="formicarium", description="Watch ant colonies optimise.")
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other devices connect")
    parser.add_argument("--port", default=PORT.default, help="default: 8050; 0 chooses a free port")
    parser.add_argument("--no-browser", action="store_true", help="do not open the page")
    parser.add_argument(
        "--plugin",
        action="append",
        default=[],
        metavar="FILE",
        help="a Python file with your own algorithms or functions; saving it updates the pages",
    )
    parser.add_argument(
        "--debug",
        action="store_true",
        help="show Dash's developer tools, and restart when Formicarium's own code changes",
    )
    parser.add_argument("--version", action="version", version=f"Formicarium {__version__}")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    host = arguments.host
    try:
        if arguments.debug and not is_loopback(host):
            raise InputError(
                "--debug lets every visitor run code on this machine, so it needs a host that "
                f"only this machine can reach, such as 127.0.0.1. {host} is not such a host."
            )
        port = PORT.read(arguments.port)
        app = _app_from_environment(arguments.plugin)
        listener = None if arguments.debug else listen(host, port)
    except (InputError, OSError) as error:
        print(f"formicarium: {_explained(error, host, arguments.port)}", file=sys.stderr)
        return 2
    extensions = app.server.extensions
    reloader = extensions.get("reloader")
    if reloader and (listener or is_running_from_reloader()):  # With --debug, a child serves.
        reloader.start(extensions["scheduler"].own_workers)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, signal.default_int_handler)  # The terminal was closed.
    try:
        if listener:
            _serve(app.server, listener, open_browser=not arguments.no_browser)
        else:
            _serve_for_debugging(app, host, port, reloader.files if reloader else [])
    finally:
        if reloader:
            reloader.close()
        extensions["scheduler"].close()
    return 0


def _serve(server: Flask, listener: socket.socket, *, open_browser: bool) -> None:
    host_and_port = listener.getsockname()[:2]
    server.config["LISTENING"] = host_and_port
    local_address = own_address(*host_and_port)
    home = server.config["HOME"]
    print(f"Formicarium is at {local_address}{home}  (Ctrl-C stops it)", flush=True)
    for index, (address, adapter) in enumerate(room_addresses(*host_and_port)):
        opening = "  or, if that fails," if index else "Students on this network can open"
        print(f"{opening} {address}{home}  {adapter}".rstrip(), flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(local_address + home,), daemon=True).start()
    threading.Thread(target=_finish_importing, daemon=True).start()
    with suppress(KeyboardInterrupt):
        HttpServer(server, listener).run()


def _finish_importing() -> None:
    """Import what the first verdict needs, so that no page has to wait for it."""
    load_test()
    gc.freeze()  # Otherwise every full collection would stop all threads to inspect the modules.


def _serve_for_debugging(app: Dash, host: str, port: int, plugin_files: list[Path]) -> None:
    """Use Flask's development server, which restarts when a Python file or an asset changes."""
    app.run(
        host,
        port,
        debug=True,
        dev_tools_disable_version_check=True,  # It would contact Plotly's server.
        extra_files=[str(file) for file in ASSETS.rglob("*.js")],
        # A plugin is loaded again without a restart, so that an error in it cannot end the server.
        exclude_patterns=[str(file) for file in plugin_files],
    )


def _explained(error: Exception, host: str, port: object) -> str:
    if not isinstance(error, OSError):
        return str(error)
    if error.errno == errno.EADDRINUSE or getattr(error, "winerror", 0) == _WSAEACCES:
        return f"Port {port} is already in use. Stop the other program, or choose one with --port."
    return f"Cannot listen on {host}, port {port}: {error.strerror}."

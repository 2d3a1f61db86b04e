"""The HTTP server of the `formicarium` command. It is waitress, with two rules added.

Downloads have threads of their own, and a connection is not idle while it has data to send.
"""

import logging
import re
import socket
import sys
from contextlib import suppress
from typing import Any

from flask import Flask
from waitress.adjustments import Adjustments
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher

THREADS = 16
DOWNLOAD_THREADS = 2
IDLE_SECONDS = 4
"""An idle connection is closed after this long, because each open one slows down every request."""
STALLED_SECONDS = 300
"""A connection is also closed if its client has taken none of its reply for this long."""
_CONNECTIONS = 500 if sys.platform == "win32" else 2000
"""A browser holds six connections. Windows has no `poll`, and its `select` takes only 512."""
_DOWNLOAD = re.compile(r"/api/(run|\w+/export)\.\w+$")


class HttpServer(TcpWSGIServer):
    def __init__(self, application: Flask, listener: socket.socket) -> None:
        _allow_many_files()
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        adjustments = Adjustments(
            threads=THREADS,
            connection_limit=_CONNECTIONS,
            cleanup_interval=1,
            asyncore_use_poll=True,
            outbuf_overflow=2**22,
            max_request_body_size=2**20,
            channel_request_lookahead=1,  # This lets a download notice that its client has gone.
        )
        super().__init__(
            application,
            _sock=listener,
            adj=adjustments,
            sockinfo=(listener.family, listener.type, listener.proto, listener.getsockname()),
            bind_socket=False,
        )
        self._downloads = ThreadedTaskDispatcher()
        self._downloads.set_thread_count(DOWNLOAD_THREADS)

    def add_task(self, task: Any) -> None:
        """Queue a connection's next request. A download that waits for its turn holds no thread."""
        request = task.requests[0]
        # A page's short steps are POST requests. A malformed request has no method.
        is_download = (
            not request.error and request.command != "POST" and _DOWNLOAD.search(request.path)
        )
        (self._downloads if is_download else self.task_dispatcher).add_task(task)

    def maintenance(self, now: float) -> None:
        """Close the connections that have been quiet for too long."""
        channels: Any = self.active_channels
        for channel in channels.values():
            limit = STALLED_SECONDS if channel.total_outbufs_len else IDLE_SECONDS
            if not channel.requests and now - channel.last_activity > limit:
                channel.will_close = True
                with suppress(OSError):  # The loop would not visit a socket that is full.
                    channel.socket.shutdown(socket.SHUT_RDWR)


def _allow_many_files() -> None:
    """Raise the limit on open files. Each connection is one, and macOS allows 256 by default."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        with suppress(ValueError, OSError):
            wanted = min(2 * _CONNECTIONS, hard) if hard > 0 else 2 * _CONNECTIONS
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))

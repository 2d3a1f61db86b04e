"""Builds what the routes send: JSON, packs of numbers, files and errors."""

import gzip
import json
import math
import struct
import zlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from flask import Response, current_app, request, stream_with_context
from numpy.typing import ArrayLike
from werkzeug.exceptions import HTTPException

from ants.common.errors import InputError, describe

PACK_TYPE = "application/x-formicarium-pack"
QUICK_GZIP = 3
_GZIP_FORMAT = 16 + zlib.MAX_WBITS
REQUEST_SECONDS = 0.1
"""A request stops computing after this long, and the page asks again for the rest."""


def to_json(data: Any) -> str:
    """Return strict JSON, also for arrays and Dash components. NaN and infinity become null."""
    return json.dumps(_plain(data), separators=(",", ":"), allow_nan=False)


def _plain(data: Any) -> Any:
    if isinstance(data, str | int) or data is None:
        return data
    if isinstance(data, float):
        return data if math.isfinite(data) else None
    if isinstance(data, dict):
        return {key: _plain(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_plain(item) for item in data]
    return _plain(data.to_plotly_json() if hasattr(data, "to_plotly_json") else data.tolist())


def json_reply(data: Any, status: int = 200) -> Response:
    return Response(to_json(data), status, mimetype="application/json")


def json_reply_in_two_lines(
    first: dict[str, Any], build_rest: Callable[[], dict[str, Any]]
) -> Response:
    """Send one JSON object. The members `first` are sent as a line before the rest is built.

    It is then too late to change the status, so an error in the rest becomes the member "error".
    """

    def lines() -> Iterator[bytes]:
        yield to_json(first).removesuffix("}").encode() + b"\n"
        try:
            rest = to_json(build_rest())
        except Exception as error:
            rest = error_reply(error).get_data(as_text=True)
        yield b"," + rest.removeprefix("{").encode()

    body = stream_with_context(lines())
    headers = {"X-Accel-Buffering": "no"}  # Otherwise nginx would wait for both lines.
    if request.accept_encodings["gzip"]:
        body = _gzipped_in_turn(body)
        headers["Content-Encoding"] = "gzip"
    return Response(body, mimetype="application/json", headers=headers)


def _gzipped_in_turn(parts: Iterator[bytes]) -> Iterator[bytes]:
    """Compress a stream so that each part can be read as soon as it arrives."""
    compressor = zlib.compressobj(QUICK_GZIP, wbits=_GZIP_FORMAT)
    for part in parts:
        yield compressor.compress(part) + compressor.flush(zlib.Z_SYNC_FLUSH)
    yield compressor.flush()


def pack(header: Any, body: bytes) -> bytes:
    """Return a pack.

    It holds the header's length in 4 bytes, the header as JSON, and then the body. The header is
    padded so that the body starts at a multiple of 8 bytes.
    """
    text = json.dumps(header, separators=(",", ":"), allow_nan=False).encode()
    text += b" " * (-(len(text) + 4) % 8)
    return struct.pack("<I", len(text)) + text + body


def float64s(arrays: Sequence[ArrayLike]) -> bytes:
    """Return the arrays' numbers as little-endian float64s.

    float32 could not resolve a deep zoom, and JSON could not carry NaN or infinity.
    """
    return np.concatenate([np.empty(0), *arrays], axis=None).astype("<f8", copy=False).tobytes()


def pack_reply(data: bytes) -> Response:
    return Response(data, mimetype=PACK_TYPE)


def gzipped(data: bytes) -> bytes:
    return gzip.compress(data, QUICK_GZIP, mtime=0)


def gzipped_pack_reply(data: bytes) -> Response:
    if not request.accept_encodings["gzip"]:
        return pack_reply(gzip.decompress(data))
    return Response(data, mimetype=PACK_TYPE, headers={"Content-Encoding": "gzip"})


def file_reply(content: str | bytes, name: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, mimetype="application/octet-stream", headers=headers)


def ask_again_reply() -> Response:
    """Say that workers are busy with the answer. The page then repeats its request."""
    return Response(status=202, headers={"Cache-Control": "no-store"})


def error_reply(error: Exception) -> Response:
    """Return a failure as one sentence, and never as a traceback."""
    if isinstance(error, HTTPException):
        return json_reply({"error": error.description}, error.code or 400)
    if isinstance(error, InputError):
        return json_reply({"error": str(error)}, 400)
    current_app.logger.error("A request failed", exc_info=error)
    cause = describe(error)
    return json_reply({"error": f"The server could not complete the request. {cause}"}, 500)

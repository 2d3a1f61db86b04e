"""The Share dialog's link and QR code."""

import io
from urllib.parse import urlsplit

import segno
from flask import Blueprint, Response, current_app, request

from .addresses import is_local, room_addresses
from .replies import json_reply

routes = Blueprint("sharing", __name__)


@routes.post("/share")
def share() -> Response:
    """The link as others can open it, and its QR code unless it is too long for one.

    The addresses are read afresh, for a laptop changes networks. `chosen` picks one of them.
    """
    body = request.get_json()
    origin, path, chosen = (
        str(body.get(key, "")) if isinstance(body, dict) else ""
        for key in ("origin", "path", "chosen")
    )
    local, place = is_local(urlsplit(origin).hostname or ""), current_app.config.get("LISTENING")
    rooms = dict(room_addresses(*place)) if local and place else {}
    origin = chosen if chosen in rooms else next(iter(rooms), origin)
    link, code = origin + path, io.BytesIO()
    try:
        segno.make_qr(link[:3000], error="l").save(code, kind="svg", light="#fff", omitsize=True)
    except segno.DataOverflowError:
        code = io.BytesIO()
    picture = code.getvalue().decode()
    return json_reply(
        {"link": link, "code": picture, "local": local and not rooms, "rooms": [*rooms.items()]}
    )

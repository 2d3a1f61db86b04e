"""Tells users' mistakes from our own bugs, and describes an error in one line."""

import linecache
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

from ..own_code.files import is_users
from ..own_code.hints import usual_cause

E = TypeVar("E", bound=BaseException)
Place = tuple[str, int | None]
"""A file and a line."""
_PLACES = "_places"
_HINT = "_hint"


class InputError(ValueError):
    """A user gave something that cannot be used, and the message says what.

    The pages and the commands show its message. Any other error is a bug, in a user's code or in
    Formicarium, so it is reported with its place or logged.
    """


def describe(error: BaseException) -> str:
    """Return an error in one line, with its file and line if it passed through a user's code."""
    cause = str(error.msg if isinstance(error, SyntaxError) else error)
    described = f"{type(error).__name__}: {cause}" if cause else type(error).__name__
    if isinstance(error, InputError):
        described = cause
    if place := place_of(error):
        described = f"{described} ({place})"
    hint = _usual_cause(error) or vars(error).get(_HINT)
    return f"{described.removesuffix('.')}. {hint}" if hint else described


def is_users_fault(error: BaseException) -> bool:
    """Return whether an error is about a user's input, or has passed through a user's code."""
    return isinstance(error, InputError) or bool(place_of(error))


def add_hint(error: BaseException, otherwise: str = "") -> None:
    """Name the likely cause of an error in a solver, in its traceback and its description."""
    hint = _usual_cause(error) or otherwise
    if hint and _HINT not in vars(error):
        vars(error)[_HINT] = hint
        error.add_note(hint)


def _usual_cause(error: BaseException) -> str:
    file, line = next((place for place in reversed(_places(error)) if is_users(place[0])), ("", 0))
    return usual_cause(error, linecache.getline(file, line or 0))


def place_of(error: BaseException) -> str:
    """Return the last line of a user's code that an error passed through, or an empty text."""
    return last_place(_places(error))


def last_place(places: Sequence[Place]) -> str:
    """Return the last of some places that is in a user's file, or an empty text."""
    for file, line in reversed(places):
        if is_users(file):
            return f"{Path(file).name}, line {line}"
    return ""


def keep_places(error: E) -> E:
    """Let an error keep its lines when it is pickled, because its traceback is then lost."""
    vars(error)[_PLACES] = _places(error)
    return error


def add_places(error: BaseException) -> None:
    """Add the lines that led here to an error that is caught now, and will be raised elsewhere."""
    outer = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_stack(None)]
    vars(error)[_PLACES] = outer[::-1] + _places(error)


def _places(error: BaseException) -> list[Place]:
    """Return the file and the line of each call that the error passed through, outermost first."""
    frames = traceback.walk_tb(error.__traceback__)
    places: list[Place] = [(frame.f_code.co_filename, line) for frame, line in frames]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    return places + list(vars(error).get(_PLACES, []))

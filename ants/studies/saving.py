"""Lets a text export write a file, as the methods of pandas do."""

import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from ..common.errors import InputError
from ..common.parsing import read_number


def text_or_file(export: Callable[..., str]) -> Callable[..., Any]:
    """Let `export(self, target)` also be called as `export(self, file, target)`.

    `file` is a path or an open text file. The text is then written to it, and None is returned.
    """

    @wraps(export)
    def either(self: Any, *args: Any, **kwargs: Any) -> str | None:
        if not (args and _is_a_file(args[0])):
            return export(self, *args, **kwargs)
        file, *others = args
        text = export(self, *others, **kwargs)
        if hasattr(file, "write"):
            file.write(text)
        else:
            _write_text(Path(file).expanduser(), text)
        return None

    return either


def _is_a_file(argument: object) -> bool:
    """Return whether an argument is a file. A text is a path unless it is a number like "1e-3"."""
    if not isinstance(argument, str):
        return isinstance(argument, os.PathLike) or hasattr(argument, "write")
    try:
        read_number(argument)
    except InputError:
        return True
    return False


def _write_text(path: Path, text: str) -> None:
    """Write a file as UTF-8.

    Excel reads a CSV file as UTF-8 only after a byte-order mark. The mark confuses some other
    programs, so it is written only where it is needed.
    """
    needs_mark = path.suffix.lower() == ".csv" and not text.isascii()
    path.write_text(text, encoding="utf-8-sig" if needs_mark else "utf-8")

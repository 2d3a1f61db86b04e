"""A link holds all of a page's settings. This reads it, edits it, and gathers what was wrong."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import TypeVar
from urllib.parse import quote, unquote

from ants.common.errors import InputError
from ants.common.formatting import quoted
from ants.common.option import Option, V
from ants.common.parsing import read_name
from ants.problems.formulas import read_formula

T = TypeVar("T")
Fields = list[tuple[str, str]]
MAX_CHARACTERS = 30_000
MAX_FIELDS = 100
_SPACE_BEFORE_A_SIGN = r"\+([<>=≤≥^]|\\[lg][et]q?\b)"


def format_query(fields: Iterable[tuple[str, object]]) -> str:
    return "&".join(f"{name}={quote(str(value), safe=':=,;')}" for name, value in fields)


@lru_cache(maxsize=256)
def _decoded(name: str, text: str) -> str:
    """Decode a field's text.

    In a link + means a space, but not to somebody who types x^2+y^2 or 1e+4 there.
    """
    by_hand = not re.search("%2[B8AFC]|%3D", text, re.IGNORECASE)
    if name == "subject_to" and by_hand and not re.search(_SPACE_BEFORE_A_SIGN, unquote(text)):
        return unquote(text)
    if name == "formula" and by_hand and _is_a_formula(unquote(text)):
        return unquote(text)
    return _with_spaces(text)


def _with_spaces(text: str) -> str:
    return unquote(re.sub(r"(?<!\d[eE])\+", " ", text))


def _is_a_formula(text: str) -> bool:
    try:
        read_formula(text)
    except InputError:
        return False
    return True


@lru_cache(maxsize=256)
def _warning_about_plus(name: str, text: str) -> str:
    """Return a warning if a + was read as a plus, but a URL encoder may have meant a space."""
    spaced = _with_spaces(text)
    could_be_encoded = re.fullmatch(r"[\w.*~%+-]*", text, re.ASCII) and "%20" not in text
    if _decoded(name, text) == spaced or not could_be_encoded:
        return ""
    if name == "formula" and not _is_a_formula(spaced):
        return ""
    return (
        f"In a link, + can mean a plus or a space. It was read as a plus. If you meant "
        f"{quoted(spaced)}, type that in the form. "
        "In a link, write %2B for a plus and %20 for a space."
    )


class Link:
    """A link is a list of fields, together with the messages that reading them has produced.

    Reading never fails. A bad field gets a message under its control's name, and its default is
    used.
    """

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self.errors: dict[str, str] = {}
        self.warnings: dict[str, str] = {}
        """A warning is shown like an error, but its field is used."""
        self.typed: dict[str, str] = {}
        """This is the text that was refused, which stays in its control."""

    @classmethod
    def parse(cls, query: str, names: Sequence[str]) -> "Link":
        """Return the link for a query. `names` are the fields that the page knows."""
        link = cls([])
        pieces = [piece for piece in query.replace("&amp;", "&").split("&") if piece.strip()]
        if len(query) > MAX_CHARACTERS or len(pieces) > MAX_FIELDS:
            limit = f"{MAX_CHARACTERS:,} characters and {MAX_FIELDS} fields"
            link.refuse("link", "", f"A link may have {limit} at most.")
            return link
        for piece in pieces:
            key, _, text = piece.partition("=")
            try:
                name = read_name(unquote(key).replace("+", " "), names, "link field")
                link.fields.append((name, _decoded(name, text)))
                if warning := _warning_about_plus(name, text):
                    link.warnings.setdefault("link", warning)
            except InputError as error:
                link.errors["link"] = str(error)
        return link

    def all(self, name: str) -> list[str]:
        """Return the texts of every field with this name, without the empty ones."""
        return [text for key, text in self.fields if key == name and text.strip()]

    def each(self, name: str) -> list[str]:
        """Return the texts with the empty ones, for a field whose position matters."""
        return [text for key, text in self.fields if key == name]

    def text(self, name: str, index: int = 0) -> str:
        """Return one of the texts that `all` returns, or an empty text if there are too few."""
        texts = self.all(name)
        return texts[index] if index < len(texts) else ""

    def refuse(self, control: str, typed: str, message: str) -> None:
        """Note an error for a control, and keep the text that caused it."""
        self.errors[control] = message
        self.typed[control] = typed

    def has_message(self, *names: str) -> bool:
        """Return whether any control of these fields has an error or a warning."""
        return any(control.partition(".")[0] in names for control in self.errors | self.warnings)

    def attempt(self, control: str, typed: str, read: Callable[[str], T]) -> T | None:
        """Return `read(typed)`. If the text is refused, note the error and return None."""
        try:
            return read(typed)
        except InputError as error:
            self.refuse(control, typed, str(error))
            return None

    def one(self, name: str, read: Callable[[str], T]) -> T | None:
        """Read a field that should appear once. Return None if it is missing or refused."""
        texts = self.all(name)
        if len(set(texts)) > 1:
            self.errors[name] = f"The link sets {name} more than once. The first value is used."
        return self.attempt(name, texts[0], read) if texts else None

    def value(self, option: Option[V]) -> V:
        """Return an option's value, or its default if the field is missing or refused."""
        value = self.one(option.name, option.read)
        return option.default if value is None else value

    def raise_first_error(self) -> None:
        """Raise the first error, if any. A route that sends data has no control to show it by."""
        if self.errors:
            raise InputError(next(iter(self.errors.values())))

    def with_field(self, name: str, index: int, text: str) -> "Link":
        """Return a link with one field changed.

        An empty text removes the field, and an index past the last one adds a field.
        """
        texts = self.all(name)
        texts[index : index + 1] = [text]
        others = [field for field in self.fields if field[0] != name]
        return Link(others + [(name, text) for text in texts])

    def without(self, *names: str) -> "Link":
        return Link([field for field in self.fields if field[0] not in names])

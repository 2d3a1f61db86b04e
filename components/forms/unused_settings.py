"""Keeps the settings that a page cannot use in its link, so that they return with the user.

An experiment travels between pages as edits, each a control's name and its text.
"""

from collections import Counter
from dataclasses import dataclass
from urllib.parse import parse_qsl

from ants.errors import InputError

from .link import MAX_FIELDS, Fields, Link, format_query
from .problems import SOURCES

_LANDSCAPE_FIELDS = (*SOURCES, "box", "goal", "dim")
_FIRST_CONSTRAINT_INDEX = 50
"""Constraints are numbered from here, so that each is added and none replaces another."""


@dataclass(frozen=True)
class UnusedSettings:
    edits: tuple[tuple[str, str], ...] = ()

    @classmethod
    def read(cls, link: Link) -> "UnusedSettings":
        return cls(tuple(link.one("kept", _read_edits) or ()))

    def fields(self) -> Fields:
        return [("kept", format_query(self.edits))] if self.edits else []

    def after(self, control: str) -> "UnusedSettings":
        """Return the settings that remain after an edit. The edit replaces those of its control."""
        replaced = [control]
        if control == "solver.0":
            replaced += ["vary.0", "vary.1"]
        if control in SOURCES:
            replaced += _LANDSCAPE_FIELDS
            replaced += [name for name, _ in self.edits if name.startswith("subject_to")]
        return UnusedSettings(tuple(edit for edit in self.edits if edit[0] not in replaced))

    def joined(self, fields: Fields) -> Fields:
        """Return a page's own fields as edits, with the unused settings in their places."""
        edits: dict[str, str] = {}
        seen: Counter[str] = Counter(subject_to=_FIRST_CONSTRAINT_INDEX)
        for name, text in [*fields, *self.edits]:
            name, numbered, _ = name.partition(".")
            if name in SOURCES and not numbered and (name, text) in self.edits:
                edits = {
                    control: value for control, value in edits.items() if control not in SOURCES
                }
                edits = {name: text} | edits
                seen["function"] = 1 if name == "function" else 0
                continue
            repeats = name in ("solver", "vary", "label", "subject_to")
            is_numbered = repeats or (name in SOURCES and len(edits) > 0)
            edits[f"{name}.{seen[name]}" if is_numbered else name] = text
            seen[name] += 1
        return [edit for edit in edits.items() if edit[0] != "kept"]


def _read_edits(text: str) -> Fields:
    if len(edits := parse_qsl(text)) > MAX_FIELDS:
        raise InputError(f"kept may hold {MAX_FIELDS} settings at most.")
    return edits

"""One record of everything that the user has set on Watch, Compare and Sweep.

The record is a list of link fields, and each page reads its part of it. A page's link holds that
part as ordinary fields. Whatever differs from them is in the field `kept`.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Protocol, Self
from urllib.parse import parse_qsl

from ants.common.errors import InputError

from .link import MAX_FIELDS, Fields, Link, format_query
from .old_links import without_numbers
from .problems import SHOW, SOURCES

KEPT = "kept"
PROBLEMS = "problems"
"""The functions, the formula and the cities form one list, which has this name."""
PER_PAGE = ("solver", "seed", "budget", "runs")
"""A page may have its own value of these, such as `sweep.solver` for the one that is swept."""
_VISIT = "visit"
"""This kept field says that the page only looks at one run, and has changed nothing."""
_MAX_FIELDS = 2 * MAX_FIELDS

Parts = dict[str, Fields]
"""The fields of each name, in order."""


class PageSettings(Protocol):
    @property
    def page(self) -> str: ...

    @property
    def kept(self) -> str: ...

    @property
    def exclusive(self) -> Collection[str]:
        """The names of the fields that no other page has."""

    def fields(self) -> Fields:
        """Return the page's link."""

    def chosen(self) -> Fields:
        """Return the link without `kept`, and without values that are only this page's default."""

    def keeping(self, kept: str) -> Self: ...


def parts_of(fields: Iterable[tuple[str, str]]) -> Parts:
    parts: Parts = {}
    for name, text in fields:
        parts.setdefault(PROBLEMS if name in SOURCES else name, []).append((name, text))
    return parts


def parse_fields(query: str) -> Fields:
    if len(fields := parse_qsl(query, keep_blank_values=True)) > _MAX_FIELDS:
        raise InputError(f"{KEPT} may hold {_MAX_FIELDS} settings at most.")
    return fields


def read_kept(link: Link) -> str:
    fields = link.one(KEPT, parse_fields) or []
    return format_query(without_numbers(fields, link))


@dataclass
class Experiment:
    parts: Parts

    @classmethod
    def of(cls, settings: PageSettings) -> "Experiment":
        """Return the whole experiment, from a page's own fields and those that it keeps."""
        own = parts_of(settings.chosen())
        # A formula or cities can be long, so `kept` leaves out their text if the page shows them.
        texts = dict(own[PROBLEMS])
        kept = [(name, text or texts.get(name, "")) for name, text in parse_fields(settings.kept)]
        experiment = cls(own | parts_of(kept))
        if _VISIT in experiment.parts:
            return experiment.without(_VISIT)
        experiment.note_own_values(settings)
        shown = cls(own).shown_problem()
        if shown in experiment.parts[PROBLEMS]:
            number = experiment.parts[PROBLEMS].index(shown) + 1
            experiment.set(SHOW.name, [str(number)] if number > 1 else [])
        return experiment

    def note_own_values(self, settings: PageSettings) -> None:
        """Record where a page's values differ from those that the pages share."""
        link = Link(settings.fields())
        for name in PER_PAGE:
            if self.texts(name) and link.all(name) not in ([], self.texts(name)):
                self.set(f"{settings.page}.{name}", link.all(name))

    def fields(self) -> Fields:
        return [field for part in self.parts.values() for field in part]

    def texts(self, name: str) -> list[str]:
        return [text for _, text in self.parts.get(name, [])]

    def set(self, name: str, texts: Iterable[str]) -> None:
        self.parts[name] = [(name, text) for text in texts]

    def copy(self) -> "Experiment":
        return Experiment(dict(self.parts))

    def without(self, *names: str) -> "Experiment":
        return Experiment({name: part for name, part in self.parts.items() if name not in names})

    def shown_problem(self) -> tuple[str, str] | None:
        """Return the problem that Watch and Sweep use, and whose curves Compare shows."""
        problems = self.parts.get(PROBLEMS, [])
        number = Link(self.fields()).value(SHOW)
        return problems[min(number, len(problems)) - 1] if problems else None

    def link_for(self, page: str) -> Link:
        """Return the fields that a page reads. It ignores those that it cannot use."""
        offered = self.copy()
        for name in PER_PAGE:
            offered.set(name, self.texts(f"{page}.{name}") or self.texts(name))
        if page != "compare" and (shown := self.shown_problem()):
            offered.parts[PROBLEMS] = [shown]
        return Link(offered.fields())

    def kept_beside(self, settings: PageSettings) -> str:
        """Return the text of the field `kept`, for a page that has these settings."""
        in_the_link = (*settings.exclusive, *(f"{settings.page}.{name}" for name in PER_PAGE))
        return format_query(self.without(*in_the_link).differences(settings))

    def link_with(self, settings: PageSettings) -> Fields:
        """Return the link of a page that has these settings, and keeps the rest."""
        return settings.keeping(self.kept_beside(settings)).fields()

    def link_for_a_visit(self, settings: PageSettings) -> Fields:
        """Return a link to these settings, from which the tabs lead back to the experiment."""
        kept = format_query([*self.differences(settings), (_VISIT, "on")])
        return settings.keeping(kept).fields()

    def differences(self, settings: PageSettings) -> Fields:
        """Return the parts of the record that differ from a page's own fields."""
        own = parts_of(settings.chosen())
        long_texts = [field for field in own[PROBLEMS] if field[0] != "function"]
        return [
            (name, "" if (name, text) in long_texts else text)
            for key, part in sorted(self.parts.items())
            if part != own.get(key)
            for name, text in part
        ]

"""One record of everything that the user has set on Watch, Compare and Sweep.

The record is a list of link fields, and each page reads its part of it. A page's link holds that
part as ordinary fields. Whatever differs from them is in the field `kept`.
"""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import zip_longest
from typing import Protocol, Self
from urllib.parse import parse_qsl

from ants.errors import InputError

from .link import MAX_FIELDS, Fields, Link, format_query
from .old_links import without_numbers
from .problems import SHOW, SOURCES

KEPT = "kept"
PROBLEMS = "problems"
"""The functions, the formula and the cities form one list, which has this name."""
PER_PAGE = ("solver", "seed", "budget")
"""A page may have its own value of these, such as `watch.seed` for one run of a study."""
_LISTS = (PROBLEMS, "solver", "subject_to")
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
        for name in PER_PAGE:
            if experiment.parts[name] != own[name]:
                experiment.set(f"{settings.page}.{name}", [text for _, text in own[name]])
        shown = cls(own).shown_problem()
        if shown in experiment.parts[PROBLEMS]:
            number = experiment.parts[PROBLEMS].index(shown) + 1
            experiment.set(SHOW.name, [str(number)] if number > 1 else [])
        return experiment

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
        own = parts_of(settings.chosen())
        long_texts = [field for field in own[PROBLEMS] if field[0] != "function"]
        in_the_link = (*settings.exclusive, *(f"{settings.page}.{name}" for name in PER_PAGE))
        return format_query(
            (name, "" if (name, text) in long_texts else text)
            for key, part in sorted(self.without(*in_the_link).parts.items())
            if part != own.get(key)
            for name, text in part
        )

    def link_with(self, settings: PageSettings) -> Fields:
        """Return the link of a page that has these settings, and keeps the rest."""
        return settings.keeping(self.kept_beside(settings)).fields()

    def apply(
        self, before: PageSettings, after: PageSettings, edited_name: str, unchanged: Iterable[str]
    ) -> None:
        """Make the change that an edit made on a page, except to the fields in `unchanged`."""
        old, new = parts_of(before.chosen()), parts_of(after.chosen())
        old_solvers = self.link_for("watch").all("solver")
        for name in (old | new).keys() - {*_LISTS, *unchanged}:
            if old.get(name) != new.get(name):
                self._replace(name, new.get(name, []))
        if edited_name not in (*_LISTS, *SOURCES):
            # The user has chosen this value, even if it is the page's default.
            self._replace(edited_name, parts_of(after.fields()).get(edited_name, []))
        for name in _LISTS:
            self._follow(name, old.get(name, []), new.get(name, []))
        self._tidy_problems(new[PROBLEMS])
        self._drop_wrong_labels(old_solvers)

    def _replace(self, name: str, part: Fields) -> None:
        """Give a field the same value on every page."""
        self.parts = self.without(*self._names_per_page(name)).parts | {name: part}

    def _names_per_page(self, name: str) -> list[str]:
        return [key for key in self.parts if key.endswith(f".{name}")]

    def _follow(self, name: str, old: Fields, new: Fields) -> None:
        """Repeat a change to the entries that a page shows, in the lists that hold all of them."""
        self.parts[name] = _followed(self.parts.get(name, []), old, new)
        for key in self._names_per_page(name):
            entries = [(name, text) for text in self.texts(key)]
            if len(new) > len(old) or any(it in entries and it not in new for it in old):
                self.set(key, [text for _, text in _followed(entries, old, new)])

    def _tidy_problems(self, shown: Fields) -> None:
        """List the problems as Compare does: the functions, one formula, and one set of cities."""
        functions = [field for field in self.parts[PROBLEMS] if field[0] == "function"]
        texts = dict(self.parts[PROBLEMS]) | dict(shown)
        others = [(name, texts[name]) for name in ("formula", "cities") if name in texts]
        self.parts[PROBLEMS] = functions + others
        if "formula" not in texts:
            self.set("goal", [])

    def _drop_wrong_labels(self, old_solvers: list[str]) -> None:
        """A teacher's labels name the panels in order, so they go if other algorithms are there."""
        count = len(self.texts("label"))
        old, new = (
            [text.partition(":")[0] for text in solvers[:count]]
            for solvers in (old_solvers, self.link_for("watch").all("solver"))
        )
        if old != new:
            self.set("label", [])


def _followed(entries: Fields, old: Fields, new: Fields) -> Fields:
    """Return `entries` after the change that turned `old` into `new`."""
    if entries == old:
        return list(new)
    removed = (Counter(old) - Counter(new)).elements()
    added = (Counter(new) - Counter(old)).elements()
    result = list(entries)
    for leaving, coming in zip_longest(removed, added):
        if coming in entries and coming not in old:
            continue  # The page has only turned to another entry of the list.
        place = result.index(leaving) if leaving in result else len(result)
        result[place : place + 1] = [coming] if coming else []
    return result

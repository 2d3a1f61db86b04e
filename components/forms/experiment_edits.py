"""Repeats in the whole experiment the change that an edit has made on one page."""

from collections import Counter
from itertools import zip_longest

from .experiment import PROBLEMS, Experiment, PageSettings, parts_of
from .link import Fields
from .problems import OPTIONS, SOURCES

_LISTS = (PROBLEMS, "solver", "subject_to")


def apply_edit(
    experiment: Experiment, before: PageSettings, after: PageSettings, edited_name: str
) -> None:
    """Make the change that turned `before` into `after`. Everything else stays as it is."""
    # A new problem may leave some options unused, but the user has not changed them.
    unchanged = OPTIONS if edited_name in SOURCES else ()
    old, new = parts_of(before.chosen()), parts_of(after.chosen())
    labelled = _labelled_algorithms(experiment)
    for name in (old | new).keys() - {*_LISTS, *unchanged}:
        if old.get(name) != new.get(name):
            _replace(experiment, name, new.get(name, []))
    if edited_name not in (*_LISTS, *SOURCES):
        # The user has chosen this value, even if it is the page's default.
        _replace(experiment, edited_name, parts_of(after.fields()).get(edited_name, []))
    for name in _LISTS:
        _follow(experiment, name, old.get(name, []), new.get(name, []))
    if edited_name in SOURCES:
        _tidy_problems(experiment, new[PROBLEMS])
    # A teacher's labels name the panels in order, so they go if other algorithms are there.
    if labelled != _labelled_algorithms(experiment):
        experiment.set("label", [])


def _labelled_algorithms(experiment: Experiment) -> list[str]:
    count = len(experiment.texts("label"))
    return [text.partition(":")[0] for text in experiment.link_for("watch").all("solver")[:count]]


def _names_per_page(experiment: Experiment, name: str) -> list[str]:
    return [key for key in experiment.parts if key.endswith(f".{name}")]


def _replace(experiment: Experiment, name: str, part: Fields) -> None:
    """Give a field the same value on every page."""
    for key in _names_per_page(experiment, name):
        del experiment.parts[key]
    experiment.parts[name] = part


def _follow(experiment: Experiment, name: str, old: Fields, new: Fields) -> None:
    """Repeat a change to the entries that a page shows, in the lists that hold all of them."""
    experiment.parts[name] = _followed(experiment.parts.get(name, []), old, new)
    for key in _names_per_page(experiment, name):
        entries = [(name, text) for text in experiment.texts(key)]
        experiment.set(key, [text for _, text in _followed(entries, old, new)])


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
        if leaving in result:
            place = result.index(leaving)
            result[place : place + 1] = [coming] if coming else []
        elif not leaving:
            result.append(coming)
    return result


def _tidy_problems(experiment: Experiment, shown: Fields) -> None:
    """List the problems as Compare does: the functions, one formula, and one set of cities."""
    problems = list(dict.fromkeys([*experiment.parts[PROBLEMS], *shown]))
    functions = [field for field in problems if field[0] == "function"]
    texts = dict(problems) | dict(shown)
    others = [(name, texts[name]) for name in ("formula", "cities") if name in texts]
    experiment.parts[PROBLEMS] = functions + others
    # The goal goes with its formula, if that was removed or another has taken its place.
    if [name for name, _ in problems].count("formula") != 1:
        experiment.set("goal", [])

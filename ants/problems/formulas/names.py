"""Chooses the names under which a formula's variables are shown."""

from collections.abc import Mapping, Sequence

from ..variables import Names, bare_name, numbered_names
from .scope import Scope

_LETTERS = ("x", "y", "z")
_FORMS = {"numbered": "{}{}", "square": "{}[{}]", "round": "{}({})"}


def variable_names(
    scope: Scope,
    heading: Sequence[str],
    first: Mapping[str, int],
    aliases: Sequence[tuple[str, int]],
    dim: int,
) -> Names:
    """Return a name for each variable. No name means another variable in the formula.

    `heading` has the heading's names as they were typed, and `first` the first index in each
    style. `aliases` are the terms that only rename a variable, as in `r, h = x`, with its index.
    """
    if len(heading) < 2 and (scope.whole or scope.style in _FORMS):
        vector = heading[0] if heading else "x"
        style = scope.style or "numbered"
        usual = [_FORMS[style].format(vector, first[style] + index) for index in range(dim)]
        # If the formula writes these names itself, an alias cannot take one of them.
        given = _first_aliases(aliases, usual if scope.style else [])
    elif heading or scope.style:
        # After the heading f(x) or f(x, y), a constraint may still use the other letters.
        letters = _LETTERS if scope.names == _LETTERS[: len(heading)] else ()
        terms = scope.terms.keys() - scope.redefined
        usual = list(numbered_names(dim))
        for index, letter in enumerate(letters[:dim]):
            if letter not in terms:
                usual[index] = letter
        given = dict(enumerate(heading))
    else:
        return ()
    taken = set(map(bare_name, given.values()))
    return tuple(
        given.get(index, f"variable {index + 1}" if bare_name(name) in taken else name)
        for index, name in enumerate(usual)
    )


def _first_aliases(aliases: Sequence[tuple[str, int]], used: Sequence[str]) -> dict[int, str]:
    """Return the first alias of each variable, by its index. No name is given twice."""
    taken = set(map(bare_name, used))
    given: dict[int, str] = {}
    for alias, index in aliases:
        if bare_name(alias) not in taken:
            given.setdefault(index, alias)
            taken.add(bare_name(alias))
    return given

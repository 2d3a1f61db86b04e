"""What the names in a formula mean, so that they mean the same in its constraints."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .terms import Term


@dataclass(frozen=True)
class Scope:
    """The meaning of a formula's names, which is the same in every dimension.

    The default is the scope of a built-in function, which names no variables itself.
    """

    names: tuple[str, ...] = ()
    """The variables, if a heading lists them."""
    terms: Mapping[str, Term] = field(default_factory=dict)
    """The named terms, such as r in `r^2 where r = x + y`."""
    redefined: frozenset[str] = frozenset()
    """The names that are first a variable and then a term, as in `x = x - 1`."""
    whole: bool = False
    """Whether a bare x is the list of all variables."""
    style: str = ""
    """How it names one variable: letters, numbered, square or round. It may be empty."""
    python: bool = True
    """Whether slices and negative indices are Python's."""

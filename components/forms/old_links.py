"""Reads the field `kept` as versions 2 and 3 of the link wrote it.

They numbered the entries that a page could not show, as in `solver.4=lifecycle`. Those entries
follow the page's own.
"""

import re

from .link import Fields, Link
from .problems import SOURCES

_NUMBERED = re.compile(r"([a-z_]+)\.[0-9]+")


def without_numbers(kept: Fields, link: Link) -> Fields:
    """Return the kept fields in today's form, in which a list is always whole."""
    plain = [field for field in kept if not _NUMBERED.fullmatch(field[0])]
    further = [(found[1], text) for name, text in kept if (found := _NUMBERED.fullmatch(name))]
    first: Fields = []
    for names in (SOURCES, ("solver",), ("subject_to",)):
        if dict(further).keys() & names and not dict(plain).keys() & names:
            first += [(name, text) for name in names for text in link.all(name)]
    return plain + first + further

"""Lists and percentages, as the sentences and tables of a study write them."""

from collections.abc import Sequence


def listed(parts: Sequence[str], last_word: str = "and") -> str:
    """Join some words as in “A, B and C”."""
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} {last_word} {parts[-1]}"


def percent(share: float, decimals: int = 0) -> str:
    """Write a share as a percentage. It is 0% only for none, and 100% only for all."""
    while 0 < share < 1 and round(100 * share, decimals) in (0, 100):
        decimals += 1
    return f"{share:.{decimals}%}"

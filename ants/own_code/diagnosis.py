"""A fault of a user's own algorithm. Watch, comparisons and `ants check` all report these."""

from typing import Literal, NamedTuple

Kind = Literal["state", "repeats", "search", "constraints", "seeds", "early stop", "box", "unknown"]
_MAX_NAMES = 3


class Diagnosis(NamedTuple):
    kind: Kind
    text: str
    """One or more sentences. The first one lacks its subject, which is the algorithm."""

    def about(self, name: str) -> str:
        return f"{name} {self.text}"

    @property
    def prevents_replay(self) -> bool:
        return self.kind in ("state", "repeats")


DIFFERENT_RUNS = Diagnosis(
    "repeats",
    "gives different runs with the same seed. Take random numbers only from the generator rng that "
    "it is given, and pass rng on to any library. The usual causes are np.random.default_rng(), "
    "reading the clock, and keeping something from one run to the next.",
)
THREADS_DIFFER = Diagnosis(
    "repeats",
    "gives different runs with the same seed. Its threads finish in any order, so let them only "
    "call f. Take all random numbers outside them, from the generator rng that it is given.",
)
NOT_PROBED = Diagnosis(
    "unknown",
    "could not be checked for hidden faults here. To check it, use the command ants check.",
)


def keeping_state(variables: list[str], *, uses_findings: bool) -> Diagnosis:
    """Describe an algorithm whose runs depend on earlier ones, or even on what those have found."""
    names = ", ".join(variables[:_MAX_NAMES]) + (" and others" if variables[_MAX_NAMES:] else "")
    text = (
        f"keeps something from one run to the next{names and f', in {names}'}. It therefore gives "
        "different runs with the same seed. Set up all its variables at the start of each run."
    )
    if uses_findings:
        unfair = "A later run can use what an earlier one found, which is not fair."
        return Diagnosis("state", f"{text} {unfair}")
    return Diagnosis("repeats", text)

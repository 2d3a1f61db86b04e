"""The checks. Each one runs the algorithm, and returns one finding."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ..common.formatting import counted
from ..own_code.diagnosis import DIFFERENT_RUNS, Kind
from ..problems.space import BOX
from ..problems.tours.space import TOURS
from ..studies.cell import Cell
from ..studies.diagnoses import diagnoses, early_stop, keeps_state, left_the_box
from ..studies.identical import are_identical, ignores_seed
from ..studies.verdicts import holm
from ..studies.wording import listed, percent
from . import cases
from .cases import CENTRED, FIRST_SEED, RUNS, Case
from .report import Finding, Level
from .runs import Difference, RunError, Runs

_REPEATED_RUNS = 3


def findings(runs: Runs) -> Iterator[Finding]:
    """Make the checks one after another. A run that fails for several is reported once."""
    reported: list[RunError] = []
    does_repeat = True
    for name, check in CHECKS[runs.space].items():
        if name in ("search", "seeds") and not does_repeat:
            continue
        try:
            finding = check(name, runs)
        except RunError as error:
            if error in reported:
                continue
            reported.append(error)
            finding = Finding(name, "broken", str(error), links={"The run": error.link})
        if runs.plain not in runs.finished:
            yield replace(finding, details=("The other checks need this run, and were not made.",))
            return
        if keeps_state(runs.finished[runs.plain]):
            details = ("The other checks need independent runs, and were not made.",)
            yield replace(finding, details=details)
            return
        # A link cannot show the runs of an algorithm that does not repeat.
        yield finding if does_repeat else replace(finding, links={})
        if name == "repeats":
            does_repeat = finding.level == "ok"


def _diagnosed(cell: Cell, *kinds: Kind) -> str:
    """Return what a comparison would say about the faults of some kinds."""
    return " ".join(it.about("It") for it in diagnoses(cell) if it.kind in kinds)


def _repeats(name: str, runs: Runs) -> Finding:
    first = runs.on(runs.plain)
    if text := _diagnosed(first, "state", "repeats"):
        return Finding(name, "broken", text)
    # A probe makes only the start of a run.
    again = runs.computed(runs.plain, _REPEATED_RUNS)
    if not (first.outcomes[0].uses_threads or are_identical([first, again])):
        return Finding(name, "broken", DIFFERENT_RUNS.about("It"))
    text = f"The same seed gives the same run. This was tried with {_REPEATED_RUNS} seeds."
    return Finding(name, "ok", text)


def _searches(name: str, runs: Runs) -> Finding:
    links = {"One run": runs.link_to_run(runs.plain, FIRST_SEED)}
    if text := _diagnosed(runs.on(runs.plain), "search"):
        return Finding(name, "warning", text, links=links)
    text = "It was not seen to misread the bounds, to repeat one point or to maximise."
    return Finding(name, "ok", text)


def _differs_between_seeds(name: str, runs: Runs) -> Finding:
    cell = runs.on(runs.plain)
    links = {"The runs": runs.link_to_all(runs.plain)}
    if ignores_seed(cell):
        text = f"All {RUNS} seeds give the same result, because of the fault above."
        return Finding(name, "warning", _diagnosed(cell, "seeds") or text, links=links)
    count = len({outcome.improvements.tobytes() for outcome in cell.outcomes})
    text = f"The seed changes the run: {RUNS} seeds give {counted(count, 'different run')}."
    return Finding(name, "ok", text, links=links)


def _beats_random_search(name: str, runs: Runs) -> Finding:
    results = {case: _against_random_search(runs, case) for case in runs.contest}
    clear = [result for result in results.values() if result.is_clear]
    wins = sum(result.is_ahead for result in clear)
    functions = f"{wins or 'none'} of {len(runs.contest)} {runs.space.problems}"
    if results[runs.plain].p is None:
        text = (
            "Its runs count as one run, which is too few for a verdict. That run is much better "
            f"than the median of random search on {functions}"
        )
    else:
        text = f"It clearly beats random search on {functions}"
    if losses := len(clear) - wins:
        text += f", and is worse on {losses}"
    early = early_stop([outcome for result in results.values() for outcome in result.one.outcomes])
    text += f". {early.about('It') if early else ''}"
    details = tuple(f"{case.title}: {_describe(result)}" for case, result in results.items())
    level: Level = "ok" if 2 * wins > len(runs.contest) else "warning"
    link = runs.link_to_all(*runs.contest, with_random_search=True)
    return Finding(name, level, text.strip(), details, {"The comparison": link})


def _against_random_search(runs: Runs, case: Case) -> Difference:
    return Difference.between(runs.on(case), runs.of_random_search(case))


def _describe(result: Difference) -> str:
    if result.is_clear:
        verdict = "It is better" if result.is_ahead else "It is worse"
    elif result.p is None:
        verdict = "There is no large difference"
    else:
        verdict = (
            f"No clear difference was found: it wins {percent(result.wins)} of all pairs of runs"
        )
    return f"{verdict}. The {result.evidence('for this algorithm', 'for random search')}."


def _stays_in_the_box(name: str, runs: Runs) -> Finding:
    """Check that no point was outside the box, in the runs that the earlier checks have made."""
    made = [(case, outcome) for case, cell in runs.finished.items() for outcome in cell.outcomes]
    evaluations = sum(outcome.nfev for _, outcome in made)
    if not (left := left_the_box([outcome for _, outcome in made])):
        return Finding(name, "ok", f"It stays in the box in all {evaluations:,} evaluations.")
    case, worst = max(made, key=lambda run: run[1].outside)
    text = (
        f"{left.about('It')} The most in one run is {worst.outside:,}, with seed {worst.seed} on "
        f"{case.title}."
    )
    return Finding(name, "warning", text, links={"That run": runs.link_to_run(case, worst.seed)})


def _copes_with_a_shift(name: str, runs: Runs) -> Finding:
    results = [Difference.between(runs.on(case), runs.on(CENTRED[case])) for case in CENTRED]
    corrected = holm(
        np.array([1.0 if result.p is None else result.p for result in results])
    ).tolist()
    by_case = {
        case: result if result.p is None else replace(result, p=p)
        for case, result, p in zip(CENTRED, results, corrected, strict=True)
    }
    details = tuple(
        f"{case.title}: The {result.evidence('after the move', 'at the centre')}."
        for case, result in by_case.items()
    )
    links = {
        "After the move": runs.link_to_all(*CENTRED),
        "At the centre": runs.link_to_all(*CENTRED.values()),
    }
    moved = "when the optimum is moved away from the centre of the box"
    if worse := [case.title for case, result in by_case.items() if result.is_much_worse]:
        text = f"It does much worse on {listed(worse)} {moved}."
        return Finding(name, "warning", text, details, links)
    return Finding(name, "ok", f"No large, clear loss was found {moved}.", details, links)


def _copes_with_variables(case: Case, name: str, runs: Runs) -> Finding:
    result = _against_random_search(runs, case)
    text = f"It runs with {counted(case.problem.dim, 'variable')}"
    level: Level = "ok"
    if result.is_clear and result.is_ahead:
        text += ", and beats random search"
    elif result.is_clear:
        level = "warning"
        text += ", but is worse than random search"
    elif case.problem.dim > 1:  # With one variable, random search is hard to beat.
        level = "warning"
        text += ", but does not clearly beat random search"
    text += f". On Sphere, the {result.evidence('for this algorithm', 'for random search')}."
    link = runs.link_to_all(case, with_random_search=True)
    return Finding(name, level, text, links={"The comparison": link})


def _copes_with_negative_values(name: str, runs: Runs) -> Finding:
    """Check that subtracting a number from every value changes little, as it moves nothing."""
    result = Difference.between(runs.on(cases.NEGATIVE), runs.on(cases.POSITIVE))
    evidence = result.evidence("when 100 is subtracted from every value", "when it is not")
    links = {
        "With negative values": runs.link_to_all(cases.NEGATIVE),
        "With positive values": runs.link_to_all(cases.POSITIVE),
    }
    if result.is_much_worse:
        text = f"It does much worse with negative values. The {evidence}."
        return Finding(name, "warning", text, links=links)
    return Finding(name, "ok", f"It copes with negative values. The {evidence}.", links=links)


def _copes_with(case: Case, name: str, runs: Runs) -> Finding:
    """Look for the two silent faults: finding no value, and making points that are not numbers."""
    outcomes = runs.on(case).outcomes
    ordinary = [
        runs.finished[other] for other in (*runs.contest, cases.POSITIVE) if other in runs.finished
    ]
    usually_leaves = any(outcome.outside for cell in ordinary for outcome in cell.outcomes)
    level: Level = "warning"
    if faulty := [outcome for outcome in outcomes if not outcome.success]:
        text = f"On {case.title}, it finds no point with a value in {len(faulty)} of {RUNS} runs."
    elif not usually_leaves and (faulty := [outcome for outcome in outcomes if outcome.outside]):
        text = (
            f"On {case.title}, it tries points that are outside the box or are not numbers, in "
            f"{len(faulty)} of {RUNS} runs. Look for 0 / 0, or for arithmetic with inf."
        )
    else:
        level = "ok"
        text = f"It copes with {case.title}: none of {RUNS} runs fails."
    seed = faulty[0].seed if faulty else FIRST_SEED
    return Finding(name, level, text, links={"One run": runs.link_to_run(case, seed)})


def _copes_with_constraints(name: str, runs: Runs) -> Finding:
    """An algorithm need not be meant for constraints, so even an error is only a warning."""
    links = {"One run": runs.link_to_run(cases.CONSTRAINED, FIRST_SEED)}
    try:
        text = _diagnosed(runs.on(cases.CONSTRAINED), "constraints")
    except RunError as error:
        return Finding(name, "warning", str(error), links={"The run": error.link})
    if text:
        return Finding(name, "warning", text, links=links)
    return Finding(
        name, "ok", f"It copes with constraints: none of {RUNS} runs fails.", links=links
    )


Checks = dict[str, Callable[[str, Runs], Finding]]
_COMMON_CHECKS: Checks = {
    "repeats": _repeats,
    "search": _searches,
    "seeds": _differs_between_seeds,
    "random search": _beats_random_search,
}
_BOX_CHECKS: Checks = {
    "centre": _copes_with_a_shift,
    "1 variable": partial(_copes_with_variables, cases.ONE_VARIABLE),
    "10 variables": partial(_copes_with_variables, cases.TEN_VARIABLES),
    "box": _stays_in_the_box,
    "negative values": _copes_with_negative_values,
    "constant values": partial(_copes_with, cases.CONSTANT),
    "undefined values": partial(_copes_with, cases.UNDEFINED),
    "constraints": _copes_with_constraints,
}
_TOUR_CHECKS: Checks = {
    "3 cities": partial(_copes_with, cases.THREE_CITIES),
    "coinciding cities": partial(_copes_with, cases.COINCIDING_CITIES),
}
CHECKS = {BOX: _COMMON_CHECKS | _BOX_CHECKS, TOURS: _COMMON_CHECKS | _TOUR_CHECKS}
"""A run that never ends stops the checks, so the unusual problems come last."""

"""Writes the question, the rules and the few terms that the player shows before a run starts."""

from typing import Any

from ants import Problem
from ants.problems.space import BOX

from .settings import WatchSettings


def invitation(settings: WatchSettings) -> dict[str, Any]:
    problem = settings.view.problem
    is_race = len(settings.solvers) > 1
    aim = problem.solution_space.kind.aim or _extreme(problem, "value" if is_race else "point")
    start = "Which algorithm finds" if is_race else "Can this algorithm find"
    return {
        "question": f"{start} the {aim}?",
        "rules": problem.solution_space.kind.rules or _rules(problem, is_race),
        "terms": [*_terms(settings, is_race).items()],
        "suggestsTours": problem.solution_space.kind == BOX,
    }


def _extreme(problem: Problem, noun: str) -> str:
    end = "highest" if problem.maximize else "lowest"
    return f"{end} feasible {noun}" if problem.constraints else f"{end} {noun}"


def _rules(problem: Problem, is_race: bool) -> str:
    learned = "one number" if problem.constraints else "the value"
    if is_race:
        return (
            f"The algorithms cannot see the landscape. They learn only {learned} at each point "
            "they try."
        )
    return (
        f"The algorithm cannot see the landscape. It learns only {learned} at each point it tries."
    )


def _terms(settings: WatchSettings, is_race: bool) -> dict[str, str]:
    problem = settings.view.problem
    terms: dict[str, str] = {}
    for setting in settings.solvers:
        terms |= setting.solver_for(problem).glossary_terms
    if problem.constraints:
        terms["Feasible"] = "Allowed by every constraint. Only feasible points count."
    budget = f"{settings.budget:,} each" if is_race else f"{settings.budget:,}"
    return terms | {
        "Budget": f"The number of tries, called evaluations: {budget}.",
        "Generation": "One round of an algorithm's steps.",
        "Seed": "A number that fixes the random choices.",
    }

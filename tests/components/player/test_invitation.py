"""The words before a run starts suit its problem and its algorithms."""

import pytest


@pytest.fixture
def invitation(client):
    def of(query):
        return client.post("/api/watch/settings", json={"query": query}).json["plan"]["invitation"]

    return of


@pytest.mark.parametrize(
    ("query", "own_terms"),
    [
        ("solver=pso", []),
        ("solver=pso&solver=api&solver=api:ants=3", ["API"]),
        ("function=g08&solver=de", ["Feasible"]),
        ("function=cities12&solver=api&solver=mmas", ["API", "Pheromone"]),
        ("function=cities12&solver=ant_system", ["Pheromone"]),
        ("function=cities12&solver=acs", ["Pheromone"]),
        ("function=cities12&solver=hill", []),
    ],
)
def test_a_term_is_explained_only_if_the_run_needs_it(invitation, query, own_terms):
    terms = [term for term, _ in invitation(query)["terms"]]
    assert terms == [*own_terms, "Budget", "Generation", "Seed"]


@pytest.mark.parametrize(
    ("query", "question"),
    [
        ("solver=de", "Can this algorithm find the lowest point?"),
        ("formula=x*y&goal=max&solver=de&solver=ga", "Which algorithm finds the highest value?"),
        ("subject_to=x>1&solver=de", "Can this algorithm find the lowest feasible point?"),
        ("function=cities12&solver=acs", "Can this algorithm find the shortest tour?"),
        ("function=cities12&solver=acs&solver=api", "Which algorithm finds the shortest tour?"),
    ],
)
def test_the_question_suits_the_goal_and_the_number_of_algorithms(invitation, query, question):
    assert invitation(query)["question"] == question


def test_the_budget_of_a_race_is_for_each_algorithm(invitation):
    assert dict(invitation("solver=de&budget=2500")["terms"])["Budget"].endswith(" 2,500.")
    race = invitation("solver=de&solver=ga&budget=2500")
    assert dict(race["terms"])["Budget"].endswith(" 2,500 each.")

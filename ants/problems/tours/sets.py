"""The built-in sets of cities. They are our own, and a test proves that each tour is optimal."""

import numpy as np

from ..catalogue import CITY_SETS, Benchmark
from .cities import Cities
from .problem import TourProblem
from .space import TOURS

FAMILY = "Tours of cities"


def _listed(name: str, title: str, hard: str, *, places: str, optimal_tour: str) -> None:
    tour = [int(city) for city in optimal_tour.split()]

    def build(_count: int) -> TourProblem:
        points = np.array([place.split(",") for place in places.split()], dtype=float)
        return TourProblem(Cities(points), name, optimal_tour=tour)

    dims = (len(tour), len(tour))
    CITY_SETS[name] = Benchmark(name, title, "", hard, dims, build, FAMILY, space=TOURS)


_listed(
    "cities12",
    "12 cities",
    "They are so few that you can follow every trail.",
    places="51,95 14,95 31,42 83,41 55,3 75,54 33,79 13,40 20,26 75,28 96,72 54,28",
    optimal_tour="0 1 6 2 7 8 4 11 9 3 5 10",
)
_listed(
    "cities30",
    "30 cities",
    "They are scattered, and Ant System soon finds a good tour.",
    places="""
        16,97 52,12 62,78 61,92 4,53 46,6 59,26 84,51 51,75 15,82 19,8 86,86 27,1 84,28 22,64 81,96
        15,48 89,42 59,2 77,21 83,6 38,32 69,18 26,42 11,63 38,73 65,43 87,63 100,24 26,76
    """,
    optimal_tour="""
        0 9 14 24 4 16 23 21 10 12 5 1 18 20 28 13 19 22 6 26 17 7 27 11 15 3 2 8 25 29
    """,
)
_listed(
    "cities50",
    "50 cities",
    "They are scattered, and Ant System seldom finds the optimal tour.",
    places="""
        70,13 38,42 66,46 59,84 73,37 45,37 11,20 28,31 31,58 97,77 79,76 60,92 8,49 21,13 51,79
        30,77 53,15 96,40 30,85 12,73 19,39 23,84 39,97 63,69 52,31 20,99 64,38 38,50 2,49 97,29
        75,44 21,91 2,30 85,61 36,76 56,39 79,61 86,73 60,29 78,25 8,96 53,61 3,19 67,57 15,51 28,13
        45,96 67,85 94,2 12,36
    """,
    optimal_tour="""
        0 16 38 24 5 35 26 4 30 2 43 23 41 8 27 1 7 45 13 6 42 32 49 20 44 12 28 19 40 25 31 21 15
        34 18 22 46 14 3 11 47 10 37 9 33 36 17 29 48 39
    """,
)
_listed(
    "cities100",
    "100 cities",
    "They are scattered, and a good tour needs many generations.",
    places="""
        9,60 26,26 29,10 74,65 61,3 43,69 16,39 2,8 22,41 46,88 32,2 83,6 9,96 75,34 34,87 42,8
        93,62 12,11 47,9 63,62 3,81 79,92 67,69 16,2 65,95 35,76 7,17 28,55 56,50 42,58 97,46 62,25
        40,95 65,58 7,5 21,14 98,0 37,6 81,27 28,82 75,13 81,83 18,63 20,24 49,52 21,78 28,91 52,30
        17,49 38,62 50,4 16,44 44,63 38,68 20,35 54,43 69,83 81,98 38,99 41,30 81,47 95,96 65,28
        71,22 40,35 97,17 9,21 99,73 68,44 31,51 26,39 53,16 47,80 87,20 10,39 14,56 57,13 72,56
        17,92 16,76 31,36 55,93 0,16 72,39 29,96 26,71 96,76 71,72 63,80 89,91 90,10 38,46 89,42
        26,2 21,56 87,14 79,68 42,3 8,31 89,73
    """,
    optimal_tour="""
        0 42 94 27 69 91 64 59 47 55 28 44 29 49 52 5 53 25 85 45 79 20 12 78 39 14 46 84 58 32 9 72
        81 24 21 57 61 89 41 56 88 87 22 19 33 77 3 96 99 86 67 16 30 92 60 68 83 13 38 73 95 90 65
        36 11 40 63 62 31 71 76 4 50 18 15 97 37 10 93 2 35 17 23 34 7 82 26 66 98 74 6 54 43 1 80
        70 8 51 48 75
    """,
)
_listed(
    "clusters48",
    "48 cities in clusters",
    "They are in six groups, so a tour needs some long edges.",
    places="""
        47,12 21,11 44,7 86,76 15,0 77,36 61,67 89,40 88,32 63,19 56,16 75,32 13,97 49,7 15,82 14,90
        23,32 76,77 7,21 50,62 56,23 71,71 82,86 20,86 92,30 19,74 33,45 39,62 94,21 22,81 19,17
        10,28 24,7 50,55 35,53 14,17 9,85 68,74 81,27 63,13 49,18 42,53 85,35 12,78 85,82 88,87
        91,82 43,48
    """,
    optimal_tour="""
        0 13 2 32 4 1 30 35 18 31 16 26 34 25 43 14 36 12 15 23 29 27 41 47 33 19 6 37 21 17 22 45
        46 44 3 7 42 8 24 28 38 5 11 9 39 10 20 40
    """,
)
_listed(
    "grid36",
    "36 cities on a grid",
    "Many edges are equally long, and many tours are optimal.",
    places="""
        0,60 40,40 0,40 40,80 20,80 100,40 80,100 20,60 80,60 20,100 40,60 0,80 40,100 60,60 60,0
        100,20 40,0 80,40 80,0 100,60 60,80 60,100 20,20 0,100 60,40 100,0 40,20 60,20 20,0 0,20
        20,40 80,20 100,80 100,100 80,80 0,0
    """,
    optimal_tour="""
        0 2 30 7 10 1 26 22 29 35 28 16 14 27 31 18 25 15 5 17 24 13 8 19 32 33 6 34 20 21 12 3 4 9
        23 11
    """,
)

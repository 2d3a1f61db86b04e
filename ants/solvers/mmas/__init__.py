"""MAX-MIN Ant System: only the best ant lays pheromone, which stays between two limits."""

from .view import Mmas

__all__ = ["Mmas"]

"""Ant Colony System: ants mostly take the best edge, and only the best tour gains pheromone."""

from .view import Acs

__all__ = ["Acs"]

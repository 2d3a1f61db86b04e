"""Ant System: every ant lays pheromone on its tour, and a shorter tour gets more."""

from .view import AntSystem

__all__ = ["AntSystem"]

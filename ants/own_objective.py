"""Pickles of releases 2 and 3 name this class."""

from .objective import Objective

OwnObjective = Objective

"""The dashboard, and its pictures for notebooks. Installed, it is the package `formicarium`."""

from .notebook.animation import animate
from .notebook.figures import figure

__all__ = ["animate", "figure"]

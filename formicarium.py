"""In a clone, gives `components` the name that it has once installed."""

import components
from components import animate, figure

__all__ = ["animate", "figure"]
__path__ = components.__path__

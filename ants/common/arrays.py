"""Names for the kinds of array that the library passes around."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Box: TypeAlias = tuple[Floats, Floats]
"""The low corner and the high corner."""

"""The array type that every layer passes around."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def frozen(values: ArrayLike) -> Array:
    """A read-only array: cached results are shared between browser tabs."""
    array = np.asarray(values, dtype=np.float64)
    array.flags.writeable = False
    return array

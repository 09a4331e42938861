from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array

class _Constraints:
    marginals: NDArray[np.float64]

class OptimizeResult:
    status: int
    fun: float
    nit: int
    x: NDArray[np.float64]
    ineqlin: _Constraints

def linprog(
    c: Sequence[float],
    *,
    A_ub: csc_array,
    b_ub: Sequence[float],
    method: str,
    options: Mapping[str, object] = ...,
) -> OptimizeResult: ...

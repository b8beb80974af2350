"""exp and erfc in plain arithmetic. Loops over them use SIMD, which a call to libm prevents."""

from typing import Any

import numpy as np
from scipy import special

from decision_waves.compiler import inlined, vectorised

ERFCX_TERMS, ERFCX_CENTRE = 20, 3.0


def _fit_erfcx() -> np.ndarray:
    """(z + 3) erfcx(z) is smooth in u = (z − 3)/(z + 3), which maps all z ≥ 0 to (−1, 1)."""

    def smooth(u: Any) -> Any:
        z = ERFCX_CENTRE * (1 + u) / (1 - u)
        return (z + ERFCX_CENTRE) * special.erfcx(z)

    chebyshev = np.polynomial.chebyshev
    return chebyshev.cheb2poly(chebyshev.chebinterpolate(smooth, ERFCX_TERMS - 1))


ERFCX = _fit_erfcx()


@inlined
@vectorised
def exp(exponent: float) -> float:
    """e^exponent, to 1e-12 from −50 to 50. Below −200 it stays at e^−200."""
    x = max(exponent, -200.0) * (1 / 256)
    y = 1 / 720 + x * (1 / 5040 + x * (1 / 40320 + x * (1 / 362880 + x * (1 / 3628800))))
    y = 1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * y)))))
    for _ in range(8):
        y *= y
    return y


@inlined
@vectorised
def erfcx(z: float) -> float:
    """e^(z²) erfc(z) for z ≥ 0, to 1e-12."""
    scale = 1 / (z + ERFCX_CENTRE)
    u, value = (z - ERFCX_CENTRE) * scale, 0.0
    for power in range(ERFCX_TERMS):
        value = value * u + ERFCX[ERFCX_TERMS - 1 - power]
    return value * scale

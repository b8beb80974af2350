"""Where random numbers come from."""

import numpy as np

from decision_waves.engines.request import Request

BLOCK = 2000  # runs that share a stream; changing it changes every result
EVENTS, BELIEFS, RESUMED = range(3)


def stream(request: Request, block: int, purpose: int) -> np.random.PCG64:
    """Random numbers that depend on the seed, κ, the group size and the block alone."""
    kappa_bits = int(np.float64(request.model.kappa).view(np.uint64))
    key = [*divmod(request.seed, 2**32), *divmod(kappa_bits, 2**32), request.group_size]
    return np.random.PCG64(np.array([*key, block, purpose], np.uint32))

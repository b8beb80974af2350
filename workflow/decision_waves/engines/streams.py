"""Where random numbers come from."""

import numpy as np

from decision_waves.engines.request import Request

BLOCK = 2000  # runs that share a stream; changing it changes every result
EVENTS, BELIEFS, RESUMED, MIXED, CHOICE_TIMES = range(5)


def stream(request: Request, block: int, purpose: int) -> np.random.PCG64:
    """Random numbers that depend only on the seed, the block and the group, in its own units."""
    (model, count), *others = request.present
    key = [*divmod(request.seed, 2**32), *_words(model.kappa), count, block, purpose]
    for model, count in others:
        key += [*_words(model.kappa), count, *_words(request.pace(model))]
    if request.gap:
        key += _words(request.gap)
    if request.gaps_of_delay:
        key.append(request.gaps_of_delay)
    return np.random.PCG64(np.array(key, np.uint32))


def _words(number: float) -> tuple[int, int]:
    return divmod(int(np.float64(number).view(np.uint64)), 2**32)

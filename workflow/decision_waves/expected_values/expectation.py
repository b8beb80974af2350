"""Expected values for any model."""

from collections.abc import Iterable

from decision_waves.engines.request import Request
from decision_waves.expected_values.mixed_groups import of_mixed_group
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.model.mix import Mix
from decision_waves.statistics.estimates import Estimates


def expectations(
    request: Request, kinds: Iterable[str | None], effort: float, cores: int = 1
) -> dict[str | None, Estimates]:
    """The statistics of each of these kinds, where None is the whole group."""
    if isinstance(request.model, Mix):
        return of_mixed_group(request, kinds, effort, cores)
    return {None: of_uniform_group(request, effort, cores)}

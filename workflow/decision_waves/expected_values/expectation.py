"""Expected values for any model."""

from collections.abc import Iterable
from dataclasses import replace

from decision_waves.engines.request import Request
from decision_waves.engines.simulation import Simulation
from decision_waves.expected_values.uniform_groups import of_uniform_group
from decision_waves.expected_values.whole_runs import Wanted, from_whole_runs, runs_for
from decision_waves.model.mix import Mix, models, place_of
from decision_waves.model.parameters import MIRROR_IMAGES, SUMS, unknown_to
from decision_waves.statistics.estimates import Estimates
from decision_waves.statistics.summary import names_for, plain_statistics


def expectations(
    request: Request, kinds: Iterable[str | None], effort: float, cores: int = 1
) -> dict[str | None, Estimates]:
    """The statistics of each of these kinds, where None is the whole group."""
    places = {name: None if name is None else place_of(request.model, name) for name in kinds}
    found: dict[int | None, Estimates] = {kind: {} for kind in places.values()}
    if not isinstance(request.model, Mix) and not unknown_to(SUMS, request.model):
        found[None] = of_uniform_group(request, effort, cores)
    if rest := [(k, name) for k in found for name in names_for(k) if name not in found[k]]:
        whole_runs = replace(request, runs=runs_for(request, effort))
        unmirrored = any(unknown_to(MIRROR_IMAGES, each) for each in models(request.model))
        method = _from_plain_runs if unmirrored else from_whole_runs
        for kind, estimates in method(whole_runs, rest, cores).items():
            found[kind] |= estimates
    return {
        kind_name: {name: found[kind][name] for name in names_for(kind)}
        for kind_name, kind in places.items()
    }


def _from_plain_runs(request: Request, wanted: Wanted, cores: int) -> dict[int | None, Estimates]:
    """The last resort, which assumes nothing that the engine does not."""
    played = Simulation(request, cores=cores)
    return {
        kind: plain_statistics([(played.events, played.undecided())], request, kind)
        for kind in dict(wanted)
    }

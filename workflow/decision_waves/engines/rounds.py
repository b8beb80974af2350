"""A group from start to finish: round after round, until every agent has decided."""

from decision_waves.compiler import inlined, kernel
from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import cut, start_at
from decision_waves.engines.state import Context, Engine, Group
from decision_waves.engines.watching import Watching
from decision_waves.records import Records


@kernel
def play_groups(
    groups: Records[Group], context: Context, engine: Engine, watching: Watching
) -> None:
    """Play each group until all have decided. Each pair of pieces is compiled on its own."""
    for index in range(len(groups)):
        group = groups[index]
        if group.round == 0:
            _start(group, context)
        else:
            _resume(group, context)
        engine.begin(group, context)
        while group.undecided > 0:
            watching.play_round(engine, group, context)
            if group.round == 0:
                engine.log_undecided(group, context)
            group.round += 1


@inlined
def _start(group: Group, context: Context) -> None:
    """Put a group at time zero, where everyone is undecided and has a belief of zero."""
    for k in range(len(context.kinds)):
        kind = context.kinds[k]
        kind.undecided, kind.social_information, kind.evidence = kind.size, 0.0, 0.0
        group.undecided += kind.size
        start_at(context.densities[k], 0.0)


@inlined
def _resume(group: Group, context: Context) -> None:
    """Take up a group of one kind at its first reset, as expected values do."""
    kind, density = context.kinds[0], context.densities[0]
    kind.undecided, kind.evidence = group.undecided, group.evidence
    kind.social_information = group.social_information
    start_at(density, 0.0)
    diffuse(density, kind.kappa, group.time, -1.0, 0.0)
    cut(density, kind.kappa, group.lower, group.upper)

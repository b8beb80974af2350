"""Values that follow from a model's parameters alone, which figures draw as guides."""

from decision_waves.model.mix import Mix
from decision_waves.model.parameters import Model
from decision_waves.statistics.estimates import Estimate, Row, as_rows


def landmarks(model: Model | Mix) -> list[Row]:
    """The model's closed forms, as rows with no group size. In a mix, each has a kind."""
    if isinstance(model, Mix):
        own = [row | {"kind": part.name} for part in model.kinds for row in landmarks(part.model)]
        return [row for row in own if row["series"] != "infinite_group_accuracy"]
    names = ("threshold", "kappa", "lone_accuracy", "infinite_group_accuracy")
    return as_rows({name: Estimate(getattr(model, name), 0.0) for name in names})

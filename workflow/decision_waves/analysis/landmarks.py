"""Values that follow from a model's parameters alone, which figures draw as guides."""

from decision_waves.analysis.estimates import Estimate, Row, as_rows
from decision_waves.model.parameters import Model


def landmarks(model: Model) -> list[Row]:
    """Rows that belong to no group size."""
    names = ("threshold", "kappa", "lone_accuracy", "infinite_group_accuracy")
    return as_rows({name: Estimate(getattr(model, name), 0.0) for name in names})

"""What a rule's script is given."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from decision_waves.libraries import versions
from decision_waves.pipeline.running import receipts
from decision_waves.pipeline.running.places import Places


class Job(NamedTuple):
    """All that a job may read and write."""

    settings: dict[str, Any]
    inputs: dict[str, list[Path]]  # by their names in the rule
    outputs: list[Path]
    places: Places = Places()  # for any path that is not among those

    @property
    def provenance(self) -> dict[str, str]:
        """What made a Parquet file, for its metadata."""
        receipt = receipts.of_settings(json.dumps(self.settings, sort_keys=True))
        return {"code": self.settings["code"], "libraries": versions(), "receipt": receipt}

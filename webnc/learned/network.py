"""The network that scores rules, and the plain JSON file of its weights."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from webnc.errors import FileError
from webnc.paths import DATA
from webnc.storage.arrayfile import Format
from webnc.storage.atomic import replacing
from webnc.storage.hashing import hash_file

WEIGHTS_FORMAT = Format("file of weights", 1, "make it again with `webnc train`")
BUILTIN_WEIGHTS = DATA / "weights.json"
_INPUTS = 811  # as features.py makes them
_KIND = "webnc weights"
_DECIMALS = 4

Parameters = dict[str, np.ndarray]


@dataclass
class Network:
    """score = (relu(x · hidden + bias) · output + x · direct) / temperature"""

    parameters: Parameters
    temperature: float = 1.0
    about: dict[str, Any] = field(default_factory=dict)  # what it was fitted on

    def scores(self, inputs: np.ndarray, columns: np.ndarray | slice = slice(None)) -> np.ndarray:
        """`columns` says which inputs these are; the rest are zero."""
        own, rows = self.parameters, inputs.reshape(-1, inputs.shape[-1])
        active = rows @ own["hidden"][columns]
        active += own["bias"]
        np.maximum(active, 0, out=active)
        return (active @ own["output"] + rows @ own["direct"][columns]).reshape(inputs.shape[:-1]) / self.temperature

    def save(self, path: Path) -> None:
        arrays = {name: np.round(array.astype(float), _DECIMALS).tolist() for name, array in self.parameters.items()}
        head = {"kind": _KIND, "format": WEIGHTS_FORMAT.version, "about": self.about, "temperature": self.temperature}
        with replacing(path) as draft:
            draft.write_text(json.dumps(head | arrays, separators=(",", ":")) + "\n", encoding="utf-8")


def load_network(path: Path) -> tuple[Network, str]:
    """The network, and a fingerprint of its file."""
    fingerprint = hash_file(path)[:8]
    try:
        content = json.loads(path.read_bytes())
        if content["kind"] != _KIND:
            raise ValueError(f"it says that it is {content['kind']!r}")
        WEIGHTS_FORMAT.check_version(path, content["format"])
        own = {name: np.array(content[name], np.float32) for name in ("hidden", "bias", "output", "direct")}
        network = Network(own, float(content["temperature"]), dict(content["about"]))
        units = len(own["bias"])
        if [array.shape for array in own.values()] != [(_INPUTS, units), (units,), (units,), (_INPUTS,)]:
            raise ValueError("its tables have the wrong sizes")
        if not (network.temperature > 0 and all(np.isfinite(array).all() for array in own.values())):
            raise ValueError("a weight is not a finite number")
    except (ValueError, KeyError, TypeError) as error:
        raise FileError(path, f"these are not webnc weights ({error}); {WEIGHTS_FORMAT.remedy}") from error
    return network, fingerprint

"""Findings to posteriors, miss probabilities, the downtime index and advice. Pure: no files, clock or printing."""

from typing import TYPE_CHECKING

from faultwise.knowledge.lazy_names import importing_on_use

if TYPE_CHECKING:
    from faultwise.engine.diagnosis import diagnose
    from faultwise.engine.inference.miss import miss_probabilities
    from faultwise.engine.learning.evaluation import evaluate
    from faultwise.engine.learning.scores import Evaluation
    from faultwise.engine.learning.updating import Learned, learn
    from faultwise.engine.network import to_network
    from faultwise.engine.result import Diagnosis
    from faultwise.engine.table import diagnose_table

__all__ = [
    "Diagnosis",
    "Evaluation",
    "Learned",
    "diagnose",
    "diagnose_table",
    "evaluate",
    "learn",
    "miss_probabilities",
    "to_network",
]

_MODULES = {
    "Diagnosis": "result",
    "Evaluation": "learning.scores",
    "Learned": "learning.updating",
    "diagnose": "diagnosis",
    "diagnose_table": "table",
    "evaluate": "learning.evaluation",
    "learn": "learning.updating",
    "miss_probabilities": "inference.miss",
    "to_network": "network",
}
if not TYPE_CHECKING:  # a checker would take any name to exist
    __getattr__ = importing_on_use(__name__, _MODULES)

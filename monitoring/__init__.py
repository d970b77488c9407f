"""Tables to readings, the store, episodes and the nightly run."""

from typing import TYPE_CHECKING

from faultwise.knowledge.lazy_names import importing_on_use

if TYPE_CHECKING:
    from faultwise.monitoring.exports.read_options import ReadOptions
    from faultwise.monitoring.fleet.review import read_fleet
    from faultwise.monitoring.fleet.status import Fleet
    from faultwise.monitoring.nightly import Night, run_night
    from faultwise.monitoring.recording import observe, record
    from faultwise.monitoring.upkeep import back_up_store, check_store, forget_files

__all__ = [
    "Fleet",
    "Night",
    "ReadOptions",
    "back_up_store",
    "check_store",
    "forget_files",
    "observe",
    "read_fleet",
    "record",
    "run_night",
]

_MODULES = {
    "Fleet": "fleet.status",
    "Night": "nightly",
    "ReadOptions": "exports.read_options",
    "back_up_store": "upkeep",
    "check_store": "upkeep",
    "forget_files": "upkeep",
    "observe": "recording",
    "read_fleet": "fleet.review",
    "record": "recording",
    "run_night": "nightly",
}
if not TYPE_CHECKING:  # a checker would take any name to exist
    __getattr__ = importing_on_use(__name__, _MODULES)

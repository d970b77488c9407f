"""Rates and lifetimes to periods, one module for each method. Pure: no files, no clock, no printing."""

from typing import TYPE_CHECKING

from faultwise.knowledge.lazy_names import importing_on_use

if TYPE_CHECKING:
    from faultwise.planner.assets import asset_periods_hours
    from faultwise.planner.basics.choices import Asked
    from faultwise.planner.lifetimes.lifetime import lifetime_period
    from faultwise.planner.lifetimes.replacement import replacement_age
    from faultwise.planner.methods.ageing import Drift, ageing_period
    from faultwise.planner.methods.cost import cost_period
    from faultwise.planner.methods.downtime import downtime_period
    from faultwise.planner.methods.drift import drift_period
    from faultwise.planner.methods.insulation import insulation_life
    from faultwise.planner.methods.renewal import renewal_period
    from faultwise.planner.methods.statistical import statistical_period
    from faultwise.planner.planning import Plan, plan
    from faultwise.planner.rates import Evidence

__all__ = [
    "Asked",
    "Drift",
    "Evidence",
    "Plan",
    "ageing_period",
    "asset_periods_hours",
    "cost_period",
    "downtime_period",
    "drift_period",
    "insulation_life",
    "lifetime_period",
    "plan",
    "renewal_period",
    "replacement_age",
    "statistical_period",
]

_MODULES = {
    "Asked": "basics.choices",
    "Drift": "methods.ageing",
    "Evidence": "rates",
    "Plan": "planning",
    "ageing_period": "methods.ageing",
    "asset_periods_hours": "assets",
    "cost_period": "methods.cost",
    "downtime_period": "methods.downtime",
    "drift_period": "methods.drift",
    "insulation_life": "methods.insulation",
    "lifetime_period": "lifetimes.lifetime",
    "plan": "planning",
    "renewal_period": "methods.renewal",
    "replacement_age": "lifetimes.replacement",
    "statistical_period": "methods.statistical",
}
if not TYPE_CHECKING:  # a checker would take any name to exist
    __getattr__ = importing_on_use(__name__, _MODULES)

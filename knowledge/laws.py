"""Delay laws: the time from a defect's onset to failure."""

import math
from abc import abstractmethod
from statistics import NormalDist
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import BeforeValidator, Field

from faultwise.knowledge.errors import InputError, unknown_name
from faultwise.knowledge.fields import Entry, Number, PositiveHours

Floats = NDArray[np.float64]


def normal_cdf(z: ArrayLike) -> Floats:
    """Φ(z). Only long arrays pay for importing scipy, so that a single question starts quickly."""
    z = np.asarray(z, dtype=float)
    if z.size < 20_000:
        tails = np.fromiter(map(math.erfc, (-z / math.sqrt(2)).ravel().tolist()), float, z.size)
        return np.asarray(tails.reshape(z.shape) / 2)
    from scipy.special import ndtr

    return np.asarray(ndtr(z))


def _elapsed(hours: ArrayLike) -> Floats:
    return np.asarray(np.maximum(hours, 0.0), dtype=float)


class Law(Entry):
    """A distribution of the delay. Every method takes hours, as a number or an array."""

    @abstractmethod
    def survival(self, hours: ArrayLike) -> Floats:
        """S(t): the chance of no failure within `hours` of onset."""

    @abstractmethod
    def survival_integral_hours(self, hours: ArrayLike) -> Floats:
        """The integral of S from 0 to `hours`."""

    @abstractmethod
    def quantile_hours(self, chance: float) -> float:
        """The time by which failure has come with this chance."""

    @property
    @abstractmethod
    def mean_hours(self) -> float:
        """The mean delay."""

    def cdf(self, hours: ArrayLike) -> Floats:
        """F(t): the chance of failure within `hours` of onset."""
        return 1 - self.survival(hours)


class Exponential(Law):
    """Failure is as likely in any hour, however old the defect."""

    law: Literal["exponential"] = "exponential"
    scale_hours: PositiveHours = Field(alias="mean")

    def survival(self, hours: ArrayLike) -> Floats:
        return np.exp(-_elapsed(hours) / self.scale_hours)

    def survival_integral_hours(self, hours: ArrayLike) -> Floats:
        return -self.scale_hours * np.expm1(-_elapsed(hours) / self.scale_hours)

    def quantile_hours(self, chance: float) -> float:
        return -self.scale_hours * math.log1p(-chance)

    @property
    def mean_hours(self) -> float:
        return self.scale_hours


class Weibull(Law):
    """With a shape above 1, failure grows likelier as the defect ages."""

    law: Literal["weibull"] = "weibull"
    scale_hours: PositiveHours = Field(alias="scale")
    shape: Number = Field(ge=0.05, le=1000)

    def _hazard(self, hours: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray((_elapsed(hours) / self.scale_hours) ** self.shape)

    def survival(self, hours: ArrayLike) -> Floats:
        return np.exp(-self._hazard(hours))

    def survival_integral_hours(self, hours: ArrayLike) -> Floats:
        from scipy.special import gammainc

        hazard = self._hazard(hours)
        # A steep law's hazard underflows long before the time itself does.
        return np.where(hazard < 1e-16, _elapsed(hours), self.mean_hours * gammainc(1 / self.shape, hazard))

    def quantile_hours(self, chance: float) -> float:
        return self.scale_hours * math.pow(-math.log1p(-chance), 1 / self.shape)

    @property
    def mean_hours(self) -> float:
        return self.scale_hours * math.gamma(1 + 1 / self.shape)


class Lognormal(Law):
    """The logarithm of the delay is normal. Suits a defect that can sit for years."""

    law: Literal["lognormal"] = "lognormal"
    median_hours: PositiveHours = Field(alias="median")
    sigma: Number = Field(ge=0.001, le=10)

    def _score(self, hours: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            return np.log(_elapsed(hours) / self.median_hours) / self.sigma

    def survival(self, hours: ArrayLike) -> Floats:
        return normal_cdf(-self._score(hours))

    def survival_integral_hours(self, hours: ArrayLike) -> Floats:
        score = self._score(hours)
        return self.mean_hours * normal_cdf(score - self.sigma) + _elapsed(hours) * normal_cdf(-score)

    def quantile_hours(self, chance: float) -> float:
        return self.median_hours * math.exp(self.sigma * NormalDist().inv_cdf(chance))

    @property
    def mean_hours(self) -> float:
        return self.median_hours * math.exp(self.sigma**2 / 2)


class Fixed(Law):
    """Failure comes exactly this long after onset."""

    law: Literal["fixed"] = "fixed"
    time_hours: PositiveHours = Field(alias="time")

    def survival(self, hours: ArrayLike) -> Floats:
        return np.asarray(_elapsed(hours) < self.time_hours, dtype=float)

    def survival_integral_hours(self, hours: ArrayLike) -> Floats:
        return np.minimum(_elapsed(hours), self.time_hours)

    def quantile_hours(self, chance: float) -> float:
        return self.time_hours

    @property
    def mean_hours(self) -> float:
        return self.time_hours


LAWS: dict[str, type[Law]] = {"exponential": Exponential, "weibull": Weibull, "lognormal": Lognormal, "fixed": Fixed}


def _with_law(value: Any) -> Any:
    if isinstance(value, Law):
        return value
    if not isinstance(value, dict):
        return {"law": "exponential", "mean": value}
    if "law" not in value:
        raise InputError(f"name the law, as in {{law: weibull, scale: 120 days, shape: 2}}. Laws: {', '.join(LAWS)}.")
    name = str(value["law"]).casefold()
    if name not in LAWS:
        raise InputError(unknown_name("law", name, LAWS))
    return {**value, "law": name}


_AnyLaw = Annotated[Exponential | Weibull | Lognormal | Fixed, Field(discriminator="law")]
Delay = Annotated[_AnyLaw, BeforeValidator(_with_law, json_schema_input_type=_AnyLaw | str)]

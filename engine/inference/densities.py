"""Densities of measured symptoms: mixtures of normal and Student-t laws, over measures and log-ratios of shares."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.laws import Floats, normal_cdf
from faultwise.knowledge.symptoms import Density, Symptom

FURTHEST = 1e10  # spreads from the centre; keeps a wild reading's square finite
_CELLS_AT_ONCE = 30_000  # few enough to stay in the processor's cache


@cache
def ratio_basis(parts: int) -> Floats:
    """Helmert's orthonormal basis: row k sets the first k + 1 parts against the next one."""
    basis = np.zeros((max(parts - 1, 0), parts))
    for k in range(1, parts):
        basis[k - 1, :k], basis[k - 1, k] = 1, -k
        basis[k - 1] /= math.sqrt(k * (k + 1))
    return basis


def log_shares(amounts: Floats, floor: float) -> Floats:
    """ln(share + floor) of each known part (a row each). All are unknown where there is nothing to share."""
    amounts = np.maximum(amounts, 0.0)  # a sensor's small negative reading is none of that part
    with np.errstate(invalid="ignore"):
        logs = np.log(amounts / np.nansum(amounts, axis=0) + floor)
    return np.where(np.isfinite(logs).sum(axis=0) >= 2, logs, np.nan)


def projection(symptom: Symptom, known: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Two maps onto the coordinates that the `known` readings fix: from those readings, and from all coordinates.

    Readings are the log shares, then the measures. The second map integrates out blank measures.
    """
    parts, measures = len(symptom.shares), len(symptom.measure)

    def coordinates_of(count: int, extra: int) -> Floats:
        ratios = ratio_basis(count)
        both = np.zeros((len(ratios) + extra, count + extra))
        both[: len(ratios), :count], both[len(ratios) :, count:] = ratios, np.eye(extra)
        return both

    from_readings = coordinates_of(int(known[:parts].sum()), int(known[parts:].sum()))
    return from_readings, from_readings @ coordinates_of(parts, measures).T[known]


@dataclass(frozen=True)
class Cluster:
    """One law of a mixture."""

    weight: float
    mean: Floats
    scale: Floats  # a matrix; for a normal law, the covariance
    dof: float | None

    def projected(self, onto: Floats) -> "Cluster":
        return Cluster(self.weight, onto @ self.mean, onto @ self.scale @ onto.T, self.dof)

    def sample(self, count: int, random: np.random.Generator) -> Floats:
        steps = np.linalg.cholesky(self.scale) @ random.standard_normal((len(self.mean), count))
        stretch = 1.0 if self.dof is None else np.sqrt(self.dof / random.chisquare(self.dof, count))
        return np.asarray(self.mean[:, None] + steps * stretch)

    def chance_between(self, lowest: float, highest: float) -> float:
        """For a single measure."""
        scores = (np.array([lowest, highest]) - self.mean[0]) / math.sqrt(self.scale[0, 0])
        if self.dof is None:
            return float(np.diff(normal_cdf(scores))[0])
        from scipy.special import stdtr

        return float(np.diff(stdtr(self.dof, scores))[0])


Mixture = tuple[Cluster, ...]


def mixture_of(densities: tuple[Density, ...], symptom: Symptom) -> Mixture:
    size, total = symptom.dimensions, sum(density.weight for density in densities)
    laws = []
    for density in densities:
        mean = np.array(density.mean)
        if density.typical:
            shares = log_shares(np.array(density.typical)[:, None], symptom.share_floor)[:, 0]
            mean = np.concatenate([ratio_basis(len(shares)) @ shares, mean])
        sd = np.broadcast_to(density.sd, size)
        laws.append(
            Cluster(density.weight / total, mean, np.outer(sd, sd) * density.correlation_matrix(size), density.dof)
        )
    return tuple(laws)


class ClusterStack:
    """Laws over the same coordinates, prepared to be evaluated together. Results are laws × points."""

    def __init__(self, laws: Sequence[Cluster]) -> None:
        size, roots = len(laws[0].mean), np.linalg.cholesky([law.scale for law in laws])
        self._whiten, self._means = np.linalg.inv(roots), np.array([law.mean for law in laws])[:, :, None]
        self._is_normal = np.array([[law.dof is None] for law in laws])
        self._dofs = np.array([[law.dof or 1.0] for law in laws])
        self._halves = (self._dofs + size) / 2
        constants = [math.log(law.weight) + log_constant(size, law.dof) for law in laws]
        self._constants = (constants - np.log(np.diagonal(roots, axis1=1, axis2=2)).sum(axis=1))[:, None]

    def squared_distances(self, points: Floats) -> Floats:
        distances = np.empty((len(self._means), points.shape[1]))
        step = max(_CELLS_AT_ONCE // self._means.size, 1)
        for start in range(0, points.shape[1], step):
            whitened = self._whiten @ (points[:, start : start + step] - self._means)
            np.clip(whitened, -FURTHEST, FURTHEST, out=whitened)
            np.einsum("bdp,bdp->bp", whitened, whitened, out=distances[:, start : start + step])
        return distances

    def log_weighted_densities(self, points: Floats) -> Floats:
        distances = self.squared_distances(points)
        tails = np.where(self._is_normal, distances / 2, self._halves * np.log1p(distances / self._dofs))
        return np.asarray(self._constants - tails)


@cache
def log_constant(size: int, dof: float | None) -> float:
    if dof is None:
        return -size / 2 * math.log(2 * math.pi)
    return math.lgamma((dof + size) / 2) - math.lgamma(dof / 2) - size / 2 * math.log(dof * math.pi)

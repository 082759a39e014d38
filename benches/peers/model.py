"""The default scenario's constants and weights, for both peers."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

ALGORITHMS = ("dfpc", "kf-dfpc", "dlms", "kcif", "dkf")

CARRIER_HZ, SAMPLE_RATE_HZ, INTERVAL_S = 1e9, 1e7, 1e-4
SAMPLES = SAMPLE_RATE_HZ * INTERVAL_S
LMS_STEP = 0.5
RAD_PER_HZ = 2 * np.pi * INTERVAL_S

START_HZ = 100e-6 * CARRIER_HZ
DRIFT_HZ = CARRIER_HZ * (5e-19 / INTERVAL_S + 5e-19 * INTERVAL_S) ** 0.5
DRIFT_RAD = -np.pi * INTERVAL_S * DRIFT_HZ
JITTER_RAD = (2 * 10 ** (-5.346)) ** 0.5
ESTIMATE_HZ = SAMPLE_RATE_HZ * (6 / ((2 * np.pi) ** 2 * SAMPLES**3)) ** 0.5
ESTIMATE_RAD = (2 / SAMPLES) ** 0.5

Q_FF, Q_FP, Q_PP = DRIFT_HZ**2, DRIFT_HZ * DRIFT_RAD, DRIFT_RAD**2 + JITTER_RAD**2
R_FF, R_PP = ESTIMATE_HZ**2, ESTIMATE_RAD**2
START_COVARIANCE = (START_HZ**2, 0.0, np.pi**2 / 3)


def weights(nodes: int, links: list[int]) -> Array:
    """The dense Metropolis–Hastings matrix of links given as a0, b0, a1, b1, …"""
    a, b = np.array(links).reshape(-1, 2).T
    degree = np.bincount(links, minlength=nodes)
    matrix = np.zeros((nodes, nodes))
    matrix[a, b] = matrix[b, a] = 1 / (np.maximum(degree[a], degree[b]) + 1)
    return matrix + np.diag(1 - matrix.sum(axis=1))


def kalman(ff, fp, pp, pooled):
    """From V's three entries: K by rows, then the entries of K·R. Takes numbers or arrays."""
    ff, fp, pp, r_ff, r_pp = ff + Q_FF, fp + Q_FP, pp + Q_PP, R_FF / pooled, R_PP / pooled
    determinant = ff * pp - fp * fp
    scale = 1 / (determinant + ff * r_pp + (pp + r_pp) * r_ff)
    k00, k11 = (determinant + ff * r_pp) * scale, (determinant + pp * r_ff) * scale
    k01, k10 = fp * r_ff * scale, fp * r_pp * scale
    return k00, k01, k10, k11, k00 * r_ff, k10 * r_ff, k11 * r_pp

"""All five algorithms in Numba, one trial at a time, with one walk over a sparse W."""

from collections.abc import Callable

import numpy as np
from numba import njit

import model as m

kalman = njit(m.kalman, inline="always", fastmath=True, error_model="numpy")


@njit(fastmath=True, error_model="numpy")
def trial(rng, starts, columns, values, iterations):
    nodes = len(starts) - 1
    # Columns 2a and 2a + 1 are algorithm a's f and θ.
    state, prior = np.empty((nodes, 10)), np.zeros((nodes, 10))
    # The ten values to mix, KCIF's measurement, and KF-DFPC's covariance.
    sent = np.zeros((nodes, 16))
    shared, pooled = np.empty((nodes, 3)), np.empty((nodes, 3))
    for n in range(nodes):
        state[n, 0::2], state[n, 1::2] = m.START_HZ * rng.standard_normal(), 2 * np.pi * rng.random()
        prior[n, 1::2] = np.pi
        shared[n] = pooled[n] = m.START_COVARIANCE
    lone, squares = m.START_COVARIANCE, np.zeros(5)

    for iteration in range(iterations):
        dkf = kalman(lone[0], lone[1], lone[2], 1.0)
        lone, step = dkf[4:], m.LMS_STEP if iteration else 1.0
        for n in range(nodes):
            drift = rng.standard_normal()
            hz = m.DRIFT_HZ * drift + m.ESTIMATE_HZ * rng.standard_normal()
            rad = m.DRIFT_RAD * drift + m.JITTER_RAD * rng.standard_normal() + m.ESTIMATE_RAD * rng.standard_normal()
            kf = kalman(shared[n, 0], shared[n, 1], shared[n, 2], 1.0)
            sent[n, 0], sent[n, 1] = state[n, 0] + hz, state[n, 1] + rad
            df, dp = state[n, 2] + hz - prior[n, 2], state[n, 3] + rad - prior[n, 3]
            sent[n, 2], sent[n, 3] = prior[n, 2] + kf[0] * df + kf[1] * dp, prior[n, 3] + kf[2] * df + kf[3] * dp
            df, dp = state[n, 4] + hz - prior[n, 4], state[n, 5] + rad - prior[n, 5]
            sent[n, 4], sent[n, 5] = prior[n, 4] + step * df, prior[n, 5] + step * dp
            sent[n, 6], sent[n, 7] = prior[n, 6], prior[n, 7]
            df, dp = state[n, 8] + hz - prior[n, 8], state[n, 9] + rad - prior[n, 9]
            sent[n, 8], sent[n, 9] = prior[n, 8] + dkf[0] * df + dkf[1] * dp, prior[n, 9] + dkf[2] * df + dkf[3] * dp
            sent[n, 10], sent[n, 11] = state[n, 6] + hz, state[n, 7] + rad
            sent[n, 12], sent[n, 13], sent[n, 14] = kf[4], kf[5], kf[6]

        for n in range(nodes):
            # Plain variables, so that the sums stay in registers.
            a0 = a1 = a2 = a3 = a4 = a5 = a6 = a7 = a8 = a9 = sum_hz = sum_rad = ff = fp = pp = 0.0
            for entry in range(starts[n], starts[n + 1]):
                o, w = columns[entry], values[entry]
                a0, a1, a2, a3 = a0 + w * sent[o, 0], a1 + w * sent[o, 1], a2 + w * sent[o, 2], a3 + w * sent[o, 3]
                a4, a5, a6, a7 = a4 + w * sent[o, 4], a5 + w * sent[o, 5], a6 + w * sent[o, 6], a7 + w * sent[o, 7]
                a8, a9 = a8 + w * sent[o, 8], a9 + w * sent[o, 9]
                sum_hz, sum_rad = sum_hz + sent[o, 10], sum_rad + sent[o, 11]
                ff, fp, pp = ff + w * w * sent[o, 12], fp + w * w * sent[o, 13], pp + w * w * sent[o, 14]
            size = float(starts[n + 1] - starts[n])
            k = kalman(pooled[n, 0], pooled[n, 1], pooled[n, 2], size)
            pooled[n, 0], pooled[n, 1], pooled[n, 2] = k[4], k[5], k[6]
            shared[n, 0], shared[n, 1], shared[n, 2] = ff, fp, pp
            df, dp = sum_hz / size - a6, sum_rad / size - a7
            a6, a7 = a6 + k[0] * df + k[1] * dp, a7 + k[2] * df + k[3] * dp
            state[n, 0], state[n, 1], state[n, 2], state[n, 3], state[n, 4] = a0, a1, a2, a3, a4
            state[n, 5], state[n, 6], state[n, 7], state[n, 8], state[n, 9] = a5, a6, a7, a8, a9
        prior = state

        if iteration >= iterations // 2:
            for a in range(5):
                total = total_of_squares = 0.0
                for n in range(nodes):
                    error = m.RAD_PER_HZ * state[n, 2 * a] + state[n, 2 * a + 1]
                    total, total_of_squares = total + error, total_of_squares + error * error
                squares[a] += (total_of_squares - total * total / nodes) / (nodes - 1)
    return np.sqrt(squares / (iterations - iterations // 2))


def prepare(matrices: list[m.Array]) -> Callable[[int], m.Array]:
    """Gives a function from a run's length to each trial's residuals, in radians."""
    graphs = []
    for matrix in matrices:
        rows, columns = matrix.nonzero()
        starts = np.searchsorted(rows, np.arange(len(matrix) + 1))
        # Unsigned indices spare Numba its check for negative ones.
        graphs.append((starts.astype(np.uint32), columns.astype(np.uint32), matrix[rows, columns]))

    def run(iterations: int) -> m.Array:
        rng = np.random.Generator(np.random.SFC64(1))
        return np.array([trial(rng, *graph, iterations) for graph in graphs])

    return run

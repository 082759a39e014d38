"""All five algorithms in NumPy, batched over trials. Each trial has its own dense W."""

from collections.abc import Callable

import numpy as np

import model as m


def prepare(matrices: list[m.Array]) -> Callable[[int], m.Array]:
    """Gives a function from a run's length to each trial's residuals, in radians."""
    w = np.stack(matrices)
    w_squared, pool_size = w * w, (w > 0).sum(axis=2)
    uniform_transposed = np.ascontiguousarray(((w > 0) / pool_size[:, :, None]).transpose(0, 2, 1))
    trials, nodes = pool_size.shape

    def run(iterations: int) -> m.Array:
        rng = np.random.Generator(np.random.SFC64(1))
        # By trial, algorithm, (f, θ) and node. W is symmetric, so rows times W is the mix.
        state = np.empty((trials, 5, 2, nodes))
        state[:, :, 0] = m.START_HZ * rng.standard_normal((trials, 1, nodes))
        state[:, :, 1] = rng.uniform(0, 2 * np.pi, (trials, 1, nodes))
        prior = np.zeros_like(state)
        prior[:, :, 1] = np.pi
        sent, noise = np.empty_like(state), np.empty((trials, 1, 2, nodes))
        shared = [np.full((trials, nodes), entry) for entry in m.START_COVARIANCE]
        # Every DKF node has the same covariance, so one will do.
        pooled_covariance, lone = shared, m.START_COVARIANCE
        squares = np.zeros((trials, 5))

        def correct(out: m.Array, start: m.Array, measured: m.Array, gain: tuple) -> None:
            hz, rad = (measured - start).transpose(1, 0, 2)
            out[:, 0] = start[:, 0] + gain[0] * hz + gain[1] * rad
            out[:, 1] = start[:, 1] + gain[2] * hz + gain[3] * rad

        for iteration in range(iterations):
            z = rng.standard_normal((4, trials, nodes))
            noise[:, 0, 0] = m.DRIFT_HZ * z[0] + m.ESTIMATE_HZ * z[2]
            noise[:, 0, 1] = m.DRIFT_RAD * z[0] + m.JITTER_RAD * z[1] + m.ESTIMATE_RAD * z[3]
            measured = state + noise
            kf, dkf = m.kalman(*shared, 1), m.kalman(*lone, 1)
            kcif = m.kalman(*pooled_covariance, pool_size)
            shared = (np.stack(kf[4:], axis=1) @ w_squared).transpose(1, 0, 2)
            pooled_covariance, lone = kcif[4:], dkf[4:]

            sent[:, 0] = measured[:, 0]
            correct(sent[:, 1], prior[:, 1], measured[:, 1], kf)
            sent[:, 2] = prior[:, 2] + (m.LMS_STEP if iteration else 1) * (measured[:, 2] - prior[:, 2])
            sent[:, 3] = prior[:, 3]
            correct(sent[:, 4], prior[:, 4], measured[:, 4], dkf)
            state = (sent.reshape(trials, 10, nodes) @ w).reshape(state.shape)
            correct(state[:, 3], state[:, 3], measured[:, 3] @ uniform_transposed, kcif)
            prior = state
            if iteration >= iterations // 2:
                squares += (m.RAD_PER_HZ * state[:, :, 0] + state[:, :, 1]).var(axis=2, ddof=1)
        return np.sqrt(squares / (iterations - iterations // 2))

    return run

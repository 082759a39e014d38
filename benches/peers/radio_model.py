"""The default scenario under radio dynamics, for both radio peers.

As in the crate, an algorithm is given measurements and never true states. So each filters its own
links and takes its own sines. The peers save work in two ways that any algorithm may.

- A filter's gain depends only on how long ago it started, so the gains are a table.
- Leader listens only to its tree's links, and copies an offset with no sine.
"""

import numpy as np

from model import CARRIER_HZ, INTERVAL_S, JITTER_RAD, RAD_PER_HZ, SAMPLE_RATE_HZ, SAMPLES, START_HZ, Array

ALGORITHMS = ("dfpc", "kf-dfpc", "kcif", "leader", "flood")

BETA_1 = BETA_2 = 5e-19
WANDER_HZ = CARRIER_HZ * (3 * BETA_2 * INTERVAL_S) ** 0.5
WANDER_RAD = np.pi * INTERVAL_S * WANDER_HZ
WALK_RAD = 2 * np.pi * CARRIER_HZ * (BETA_1 * INTERVAL_S + BETA_2 * INTERVAL_S**3 / 4) ** 0.5
LINK_HZ = SAMPLE_RATE_HZ * (3 / ((2 * np.pi) ** 2 * SAMPLES**3)) ** 0.5
LINK_RAD = (1 / SAMPLES) ** 0.5

RESTART_SIGMAS = 6
# In Flood's mean, what a node counts for, and a neighbour that is no nearer to the root.
FLOOD_PEER = 0.25


def gain_table(ages: int) -> Array:
    """By a filter's age: K by rows, then the innovations in Hz and rad past which it starts again."""
    f = np.array([[1, 0], [RAD_PER_HZ, 1]])
    q = np.outer([WANDER_HZ, WANDER_RAD], [WANDER_HZ, WANDER_RAD]) + np.diag([0, WALK_RAD**2])
    r = np.diag([LINK_HZ**2, LINK_RAD**2 + 2 * JITTER_RAD**2])
    # At age 0 the estimate is the measurement.
    rows, covariance = [[1, 0, 0, 1, np.inf, np.inf]], r
    for _ in range(ages):
        predicted = f @ covariance @ f.T + 2 * q
        gain = predicted @ np.linalg.inv(predicted + r)
        rows.append([*gain.ravel(), *(RESTART_SIGMAS * np.sqrt(np.diag(predicted + r)))])
        covariance = gain @ r
    return np.array(rows)


def draw_start(rng: np.random.Generator, nodes: int) -> tuple[Array, Array]:
    return START_HZ * rng.standard_normal(nodes), rng.uniform(0, 2 * np.pi, nodes)


class Graph:
    """Connected graphs of `size` nodes each, side by side as one. Link i joins a[i] to a later b[i]."""

    def __init__(self, size: int, graphs: list[list[int]]):
        pairs = [np.reshape(links, (-1, 2)) + size * place for place, links in enumerate(graphs)]
        pairs = np.sort(np.concatenate(pairs), axis=1)
        self.size, self.nodes = size, size * len(graphs)
        self.a, self.b = pairs[np.lexsort(pairs.T[::-1])].T.copy()
        self.degree = np.bincount(pairs.ravel())
        self.metropolis = 1 / (np.maximum(self.degree[self.a], self.degree[self.b]) + 1)

        # An entry is a link as one of its ends hears it. They are in the order of the node that listens.
        listener, speaker = np.concatenate([self.a, self.b]), np.concatenate([self.b, self.a])
        order = np.lexsort((speaker, listener))
        self.listener, self.speaker, self.link = listener[order], speaker[order], order % len(self.a)
        self.sign = np.sign(self.speaker - self.listener)
        self.starts = np.cumsum(self.degree) - self.degree

        # Leader's tree: the first entry of each node's that is one hop nearer to node 0.
        hops = np.where(np.arange(self.nodes) % size == 0, 0, size)
        while (nearer := np.minimum(hops, np.minimum.reduceat(hops[self.speaker], self.starts) + 1)).sum() < hops.sum():
            hops = nearer
        entries = np.arange(len(order))
        upward = np.where(hops[self.speaker] < hops[self.listener], entries, len(entries))
        self.followers = np.flatnonzero(hops > 0)
        parent_entry = np.minimum.reduceat(upward, self.starts)[self.followers]
        self.parents, self.uplinks = self.speaker[parent_entry], self.link[parent_entry]
        self.uplink_signs = self.sign[parent_entry]

"""Radio's five algorithms in NumPy, with a batch of trials as one sparse graph."""

from collections.abc import Callable

import numpy as np

import radio_model as m
from model import Array

# Enough to hide the interpreter, and few enough to stay in the cache.
BATCH_LINKS = 8000


def wrap(rad: Array) -> None:
    rad -= 2 * np.pi * np.rint(rad * (0.5 / np.pi))


def versines_and_sines(rad: Array) -> tuple[Array, Array]:
    """1 − cos, and sin. One tangent is quicker than a sine and a cosine."""
    tangent = np.tan(0.5 * rad)
    sine = 2 * tangent / (1 + tangent * tangent)
    return tangent * sine, sine


def across(values: Array, a: Array, b: Array) -> Array:
    difference = values.take(b, axis=1, mode="clip")
    difference -= values.take(a, axis=1, mode="clip")
    return difference


class Filters:
    """One algorithm's Kalman filters, on the links from a to b. Arrays have a row in Hz and one in rad."""

    def __init__(self, a: Array, b: Array, gains: Array):
        self.a, self.b, self.gains = a, b, gains
        self.estimates, self.started_at = np.zeros((2, len(a))), np.zeros(len(a), int)
        self.restarted = np.empty(0, int)

    def update(self, measured: Array, last_corrections: Array, now: int) -> Array:
        predicted = self.estimates + across(last_corrections, self.a, self.b)
        predicted[1] += m.RAD_PER_HZ * predicted[0]
        innovation, row = measured - predicted, self.gains[now]
        wrap(innovation[1])
        self.estimates = predicted + row[:4].reshape(2, 2) @ innovation
        # The few that have started again, or must now, have gains of their own.
        is_surprised = np.abs(innovation) > row[4:, None]
        if is_surprised.any():
            self.restarted = np.union1d(self.restarted, is_surprised.nonzero()[1])
        for link in self.restarted:
            row = self.gains[now - self.started_at[link]]
            if (np.abs(innovation[:, link]) > row[4:]).any():
                self.started_at[link], row = now, self.gains[0]
            self.estimates[:, link] = predicted[:, link] + row[:4].reshape(2, 2) @ innovation[:, link]
        return self.estimates


class Average:
    """Turns the links' offsets into the nodes' corrections, with a weight for each entry."""

    def __init__(self, graph: m.Graph, weights: Array):
        self.graph, self.weights, self.signed = graph, weights, weights * graph.sign

    def total(self, by_link: Array, weights: Array) -> Array:
        heard = by_link.take(self.graph.link, mode="clip")
        heard *= weights
        return np.add.reduceat(heard, self.graph.starts)

    def __call__(self, offsets: Array) -> tuple[Array, Array]:
        versines, sines = versines_and_sines(offsets[1])
        rad = np.arctan2(self.total(sines, self.signed), 1 - self.total(versines, self.weights))
        return self.total(offsets[0], self.signed), rad


class Simulation:
    """States and corrections are by algorithm, then Hz and rad, then node."""

    def __init__(self, graph: m.Graph, gains: Array, start_hz: Array, start_rad: Array):
        self.graph, self.now = graph, 0
        self.states, self.corrections = np.tile([start_hz, start_rad], (5, 1, 1)), np.zeros((5, 2, graph.nodes))
        self.hz, self.rad, self.last_jitter = self.states[:, 0], self.states[:, 1], np.zeros(graph.nodes)
        every, tree = (graph.a, graph.b), (graph.followers, graph.parents)
        self.filters = [None, *(Filters(*ends, gains) for ends in (every, every, tree, every))]
        self.metropolis = Average(graph, graph.metropolis[graph.link])
        self.uniform = Average(graph, 1 / (graph.degree[graph.listener] + 1))
        self.root, self.hops = np.arange(graph.nodes) % graph.size, np.zeros(graph.nodes, int)
        self.is_flooded = False

    def weigh_flood(self) -> None:
        graph, size = self.graph, self.graph.size
        listener, speaker, starts = graph.listener, graph.speaker, graph.starts
        rank = ((self.root * size + self.hops) * size + np.arange(graph.nodes) % size)[speaker]
        best = np.minimum.reduceat(rank, starts)
        copies = best // size**2 < self.root
        counts = np.where(self.hops[speaker] < self.hops[listener], 1, m.FLOOD_PEER)
        counts *= self.root[speaker] == self.root[listener]
        counts /= (m.FLOOD_PEER + np.add.reduceat(counts, starts))[listener]
        self.flood = Average(graph, np.where(copies[listener], rank == best[listener], counts))
        self.root = np.where(copies, best // size**2, self.root)
        self.hops = np.where(copies, best // size % size + 1, self.hops)
        self.is_flooded = not copies.any()

    def filtered(self, algorithm: int, noise: Array) -> Array:
        filters = self.filters[algorithm]
        measured = across(self.states[algorithm], filters.a, filters.b) + noise
        return filters.update(measured, self.corrections[algorithm], self.now)

    def step(self, node_draws: Array, link_draws: Array) -> None:
        """The draws are 3 by nodes, and 2 by links."""
        graph, corrections, noise = self.graph, self.corrections, link_draws * [[m.LINK_HZ], [m.LINK_RAD]]
        if not self.is_flooded:
            self.weigh_flood()
        corrections[0] = self.metropolis(across(self.states[0], graph.a, graph.b) + noise)
        corrections[1] = self.metropolis(self.filtered(1, noise))
        corrections[2] = self.uniform(self.filtered(2, noise))
        corrections[3][:, graph.followers] = self.filtered(3, noise.take(graph.uplinks, axis=1) * graph.uplink_signs)
        wrap(corrections[3, 1])
        corrections[4] = self.flood(self.filtered(4, noise))

        wander, walk, jitter = node_draws
        self.states += corrections
        self.rad += m.RAD_PER_HZ * self.hz
        self.rad += m.WANDER_RAD * wander + m.WALK_RAD * walk + m.JITTER_RAD * (jitter - self.last_jitter)
        self.hz += m.WANDER_HZ * wander
        wrap(self.rad)
        self.last_jitter, self.now = jitter, self.now + 1

    def variances_rad2(self) -> Array:
        """By algorithm and trial."""
        size = self.graph.size
        rad = self.rad.reshape(5, -1, size)
        versines, sines = versines_and_sines(rad)
        errors = rad - np.arctan2(sines.sum(axis=2), size - versines.sum(axis=2))[..., None]
        wrap(errors)
        return np.einsum("atn,atn->at", errors, errors) / (size - 1)


def prepare(nodes: int, graphs: list[list[int]], longest: int) -> Callable[[int], Array]:
    """Gives a function from a run's length to each trial's residuals, in radians."""
    count = max(1, 2 * BATCH_LINKS // len(graphs[0]))
    batches = [m.Graph(nodes, graphs[first : first + count]) for first in range(0, len(graphs), count)]
    gains = m.gain_table(longest)

    def run_batch(rng: np.random.Generator, graph: m.Graph, iterations: int) -> Array:
        simulation, squares = Simulation(graph, gains, *m.draw_start(rng, graph.nodes)), 0
        for iteration in range(iterations):
            simulation.step(rng.standard_normal((3, graph.nodes)), rng.standard_normal((2, len(graph.a))))
            if iteration >= iterations // 2:
                squares += simulation.variances_rad2()
        return np.sqrt(squares.T / (iterations - iterations // 2))

    def run(iterations: int) -> Array:
        rng = np.random.Generator(np.random.SFC64(1))
        return np.concatenate([run_batch(rng, graph, iterations) for graph in batches])

    return run

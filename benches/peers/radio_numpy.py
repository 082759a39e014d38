"""Radio's five algorithms in NumPy, with a batch of trials as one sparse graph."""

from collections.abc import Callable

import numpy as np

import radio_model as m
from model import Array

# Enough to hide the interpreter, and few enough to stay in the cache.
BATCH_LINKS = 8000


def phasors_of(rad: Array) -> Array:
    """e^{j·rad}. One tangent is quicker than a sine and a cosine."""
    tangent = np.tan(0.5 * rad)
    scale = 2 / (1 + tangent * tangent)
    phasors = np.empty(rad.shape, complex)
    np.subtract(scale, 1, out=phasors.real)
    np.multiply(scale, tangent, out=phasors.imag)
    return phasors


class Simulation:
    """States are by algorithm and then node. An entry is a link as one of its ends hears it."""

    def __init__(self, graph: m.Graph, gains: Array, start_hz: Array, start_rad: Array):
        self.graph, self.gains, self.now = graph, gains, 0
        self.hz, self.phasors = np.tile(start_hz, (5, 1)), np.tile(np.exp(1j * start_rad), (5, 1))
        links = len(graph.a)
        self.last_jitter, self.moved = np.zeros(graph.nodes), np.zeros((2, graph.nodes))
        self.error, self.started_at = np.zeros((2, links)), np.zeros(links, int)
        self.restarted = np.empty(0, int)
        self.metropolis = np.tile(graph.metropolis, 2)[graph.order]
        self.metropolis_own = 1 - np.add.reduceat(self.metropolis, graph.starts)
        self.root, self.hops = np.arange(graph.nodes) % graph.size, np.zeros(graph.nodes, int)
        self.is_flooded = False

    def filter_links(self, noise: Array) -> None:
        graph, predicted = self.graph, self.error
        predicted[1] += m.RAD_PER_HZ * predicted[0]
        predicted += self.moved.take(graph.a, axis=1, mode="clip")
        predicted -= self.moved.take(graph.b, axis=1, mode="clip")
        innovation, row = noise - predicted, self.gains[self.now]
        self.error = predicted + row[:4].reshape(2, 2) @ innovation
        # The few that have started again, or must now, have gains of their own.
        is_surprised = np.abs(innovation) > row[4:, None]
        if is_surprised.any():
            self.restarted = np.union1d(self.restarted, is_surprised.nonzero()[1])
        for link in self.restarted:
            row = self.gains[self.now - self.started_at[link]]
            if (np.abs(innovation[:, link]) > row[4:]).any():
                self.started_at[link], row = self.now, self.gains[0]
            self.error[:, link] = predicted[:, link] + row[:4].reshape(2, 2) @ innovation[:, link]

    def weigh_flood(self) -> None:
        graph, size = self.graph, self.graph.size
        listener, speaker, starts = graph.listener, graph.speaker, graph.starts
        rank = ((self.root * size + self.hops) * size + np.arange(graph.nodes) % size)[speaker]
        best = np.minimum.reduceat(rank, starts)
        copies = best // size**2 < self.root
        counts = np.where(self.hops[speaker] < self.hops[listener], 1, m.FLOOD_PEER)
        counts *= self.root[speaker] == self.root[listener]
        counts /= (m.FLOOD_PEER + np.add.reduceat(counts, starts))[listener]
        self.flood = np.where(copies[listener], rank == best[listener], counts)
        self.flood_own = 1 - np.add.reduceat(self.flood, starts)
        self.root = np.where(copies, best // size**2, self.root)
        self.hops = np.where(copies, best // size % size + 1, self.hops)
        self.is_flooded = not copies.any()

    def by_entry(self, error: Array) -> tuple[Array, Array]:
        turn = phasors_of(error[1])
        both = np.concatenate([error[0], -error[0]]), np.concatenate([turn, turn.conj()])
        return tuple(part.take(self.graph.order, mode="clip") for part in both)

    def mix(self, algorithm: int, errors: tuple[Array, Array], weights: Array | None, own: Array | float) -> None:
        """Replaces each state by a weighted sum of itself and its neighbours' as they are heard."""
        for states, error, add_error in zip((self.hz, self.phasors), errors, (np.add, np.multiply)):
            heard = states[algorithm].take(self.graph.speaker, mode="clip")
            add_error(heard, error, out=heard)
            if weights is not None:
                heard *= weights
            states[algorithm] = own * states[algorithm] + np.add.reduceat(heard, self.graph.starts)

    def step(self, node_draws: Array, link_draws: Array) -> None:
        """The draws are 3 by nodes, and 2 by links."""
        graph = self.graph
        link_draws *= [[m.LINK_HZ], [m.LINK_RAD]]
        self.filter_links(link_draws)
        if not self.is_flooded:
            self.weigh_flood()

        self.mix(0, self.by_entry(link_draws), self.metropolis, self.metropolis_own)
        filtered = self.by_entry(self.error)
        self.mix(1, filtered, self.metropolis, self.metropolis_own)
        self.mix(2, filtered, None, 1.0)
        self.hz[2] /= graph.degree + 1
        parents = graph.speaker[graph.parent_entry]
        self.hz[3, graph.followers] = self.hz[3, parents] + filtered[0][graph.parent_entry]
        self.phasors[3, graph.followers] = self.phasors[3, parents] * filtered[1][graph.parent_entry]
        self.mix(4, filtered, self.flood, self.flood_own)

        wander, walk, jitter = node_draws
        self.moved[0] = m.WANDER_HZ * wander
        self.moved[1] = m.WANDER_RAD * wander + m.WALK_RAD * walk + m.JITTER_RAD * (jitter - self.last_jitter)
        self.phasors *= 1 / np.abs(self.phasors)
        self.phasors *= phasors_of(m.RAD_PER_HZ * self.hz + self.moved[1])
        self.hz += self.moved[0]
        self.last_jitter, self.now = jitter, self.now + 1

    def variances_rad2(self) -> Array:
        """By algorithm and trial."""
        phasors = self.phasors.reshape(5, -1, self.graph.size)
        errors = np.angle(phasors * phasors.sum(axis=2, keepdims=True).conj())
        return np.einsum("atn,atn->at", errors, errors) / (self.graph.size - 1)

    def states(self) -> tuple[Array, Array]:
        return self.hz, self.phasors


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

"""Radio's five algorithms in Numba, one trial at a time, each with its own filters and sines.

Filters, sines and arctangents have loops of their own, which the compiler turns into SIMD. The last
two are series, since calls to libm would stop that.
"""

import math
from collections import namedtuple
from collections.abc import Callable

import numpy as np
from numba import njit

import radio_model as m
from model import Array

allocating = njit(fastmath=True, error_model="numpy")
# What allocates nothing need not count references to its arrays, which takes a locked instruction each.
compiled = njit(fastmath=True, error_model="numpy", _nrt=False)
inlined = njit(fastmath=True, error_model="numpy", inline="always")

# Highest power first. Each is good to about 1e-14 on the range that it is given.
SINE = np.array([(-1) ** k / math.factorial(2 * k + 1) for k in range(8, -1, -1)])
COSINE = np.array([(-1) ** k / math.factorial(2 * k) for k in range(9, -1, -1)])
ARCTANGENT = np.array([(-1) ** k / (2 * k + 1) for k in range(15, -1, -1)])

DFPC, KF_DFPC, KCIF, LEADER, FLOOD = range(5)

# Links are in the order of their end a, and `firsts` has each node's first. `weights` is by algorithm, link
# and end. Indices are unsigned, which spares Numba its check for negative ones.
Wiring = namedtuple("Wiring", "firsts a b weights followers parents uplinks uplink_signs")
# `hz`, `rad` and the last corrections are by algorithm and node, and the filters by algorithm and link.
State = namedtuple("State", "hz rad by_hz by_rad link_hz link_rad started_at last_jitter root hops")
Scratch = namedtuple("Scratch", "measured_hz measured_rad predicted_hz predicted_rad cos sin re im uplink_draws")


@inlined
def series(coefficients, square):
    total = 0.0
    for k in range(len(coefficients)):
        total = total * square + coefficients[k]
    return total


@inlined
def wrap(rad):
    return rad - 2 * np.pi * np.rint(rad * (0.5 / np.pi))


@compiled
def fill_phasors(rad, cos, sin):
    for i in range(len(rad)):
        half_turns = np.rint(rad[i] * (1 / np.pi))
        sign = 1 - 2 * (half_turns - 2 * np.floor(0.5 * half_turns))
        x = rad[i] - np.pi * half_turns
        cos[i], sin[i] = sign * series(COSINE, x * x), sign * x * series(SINE, x * x)


@compiled
def fill_angles(re, im, rad):
    for i in range(len(rad)):
        x, y = abs(re[i]), abs(im[i])
        low, high = min(x, y), max(x, y)
        is_far = low > (2**0.5 - 1) * high
        t = (low - high if is_far else low) / (low + high if is_far else high)
        angle = t * series(ARCTANGENT, t * t) + (np.pi / 4 if is_far else 0.0)
        angle = np.pi / 2 - angle if y > x else angle
        rad[i] = math.copysign(np.pi - angle if re[i] < 0 else angle, im[i])


@compiled
def measure(a, b, hz, rad, noise, measured_hz, measured_rad):
    for link in range(len(a)):
        near, far = a[link], b[link]
        measured_hz[link] = hz[far] - hz[near] + m.LINK_HZ * noise[link, 0]
        measured_rad[link] = rad[far] - rad[near] + m.LINK_RAD * noise[link, 1]


@compiled
def predict(a, b, by_hz, by_rad, link_hz, link_rad, predicted_hz, predicted_rad):
    for link in range(len(a)):
        near, far = a[link], b[link]
        hz = link_hz[link] + by_hz[far] - by_hz[near]
        predicted_hz[link], predicted_rad[link] = hz, link_rad[link] + by_rad[far] - by_rad[near] + m.RAD_PER_HZ * hz


@compiled
def correct(measured_hz, measured_rad, predicted_hz, predicted_rad, gains, now, started_at, link_hz, link_rad):
    # Nearly always, every filter is as old as the run and none is surprised.
    k00, k01, k10, k11, most_hz, most_rad = gains[now]
    unusual = 0
    for link in range(len(started_at)):
        hz, rad = predicted_hz[link], predicted_rad[link]
        new_hz, new_rad = measured_hz[link] - hz, wrap(measured_rad[link] - rad)
        unusual += (abs(new_hz) > most_hz) | (abs(new_rad) > most_rad) | (started_at[link] > 0)
        link_hz[link], link_rad[link] = hz + k00 * new_hz + k01 * new_rad, rad + k10 * new_hz + k11 * new_rad
    for link in range(len(started_at) if unusual else 0):
        hz, rad, age = predicted_hz[link], predicted_rad[link], now - started_at[link]
        new_hz, new_rad = measured_hz[link] - hz, wrap(measured_rad[link] - rad)
        if abs(new_hz) > gains[age, 4] or abs(new_rad) > gains[age, 5]:
            started_at[link], age = now, 0
        if age != now:
            link_hz[link] = hz + gains[age, 0] * new_hz + gains[age, 1] * new_rad
            link_rad[link] = rad + gains[age, 2] * new_hz + gains[age, 3] * new_rad


@inlined
def estimate(algorithm, a, b, noise, state, scratch, gains, now):
    """Gives an algorithm's filtered offsets from a to b."""
    link_hz, link_rad = state.link_hz[algorithm], state.link_rad[algorithm]
    measured_hz, measured_rad, predicted_hz, predicted_rad = scratch[:4]
    measure(a, b, state.hz[algorithm], state.rad[algorithm], noise, measured_hz, measured_rad)
    predict(a, b, state.by_hz[algorithm], state.by_rad[algorithm], link_hz, link_rad, predicted_hz, predicted_rad)
    started_at = state.started_at[algorithm, : len(a)]
    correct(measured_hz, measured_rad, predicted_hz, predicted_rad, gains, now, started_at, link_hz, link_rad)
    return link_hz, link_rad


@allocating
def weigh_flood(wiring, state):
    """Says whether the weights are final."""
    root, hops, flood, size = state.root, state.hops, wiring.weights[FLOOD], len(state.root)
    rank = (root * size + hops) * size + np.arange(size)
    best, totals = rank.copy(), np.full(size, m.FLOOD_PEER)
    for link in range(len(wiring.a)):
        a, b = wiring.a[link], wiring.b[link]
        for end, (n, other) in enumerate(((a, b), (b, a))):
            flood[link, end] = (root[other] == root[n]) * (1.0 if hops[other] < hops[n] else m.FLOOD_PEER)
            best[n], totals[n] = min(best[n], rank[other]), totals[n] + flood[link, end]
    copies = best // size**2 < root
    for link in range(len(wiring.a)):
        a, b = wiring.a[link], wiring.b[link]
        for end, (n, other) in enumerate(((a, b), (b, a))):
            flood[link, end] = 1.0 * (rank[other] == best[n]) if copies[n] else flood[link, end] / totals[n]
    for n in np.flatnonzero(copies):
        root[n], hops[n] = best[n] // size**2, best[n] // size % size + 1
    return not copies.any()


@compiled
def average(firsts, ends, weights, link_hz, link_rad, cos, sin, re, im, by_hz, by_rad):
    fill_phasors(link_rad, cos, sin)
    for n in range(len(by_hz)):
        by_hz[n], re[n], im[n] = 0.0, 1.0, 0.0
    for n in range(len(by_hz)):
        # Plain variables, so that this end's sums stay in registers.
        sum_hz, sum_re, sum_im = by_hz[n], re[n], im[n]
        for link in range(firsts[n], firsts[n + 1]):
            hz, x, y = link_hz[link], cos[link] - 1, sin[link]
            b, here, there = ends[link], weights[link, 0], weights[link, 1]
            sum_hz, sum_re, sum_im = sum_hz + here * hz, sum_re + here * x, sum_im + here * y
            by_hz[b], re[b], im[b] = by_hz[b] - there * hz, re[b] + there * x, im[b] - there * y
        by_hz[n], re[n], im[n] = sum_hz, sum_re, sum_im
    fill_angles(re, im, by_rad)


@compiled
def follow(wiring, state, scratch, gains, link_draws, now):
    noise = scratch.uplink_draws
    for i, link in enumerate(wiring.uplinks):
        sign = wiring.uplink_signs[i]
        noise[i, 0], noise[i, 1] = sign * link_draws[link, 0], sign * link_draws[link, 1]
    link_hz, link_rad = estimate(LEADER, wiring.followers, wiring.parents, noise, state, scratch, gains, now)
    for i, n in enumerate(wiring.followers):
        state.by_hz[LEADER, n], state.by_rad[LEADER, n] = link_hz[i], wrap(link_rad[i])


@compiled
def retune(state, draws, moved_hz, moved_rad):
    hz, rad, by_hz, by_rad, last_jitter = state.hz, state.rad, state.by_hz, state.by_rad, state.last_jitter
    for n in range(len(draws)):
        wander, walk, jitter = draws[n, 0], draws[n, 1], draws[n, 2]
        moved_rad[n] = m.WANDER_RAD * wander + m.WALK_RAD * walk + m.JITTER_RAD * (jitter - last_jitter[n])
        moved_hz[n], last_jitter[n] = m.WANDER_HZ * wander, jitter
    for algorithm in range(5):
        for n in range(len(draws)):
            corrected_hz = hz[algorithm, n] + by_hz[algorithm, n]
            coasted_rad = rad[algorithm, n] + by_rad[algorithm, n] + m.RAD_PER_HZ * corrected_hz
            hz[algorithm, n], rad[algorithm, n] = corrected_hz + moved_hz[n], wrap(coasted_rad + moved_rad[n])


@compiled
def advance(wiring, state, scratch, gains, node_draws, link_draws, now):
    firsts, a, b, weights = wiring[:4]
    cos, sin, re, im = scratch[4:8]
    for algorithm in (DFPC, KF_DFPC, KCIF, FLOOD):
        if algorithm == DFPC:
            hz, rad = scratch[:2]
            measure(a, b, state.hz[DFPC], state.rad[DFPC], link_draws, hz, rad)
        else:
            hz, rad = estimate(algorithm, a, b, link_draws, state, scratch, gains, now)
        by_hz, by_rad = state.by_hz[algorithm], state.by_rad[algorithm]
        average(firsts, b, weights[algorithm], hz, rad, cos, sin, re, im, by_hz, by_rad)
    follow(wiring, state, scratch, gains, link_draws, now)
    retune(state, node_draws, re, im)


@compiled
def add_variances(state, scratch, squares):
    re, im = scratch.re, scratch.im
    for algorithm in range(5):
        rad = state.rad[algorithm]
        fill_phasors(rad, re, im)
        x = y = total = 0.0
        for n in range(len(rad)):
            x, y = x + re[n], y + im[n]
        mean_rad = math.atan2(y, x)
        for n in range(len(rad)):
            total += wrap(rad[n] - mean_rad) ** 2
        squares[algorithm] += total / (len(rad) - 1)


@allocating
def fill_normal(rng, draws):
    for i in range(len(draws)):
        draws[i] = rng.standard_normal()


@allocating
def trial(rng, wiring, state, scratch, gains, iterations):
    nodes, links = len(state.root), len(wiring.a)
    draws, squares, is_flooded = np.empty(3 * nodes + 2 * links), np.zeros(5), False
    node_draws, link_draws = draws[: 3 * nodes].reshape(nodes, 3), draws[3 * nodes :].reshape(links, 2)
    for now in range(iterations):
        fill_normal(rng, draws)
        is_flooded = is_flooded or weigh_flood(wiring, state)
        advance(wiring, state, scratch, gains, node_draws, link_draws, now)
        if now >= iterations // 2:
            add_variances(state, scratch, squares)
    return np.sqrt(squares / (iterations - iterations // 2))


class Simulation:
    """The arrays of one trial. `trial` runs it whole; `step` is for checking it against given draws."""

    def __init__(self, graph: m.Graph, gains: Array, start_hz: Array, start_rad: Array):
        nodes, links = graph.nodes, len(graph.a)
        weights = np.empty((5, links, 2))
        weights[[DFPC, KF_DFPC]] = graph.metropolis[:, None]
        weights[KCIF] = 1 / (graph.degree[np.stack([graph.a, graph.b], axis=1)] + 1)
        wiring = Wiring(
            *map(np.uint32, (np.searchsorted(graph.a, np.arange(nodes + 1)), graph.a, graph.b)),
            weights,
            *map(np.uint32, (graph.followers, graph.parents, graph.uplinks)),
            graph.uplink_signs,
        )
        self.hz, self.rad = np.tile(start_hz, (5, 1)), np.tile(start_rad, (5, 1))
        self.state = State(
            self.hz,
            self.rad,
            *np.zeros((2, 5, nodes)),
            *np.zeros((2, 5, links)),
            np.zeros((5, links), np.int32),
            np.zeros(nodes),
            np.arange(nodes),
            np.zeros(nodes, int),
        )
        self.scratch = Scratch(*np.empty((6, links)), *np.empty((2, nodes)), np.empty((nodes - 1, 2)))
        self.arguments, self.now = (wiring, self.state, self.scratch, gains), 0

    def step(self, node_draws: Array, link_draws: Array) -> None:
        weigh_flood(*self.arguments[:2])
        advance(*self.arguments, node_draws.T.copy(), link_draws.T.copy(), self.now)
        self.now += 1

    def variances_rad2(self) -> Array:
        squares = np.zeros(5)
        add_variances(self.state, self.scratch, squares)
        return squares[:, None]


def prepare(nodes: int, graphs: list[list[int]], longest: int) -> Callable[[int], Array]:
    """Gives a function from a run's length to each trial's residuals, in radians."""
    wired, gains = [m.Graph(nodes, [links]) for links in graphs], m.gain_table(longest)

    def run(iterations: int) -> Array:
        rng = np.random.Generator(np.random.SFC64(1))
        simulations = (Simulation(graph, gains, *m.draw_start(rng, nodes)) for graph in wired)
        return np.array([trial(rng, *simulation.arguments, iterations) for simulation in simulations])

    return run

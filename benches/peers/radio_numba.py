"""Radio's five algorithms in Numba, one trial at a time, with one walk over the links.

Sines and arctangents are series in loops of their own, which the compiler turns into SIMD. Calls to
libm would not be.
"""

import math
from collections import namedtuple
from collections.abc import Callable

import numpy as np
from numba import njit

import radio_model as m
from model import Array

compiled = njit(fastmath=True, error_model="numpy")
inlined = njit(fastmath=True, error_model="numpy", inline="always")

# Highest power first. Each is good to about 1e-14 on the range that it is given.
SINE = np.array([(-1) ** k / math.factorial(2 * k + 1) for k in range(8, -1, -1)])
COSINE = np.array([(-1) ** k / math.factorial(2 * k) for k in range(9, -1, -1)])
ARCTANGENT = np.array([(-1) ** k / (2 * k + 1) for k in range(15, -1, -1)])

# Links are in the order of their end a, and `firsts` has each node's first. `uplinks` has each node's
# link to its parent in Leader's tree.
Wiring = namedtuple("Wiring", "firsts a b metropolis uplinks")
# A node's five algorithms are side by side in `hz`, `re` and `im`. A link has its raw error and then its
# filter's in `error_hz` and `error_rad`, and Flood's weight at each end in `flood`.
State = namedtuple("State", "hz re im last_jitter moved error_hz error_rad started_at root hops flood")
Scratch = namedtuple("Scratch", "cos sin hz re im rad")


@inlined
def series(coefficients, square):
    total = 0.0
    for k in range(len(coefficients)):
        total = total * square + coefficients[k]
    return total


@compiled
def fill_phasors(rad, cos, sin):
    for i in range(len(rad)):
        half_turns = np.rint(rad[i] * (1 / np.pi))
        sign = 1 - 2 * (half_turns - 2 * np.floor(0.5 * half_turns))
        x = rad[i] - np.pi * half_turns
        cos[i], sin[i] = sign * series(COSINE, x * x), sign * x * series(SINE, x * x)


@compiled
def fill_angle_sizes(re, im, rad):
    """|arg(re + j·im)|"""
    for i in range(len(rad)):
        x, y = abs(re[i]), abs(im[i])
        low, high = min(x, y), max(x, y)
        is_far = low > (2**0.5 - 1) * high
        t = (low - high if is_far else low) / (low + high if is_far else high)
        angle = t * series(ARCTANGENT, t * t) + (np.pi / 4 if is_far else 0.0)
        angle = np.pi / 2 - angle if y > x else angle
        rad[i] = np.pi - angle if re[i] < 0 else angle


@compiled
def filter_links(wiring, state, gains, draws, now):
    a, b, moved, error_hz, error_rad, started_at = wiring.a, wiring.b, *state[4:8]
    for link in range(len(a)):
        hz = error_hz[2 * link + 1] + moved[a[link], 0] - moved[b[link], 0]
        rad = error_rad[2 * link + 1] + m.RAD_PER_HZ * error_hz[2 * link + 1] + moved[a[link], 1] - moved[b[link], 1]
        raw_hz, raw_rad = m.LINK_HZ * draws[link, 0], m.LINK_RAD * draws[link, 1]
        new_hz, new_rad, age = raw_hz - hz, raw_rad - rad, np.uint32(now - started_at[link])
        if abs(new_hz) > gains[age, 4] or abs(new_rad) > gains[age, 5]:
            started_at[link], age = now, np.uint32(0)
        error_hz[2 * link], error_rad[2 * link] = raw_hz, raw_rad
        error_hz[2 * link + 1] = hz + gains[age, 0] * new_hz + gains[age, 1] * new_rad
        error_rad[2 * link + 1] = rad + gains[age, 2] * new_hz + gains[age, 3] * new_rad


@compiled
def weigh_flood(wiring, state):
    """Says whether the weights are final."""
    root, hops, flood, size = state.root, state.hops, state.flood, len(state.root)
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


@inlined
def offset(hz, re, im, a, b, error_hz, cos, sin):
    """How a hears b: the offset in Hz, and its phasor."""
    x, y = re[b] * re[a] + im[b] * im[a], im[b] * re[a] - re[b] * im[a]
    return hz[b] - hz[a] + error_hz, x * cos - y * sin, x * sin + y * cos


@inlined
def pull(sums, weight, d):
    return sums[0] + weight * d[0], sums[1] + weight * (d[1] - 1), sums[2] + weight * d[2]


@inlined
def add_to(hz, re, im, at, sums, sign):
    hz[at], re[at], im[at] = hz[at] + sign * sums[0], re[at] + sums[1], im[at] + sign * sums[2]


@compiled
def combine(wiring, state, scratch, uniform):
    """Leaves each correction in the scratch: in Hz, and as a phasor of any length."""
    hz, re, im, errors, flood = state.hz, state.re, state.im, state.error_hz, state.flood
    cos, sin, c_hz, c_re, c_im = scratch[:5]
    firsts, ends, metropolis = wiring.firsts, wiring.b, wiring.metropolis
    c_hz[:], c_re[:], c_im[:] = 0.0, 1.0, 0.0
    # Unsigned indices spare Numba its check for negative ones.
    one, two, three, four, five = np.uint64(1), np.uint64(2), np.uint64(3), np.uint64(4), np.uint64(5)
    for n in range(len(uniform)):
        a, zero = five * np.uint64(n), (0.0, 0.0, 0.0)
        dfpc = kf_dfpc = kcif = flooded = zero
        for link in range(firsts[n], firsts[n + 1]):
            b, raw, weight = five * ends[link], two * link, metropolis[link]
            d = offset(hz, re, im, a, b, errors[raw], cos[raw], sin[raw])
            dfpc = pull(dfpc, weight, d)
            add_to(c_hz, c_re, c_im, b, pull(zero, weight, d), -1.0)
            error_hz, c, s = errors[raw + one], cos[raw + one], sin[raw + one]
            d = offset(hz, re, im, a + one, b + one, error_hz, c, s)
            kf_dfpc = pull(kf_dfpc, weight, d)
            add_to(c_hz, c_re, c_im, b + one, pull(zero, weight, d), -1.0)
            d = offset(hz, re, im, a + two, b + two, error_hz, c, s)
            kcif = pull(kcif, uniform[n], d)
            add_to(c_hz, c_re, c_im, b + two, pull(zero, uniform[ends[link]], d), -1.0)
            d = offset(hz, re, im, a + four, b + four, error_hz, c, s)
            flooded = pull(flooded, flood[link, 0], d)
            add_to(c_hz, c_re, c_im, b + four, pull(zero, flood[link, 1], d), -1.0)
        add_to(c_hz, c_re, c_im, a, dfpc, 1.0)
        add_to(c_hz, c_re, c_im, a + one, kf_dfpc, 1.0)
        add_to(c_hz, c_re, c_im, a + two, kcif, 1.0)
        add_to(c_hz, c_re, c_im, a + four, flooded, 1.0)
        if n > 0:
            link = wiring.uplinks[n]
            first, second, at = five * wiring.a[link] + three, five * ends[link] + three, two * link + one
            d = offset(hz, re, im, first, second, errors[at], cos[at], sin[at])
            add_to(c_hz, c_re, c_im, a + three, pull(zero, 1.0, d), 1.0 if first == a + three else -1.0)


@compiled
def move(state, scratch, draws):
    hz, re, im, last_jitter, moved = state[:5]
    cos, sin, c_hz, c_re, c_im, rad = scratch
    for n in range(len(moved)):
        wander, walk, jitter = draws[n, 0], draws[n, 1], draws[n, 2]
        by_hz = m.WANDER_HZ * wander
        by_rad = m.WANDER_RAD * wander + m.WALK_RAD * walk + m.JITTER_RAD * (jitter - last_jitter[n])
        moved[n, 0], moved[n, 1], last_jitter[n] = by_hz, by_rad, jitter
        for algorithm in range(5):
            at = np.uint64(5 * n + algorithm)
            corrected_hz = hz[at] + c_hz[at]
            hz[at], rad[at] = corrected_hz + by_hz, m.RAD_PER_HZ * corrected_hz + by_rad
    fill_phasors(rad, cos, sin)
    for at in range(len(hz)):
        x, y = re[at] * c_re[at] - im[at] * c_im[at], re[at] * c_im[at] + im[at] * c_re[at]
        scale = 1 / np.sqrt(x * x + y * y)
        re[at], im[at] = scale * (x * cos[at] - y * sin[at]), scale * (x * sin[at] + y * cos[at])


@compiled
def advance(wiring, uniform, state, scratch, gains, node_draws, link_draws, now, is_flooded):
    """One iteration. Says whether Flood's weights are final."""
    filter_links(wiring, state, gains, link_draws, now)
    fill_phasors(state.error_rad, scratch.cos, scratch.sin)
    is_flooded = is_flooded or weigh_flood(wiring, state)
    combine(wiring, state, scratch, uniform)
    move(state, scratch, node_draws)
    return is_flooded


@compiled
def add_variances(state, scratch, squares):
    re, im, turned_re, turned_im, rad = state.re, state.im, scratch.re, scratch.im, scratch.rad
    nodes = len(state.root)
    for algorithm in range(5):
        x = y = 0.0
        for n in range(nodes):
            at = np.uint64(5 * n + algorithm)
            x, y = x + re[at], y + im[at]
        for n in range(nodes):
            at, to = np.uint64(5 * n + algorithm), np.uint64(algorithm * nodes + n)
            turned_re[to], turned_im[to] = re[at] * x + im[at] * y, im[at] * x - re[at] * y
    fill_angle_sizes(turned_re, turned_im, rad)
    for algorithm in range(5):
        total = 0.0
        for n in range(nodes):
            total += rad[np.uint64(algorithm * nodes + n)] ** 2
        squares[algorithm] += total / (nodes - 1)


@compiled
def fill_normal(rng, draws):
    for i in range(len(draws)):
        draws[i] = rng.standard_normal()


@compiled
def trial(rng, wiring, uniform, state, scratch, gains, iterations):
    nodes, links = len(uniform), len(wiring.a)
    draws, squares, is_flooded = np.empty(3 * nodes + 2 * links), np.zeros(5), False
    node_draws, link_draws = draws[: 3 * nodes].reshape(nodes, 3), draws[3 * nodes :].reshape(links, 2)
    for now in range(iterations):
        fill_normal(rng, draws)
        is_flooded = advance(wiring, uniform, state, scratch, gains, node_draws, link_draws, now, is_flooded)
        if now >= iterations // 2:
            add_variances(state, scratch, squares)
    return np.sqrt(squares / (iterations - iterations // 2))


class Simulation:
    """The arrays of one trial. `trial` runs it whole; `step` is for checking it against given draws."""

    def __init__(self, graph: m.Graph, gains: Array, start_hz: Array, start_rad: Array):
        nodes, links = graph.nodes, len(graph.a)
        uplinks = np.concatenate([[0], graph.order[graph.parent_entry] % links])
        indices = np.searchsorted(graph.a, np.arange(nodes + 1)), graph.a, graph.b
        wiring = Wiring(*(each.astype(np.uint32) for each in indices), graph.metropolis, uplinks.astype(np.uint32))
        self.state = State(
            *(np.repeat(start, 5) for start in (start_hz, np.cos(start_rad), np.sin(start_rad))),
            *(np.zeros(shape) for shape in (nodes, (nodes, 2), 2 * links, 2 * links)),
            np.zeros(links, np.int32),
            np.arange(nodes),
            np.zeros(nodes, int),
            np.empty((links, 2)),
        )
        self.scratch = Scratch(*np.empty((2, max(2 * links, 5 * nodes))), *np.empty((4, 5 * nodes)))
        self.arguments, self.now = (wiring, 1 / (graph.degree + 1), self.state, self.scratch, gains), 0

    def step(self, node_draws: Array, link_draws: Array) -> None:
        advance(*self.arguments, node_draws.T.copy(), link_draws.T.copy(), self.now, False)
        self.now += 1

    def variances_rad2(self) -> Array:
        squares = np.zeros(5)
        add_variances(self.state, self.scratch, squares)
        return squares[:, None]

    def states(self) -> tuple[Array, Array]:
        return self.state.hz.reshape(-1, 5).T, (self.state.re + 1j * self.state.im).reshape(-1, 5).T


def prepare(nodes: int, graphs: list[list[int]], longest: int) -> Callable[[int], Array]:
    """Gives a function from a run's length to each trial's residuals, in radians."""
    wired, gains = [m.Graph(nodes, [links]) for links in graphs], m.gain_table(longest)

    def run(iterations: int) -> Array:
        rng = np.random.Generator(np.random.SFC64(1))
        simulations = (Simulation(graph, gains, *m.draw_start(rng, nodes)) for graph in wired)
        return np.array([trial(rng, *simulation.arguments, iterations) for simulation in simulations])

    return run

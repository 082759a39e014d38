"""Times a peer on request: one JSON line in, one out. Building graphs and weights is not timed.

A request has `peer`, `nodes`, `graphs` and `iterations`, and may have `"dynamics": "radio"`.
"""

import functools
import json
import sys
import time

import numpy as np

import batched_numpy
import model
import radio_check
import radio_model
import radio_numba
import radio_numpy
import sparse_numba

PAPER_PEERS = {"numpy": batched_numpy, "numba": sparse_numba}
RADIO_PEERS = {"numpy": radio_numpy, "numba": radio_numba}
check_once = functools.cache(radio_check.check)


def prepare(peer: str, nodes: int, graphs: list[list[int]], iterations: int, dynamics: str = "paper"):
    """Gives the algorithms, and the function that runs them."""
    if dynamics == "paper":
        return model.ALGORITHMS, PAPER_PEERS[peer].prepare([model.weights(nodes, links) for links in graphs])
    check_once(RADIO_PEERS[peer])
    return radio_model.ALGORITHMS, RADIO_PEERS[peer].prepare(nodes, graphs, iterations)


for line in sys.stdin:
    request = json.loads(line)
    algorithms, run = prepare(**request)
    run(2)
    start_s = time.perf_counter()
    residuals_rad = run(request["iterations"])
    seconds = time.perf_counter() - start_s
    rms_deg = np.degrees(np.sqrt((residuals_rad**2).mean(axis=0)))
    print(json.dumps({"seconds": seconds, "residualDeg": dict(zip(algorithms, rms_deg))}), flush=True)

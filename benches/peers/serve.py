"""Times a peer on request: one JSON line in, one out. Building W is not timed."""

import json
import sys
import time

import numpy as np

import batched_numpy
import model
import sparse_numba

PEERS = {"numpy": batched_numpy, "numba": sparse_numba}

for line in sys.stdin:
    request = json.loads(line)
    run = PEERS[request["peer"]].prepare([model.weights(request["nodes"], links) for links in request["graphs"]])
    run(2)
    start_s = time.perf_counter()
    residuals_rad = run(request["iterations"])
    seconds = time.perf_counter() - start_s
    rms_deg = np.degrees(np.sqrt((residuals_rad**2).mean(axis=0)))
    print(json.dumps({"seconds": seconds, "residualDeg": dict(zip(model.ALGORITHMS, rms_deg))}), flush=True)

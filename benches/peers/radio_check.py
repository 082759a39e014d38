"""Holds a radio peer to the step-by-step vector that the crate's own tests use."""

import json
from pathlib import Path
from types import ModuleType

import numpy as np

import radio_model as m

VECTOR = Path(__file__).parents[2] / "tests" / "vectors" / "radio.json"


def check(peer: ModuleType) -> None:
    vector = json.loads(VECTOR.read_text())
    scenario, steps = vector["scenario"], list(zip(vector["draws"], vector["linkDraws"]))
    start = (np.array(scenario["initial"][name]) for name in ("frequencyHz", "phaseRad"))
    simulation = peer.Simulation(m.Graph(scenario["nodes"], [scenario["links"]]), m.gain_table(len(steps)), *start)
    expected = [vector["expected"][algorithm] for algorithm in m.ALGORITHMS]
    for now, (node_draws, link_draws) in enumerate(steps):
        simulation.step(np.array(node_draws).T[:3], np.array(link_draws).T)
        hz, rad = np.array([each["states"][now] for each in expected]).transpose(2, 0, 1)
        found = simulation.hz, np.exp(1j * simulation.rad), np.degrees(np.sqrt(simulation.variances_rad2()[:, 0]))
        for actual, wanted in zip(found, (hz, np.exp(1j * rad), [each["spreadDeg"][now] for each in expected])):
            np.testing.assert_allclose(actual, wanted, rtol=1e-8, atol=1e-6, err_msg=f"{peer.__name__}, step {now + 1}")

"""Runs D-Wave's simulated annealer on a coo file: a short anneal to time it, and then one that fills the time left."""

import json
import sys
import time

from dimod.serialization import coo
from dwave.samplers.sa import SimulatedAnnealingSampler

TRIAL_SWEEPS = 1000

path, seconds, seed = sys.argv[1], float(sys.argv[2]), int(sys.argv[3])
with open(path) as file:
    model = coo.load(file)
started = time.perf_counter()
history = []


def anneal(sweeps):
    result = SimulatedAnnealingSampler().sample(model, num_reads=1, num_sweeps=sweeps, seed=seed)
    history.append({"seconds": time.perf_counter() - started, "energy": float(result.first.energy)})
    return result


trial = anneal(TRIAL_SWEEPS)
seconds_per_sweep = trial.info["timing"]["sampling_ns"] / 1e9 / TRIAL_SWEEPS
last = anneal(max(1, int((seconds - history[0]["seconds"]) / seconds_per_sweep)))
best = min(trial.first, last.first, key=lambda each: each.energy).sample
print(json.dumps({"history": history, "bits": [int(best[bit]) for bit in sorted(best)]}))

"""Runs one peer on one exported problem for a limit of processor time, and prints what it found as JSON."""

import json
import sys
import time


def sample(sampler, path, limit_s, options_for):
    """Calls the sampler with ever larger batches of reads, so that its set-up costs it little."""
    import dimod

    with open(path, "rb") as file:
        model = dimod.BinaryQuadraticModel.from_file(file)
    start_s = time.process_time()
    objectives, best, reads = [], None, 1
    while reads > 0:
        batch = sampler.sample(model, num_reads=reads, seed=len(objectives) + 1, **options_for(model, reads))
        objectives += batch.record.energy.tolist()
        if best is None or batch.first.energy < best.energy:
            best = batch.first
        seconds = time.process_time() - start_s
        reads = min(4 * reads, int(len(objectives) * (limit_s / seconds - 1)) + (seconds < limit_s))
    return {"ones": [int(v) for v, on in best.sample.items() if on], "seconds": seconds, "reads": objectives}


def annealing(path, limit_s, sweeps):
    import numpy
    from dwave.samplers import SimulatedAnnealingSampler

    def as_in_the_paper(model, reads):
        zeros = numpy.zeros((reads, model.num_variables), dtype=numpy.int8)
        return {
            "initial_states": (zeros, list(model.variables)),
            "num_sweeps": sweeps,
            "beta_range": (0.02, 1000),
        }

    return sample(SimulatedAnnealingSampler(), path, limit_s, as_in_the_paper)


def tabu(path, limit_s, _sweeps):
    from dwave.samplers import TabuSampler

    # Its own timeout counts wall time, so a read is a fixed number of restarts instead.
    # Shorter searches between them do better on these problems than its defaults.
    lengths = {"lower_bound_z": 20_000, "coefficient_z_first": 500, "coefficient_z_restart": 500}
    options = {"timeout": None, "num_restarts": 10, **lengths}
    return sample(TabuSampler(), path, limit_s, lambda _model, _reads: options)


def scip(path, limit_s, _sweeps):
    from pyscipopt import Model

    model = Model()
    model.hideOutput()
    model.readProblem(path)
    trades = [variable for variable in model.getVars() if variable.name.startswith("x_")]
    trades.sort(key=lambda variable: variable.getIndex())
    model.setParams({"timing/clocktype": 1, "limits/time": limit_s, "limits/maxsol": 10_000})
    model.optimize()
    solutions = [
        {
            "seconds": model.getSolTime(solution),
            "ones": [at for at, trade in enumerate(trades) if solution[trade] > 0.5],
        }
        for solution in model.getSols()
    ]
    return {
        "ones": solutions[0]["ones"] if solutions else [],
        "seconds": model.getSolvingTime(),
        "lowerBound": model.getDualbound(),
        "solutions": solutions,
    }


if __name__ == "__main__":
    peer, problem, limit, sweep_count = sys.argv[1:]
    run = {"annealing": annealing, "tabu": tabu, "scip": scip}[peer]
    print(json.dumps(run(problem, float(limit), int(sweep_count))))

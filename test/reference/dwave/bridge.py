"""Our side of each comparison, and the helpers that the checks share."""

import atexit
import ipaddress
import json
import random
import subprocess
import sys
from pathlib import Path

import dimod
import dwave.graphs


def loopback_only(event, args):
    """Ocean falls back on D-Wave's own hosts wherever an endpoint is left out."""
    if event == "socket.getaddrinfo" and not ipaddress.ip_address(args[0]).is_loopback:
        raise ConnectionError(f"{args[0]} is not on this computer")


sys.addaudithook(loopback_only)

node = subprocess.Popen(
    ["node", Path(__file__).with_suffix(".ts")], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
)
atexit.register(node.communicate)


def ours(name, *args):
    print(json.dumps([name, *args]), file=node.stdin, flush=True)
    return json.loads(node.stdout.readline())


def as_bqm(qubo, vartype="BINARY"):
    count = len(qubo["linear"])
    bqm = dimod.BinaryQuadraticModel(vartype)
    bqm.add_linear_from(enumerate(qubo["linear"]))
    couplings = ((i, j, qubo["quadratic"][i * count + j]) for i in range(count) for j in range(i))
    bqm.add_quadratic_from(coupling for coupling in couplings if coupling[2])
    bqm.offset = qubo["offset"]
    return bqm


def whole_number_qubo(count, seed=0):
    """Its sums are exact in any order, so two programs can agree to the byte. Some couplings are 0."""
    draw = random.Random(seed)
    quadratic = [0] * count**2
    for i in range(count):
        for j in range(i):
            quadratic[i * count + j] = quadratic[j * count + i] = draw.randint(-4, 4)
    return {"offset": 7, "linear": [draw.randint(-9, 9) for _ in range(count)], "quadratic": quadratic}


def ocean_chip(kind, size, dead_qubits=0.0, dead_couplers=0.0):
    """Ocean's graph with random defects, and the same as a solver lists it."""
    draw = random.Random(1)
    graph = getattr(dwave.graphs, f"{kind}_graph")(size)
    graph.remove_nodes_from([qubit for qubit in sorted(graph) if draw.random() < dead_qubits])
    graph.remove_edges_from([edge for edge in sorted(graph.edges) if draw.random() < dead_couplers])
    topology = {"type": kind, "shape": [size] if kind == "pegasus" else [size, 4]}
    return graph, {"topology": topology, "qubits": sorted(graph), "couplers": list(graph.edges)}

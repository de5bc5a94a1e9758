"""Our clique embeddings against minorminer's, on Ocean's own graphs."""

import os
import unittest

from bridge import ocean_chip, ours
from dwave.embedding import verify_embedding
from minorminer.busclique import busgraph_cache
from networkx import complete_graph

# Kind, size, and the shares of dead qubits and dead couplers.
CHIPS = [
    ("pegasus", 16, 0, 0),
    ("pegasus", 16, 0.03, 0),
    ("pegasus", 8, 0.01, 0.002),
    ("zephyr", 12, 0, 0),
    ("zephyr", 12, 0.005, 0.001),
    ("zephyr", 12, 0.03, 0.002),
]
# minorminer needs minutes for these.
if os.environ.get("ALL_CHIPS"):
    CHIPS += [("pegasus", 16, 0.005, 0.001), ("pegasus", 16, 0.03, 0.002)]


def longest(chains):
    return max(map(len, chains))


class Embedding(unittest.TestCase):
    def test_cliques_are_valid_and_as_good_as_minorminers(self):
        for description in CHIPS:
            with self.subTest(description):
                graph, chip = ocean_chip(*description)
                peer = busgraph_cache(graph, seed=1)
                capacity = len(peer.largest_clique())
                sizes = [size for size in (2, 20, 49, 100, 144) if size <= capacity - 3]
                largest, *embeddings = ours("embed", chip, sizes)
                for chains in (largest, *embeddings):
                    verify_embedding(dict(enumerate(chains)), complete_graph(len(chains)), graph)
                lengths = [(longest(chains), longest(peer.find_clique_embedding(len(chains)).values())) for chains in embeddings]
                print(f"\n{description}: largest clique {len(largest)} to minorminer's {capacity}", end="; ")
                print("longest chains", dict(zip(sizes, lengths)), end="", flush=True)
                self.assertGreaterEqual(len(largest), capacity - 3)
                for length, peer_length in lengths:
                    self.assertLessEqual(length, peer_length + 1)

    def test_the_stand_ins_graphs_are_oceans(self):
        for kind, size in (("pegasus", 2), ("pegasus", 16), ("zephyr", 2), ("zephyr", 12)):
            expected = ocean_chip(kind, size)[1]
            chip = ours("makeChip", kind, size)
            self.assertTrue(chip["qubits"] == expected["qubits"])
            self.assertTrue(sorted(map(sorted, chip["couplers"])) == sorted(map(sorted, expected["couplers"])))

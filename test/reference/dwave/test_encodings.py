"""Our encodings against those of dimod, dwave-cloud-client and dwave-system."""

import base64
import copy
import os
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import dimod
import numpy as np
from bridge import as_bqm, ocean_chip, ours, whole_number_qubo
from dwave.cloud import coders
from dwave.cloud.api.models import SolverConfiguration
from dwave.cloud.config import load_config
from dwave.cloud.solver import StructuredSolver
from dwave.cloud.testing import mocks
from dwave.embedding import embed_bqm, unembed_sampleset
from dwave.embedding.chain_strength import uniform_torque_compensation


def structured_solver(**properties):
    return StructuredSolver(None, SolverConfiguration.model_validate(mocks.structured_solver_data(**properties)))


def in_base64(array):
    return base64.b64encode(array.tobytes()).decode()


class Problems(unittest.TestCase):
    def test_bqm_file_is_equal_byte_for_byte(self):
        qubos = [ours("qubo", family) for family in ("case9", "case33", "radial33")]
        for qubo in qubos + [whole_number_qubo(count) for count in (1, 2, 40, 700)]:
            with self.subTest(variables=len(qubo["linear"])), as_bqm(qubo).to_file() as file:
                self.assertTrue(base64.b64decode(ours("bqmFile", qubo)) == file.read())

    def test_ising_form_and_chain_strength(self):
        for family in ("case9", "case24", "radial33"):
            qubo = ours("qubo", family)
            ising = ours("ising", qubo)
            expected = as_bqm(qubo).change_vartype("SPIN", inplace=False)
            self.assertTrue(as_bqm(ising, "SPIN").is_almost_equal(expected, places=6))
            self.assertAlmostEqual(ising["strength"] / uniform_torque_compensation(expected), 1, places=12)

    def test_embedded_qp_is_equal_byte_for_byte(self):
        for kind, size in (("pegasus", 6), ("zephyr", 4)):
            graph, chip = ocean_chip(kind, size, 0.01, 0.002)
            chains = ours("embed", chip, [37])[1]
            qubo = whole_number_qubo(37)
            spins = as_bqm(qubo).change_vartype("SPIN", inplace=False)
            physical = embed_bqm(spins, dict(enumerate(chains)), graph, chain_strength=2.7)
            expected = coders.encode_problem_as_qp(
                structured_solver(**chip), dict(physical.linear), dict(physical.quadratic)
            )
            del expected["offset"]
            self.assertTrue(ours("qp", qubo, chip, chains, 2.7) == expected, kind)

    def test_access_time(self):
        data = mocks.qpu_pegasus_solver_data(2, problem_timing_data=mocks.qpu_problem_timing_data())
        solver = StructuredSolver(None, SolverConfiguration.model_validate(data))
        for qubits, reads, anneal in ((1, 1, 1), (60, 1000, 10), (2100, 3000, 20), (9000, 10, 2000)):
            seconds = ours("accessSeconds", data["properties"], qubits, {"reads": reads, "annealingTimeUs": anneal})
            expected = solver.estimate_qpu_access_time(qubits, num_reads=reads, annealing_time=anneal)
            self.assertAlmostEqual(seconds * 1e6, expected, places=5)

    def test_solver_definitions_are_understood(self):
        solvers = [
            mocks.qpu_chimera_solver_data(2),
            mocks.hybrid_cqm_solver_data(),
            mocks.qpu_zephyr_solver_data(2, name="annealer"),
            mocks.hybrid_bqm_solver_data(name="hybrid"),
        ]
        self.assertEqual(ours("chooseSolver", solvers, "dwave-qpu"), "annealer")
        self.assertEqual(ours("chooseSolver", solvers, "dwave-hybrid"), "hybrid")


class Answers(unittest.TestCase):
    random = np.random.default_rng(1)

    def test_qp_answer(self):
        # Ocean has no encoder for these, so random bytes go through both decoders.
        active = np.sort(self.random.choice(500, 43, replace=False)).astype("<i4")
        answer = {
            "format": "qp",
            "num_variables": 500,
            "active_variables": in_base64(active),
            "energies": in_base64(np.zeros(9)),
            "num_occurrences": in_base64(np.arange(1, 10, dtype="<i4")),
            "solutions": in_base64(self.random.integers(0, 256, 9 * 6, dtype=np.uint8)),
        }
        expected = coders.decode_qp({"type": "ising", "answer": copy.deepcopy(answer)})
        decoded = ours("decodeQpAnswer", answer)
        self.assertEqual(decoded["qubits"], list(expected["active_variables"]))
        self.assertEqual([row["count"] for row in decoded["rows"]], list(expected["num_occurrences"]))
        self.assertEqual([row["spins"] for row in decoded["rows"]], np.array(expected["solutions"])[:, active].tolist())

    def test_sample_sets_that_dimod_encoded(self):
        bits = self.random.integers(0, 2, (5, 75))
        labels = self.random.permutation(75).tolist()
        expected = [{"ones": sorted(np.array(labels)[row == 1].tolist()), "count": i + 1} for i, row in enumerate(bits)]
        for vartype, values in (("BINARY", bits), ("SPIN", 2 * bits - 1)):
            samples = dimod.SampleSet.from_samples(
                (values, labels), vartype, energy=0, num_occurrences=range(1, 6), sort_labels=False
            )
            for packed in (True, False):
                answer = {"format": "bq", "data": samples.to_serializable(pack_samples=packed)}
                self.assertEqual(ours("decodeSampleSet", answer, 75)["samples"], expected)

    def test_majority_vote_and_broken_chains(self):
        chains = [[0], [1, 2], [3, 4, 5], [6, 7, 8, 9]]
        reads = dimod.ExactSolver().sample_ising({qubit: 0 for qubit in range(10)}, {})
        logical = dimod.BinaryQuadraticModel({variable: 0 for variable in range(4)}, {}, 0, "SPIN")
        voted = unembed_sampleset(reads, dict(enumerate(chains)), logical, chain_break_fraction=True)
        expected = [
            {"ones": np.flatnonzero(row.sample > 0).tolist(), "brokenChains": 4 * row.chain_break_fraction}
            for row in voted.record
        ]
        self.assertEqual(ours("vote", reads.record.sample.tolist(), chains), expected)


class Configuration(unittest.TestCase):
    def test_files_and_environment(self):
        body = "token = A\nregion: r\n; note\n[one]\nTOKEN=B ; kept\nproxy=p%%40\n[two]\nendpoint = e\nsolver = {\n  1}\n"
        variables = [{}, {"DWAVE_PROFILE": "two"}, {"DWAVE_API_ENDPOINT": "x", "DWAVE_API_TOKEN": ""}]
        variables.append({"DWAVE_PROFILE": "two", "DWAVE_API_REGION": "y", "DWAVE_API_TOKEN": "C"})
        for text in (f"[defaults]\n{body}", f"[defaults]\nprofile = two\n{body}"):
            for environment in variables:
                with tempfile.TemporaryDirectory() as folder:
                    files = {"system": "[one]\nsolver = s\ntoken = Z\n", "user": text}
                    for name, content in files.items():
                        Path(folder, name, "dwave").mkdir(parents=True)
                        Path(folder, name, "dwave/dwave.conf").write_text(content)
                    environment = {**environment, "XDG_CONFIG_DIRS": f"{folder}/system", "XDG_CONFIG_HOME": f"{folder}/user"}
                    with mock.patch.dict(os.environ, environment):
                        expected = load_config()
                    expected.pop("profile", None)
                    self.assertEqual(ours("settings", environment), expected)

"""Ocean's own client against our stand-in, and our traffic against Ocean's models of it."""

import base64
import hashlib
import unittest

import dimod
from bridge import as_bqm, ours, whole_number_qubo
from dwave.cloud import Client, exceptions
from dwave.cloud.api import models
from dwave.cloud.regions import get_regions
from dwave.system import DWaveSampler, FixedEmbeddingComposite, LeapHybridSampler

ENVIRONMENT = ours("standIn")
CONFIG = {
    "config_file": False,
    "endpoint": ENVIRONMENT["DWAVE_API_ENDPOINT"],
    "leap_api_endpoint": ENVIRONMENT["DWAVE_API_ENDPOINT"],
    "metadata_api_endpoint": ENVIRONMENT["DWAVE_METADATA_API_ENDPOINT"],
    "token": ENVIRONMENT["DWAVE_API_TOKEN"],
}


class OceanUsesTheStandIn(unittest.TestCase):
    def test_annealer_finds_the_ground_state(self):
        bqm = as_bqm(whole_number_qubo(12), "SPIN")
        for name in ("Standin_pegasus", "Standin_zephyr"):
            with DWaveSampler(solver=name, **CONFIG) as qpu:
                chip = {key: qpu.properties[key] for key in ("topology", "qubits", "couplers")}
                embedding = dict(enumerate(ours("embed", chip, [12])[1]))
                samples = FixedEmbeddingComposite(qpu, embedding).sample(bqm, num_reads=200)
                self.assertEqual(samples.first.energy, dimod.ExactSolver().sample(bqm).first.energy)
                self.assertEqual(samples.record.num_occurrences.sum(), 200)

    def test_annealer_reports_true_energies(self):
        with DWaveSampler(solver="Standin_zephyr", **CONFIG) as qpu:
            bqm = dimod.generators.uniform((qpu.nodelist, qpu.edgelist), "SPIN", -1, 1, seed=1)
            samples = qpu.sample(bqm, num_reads=3)
            for reported, actual in zip(samples.record.energy, bqm.energies(samples), strict=True):
                self.assertAlmostEqual(reported, actual)

    def test_hybrid_solver_finds_the_optimum(self):
        bqm = as_bqm(ours("qubo", "case9"))
        with LeapHybridSampler(**CONFIG) as hybrid:
            best = hybrid.sample(bqm).first
        self.assertAlmostEqual(best.energy, bqm.energy(best.sample))
        self.assertAlmostEqual(best.energy, dimod.ExactSolver().sample(bqm).record.energy.min())

    def test_upload_in_two_parts(self):
        with Client.from_config(**CONFIG) as client:
            self.assertTrue(client.upload_problem_encoded(bytes(range(256)) * 30_000).result())

    def test_regions(self):
        with Client.from_config(**CONFIG) as client:
            self.assertEqual([region.code for region in get_regions(client.config)], ["na-west-1", "eu-central-1"])

    def test_refusals_and_cancel(self):
        with self.assertRaises(Exception) as caught, Client.from_config(**{**CONFIG, "token": "wrong"}) as client:
            client.get_solvers()
        self.assertIn("Auth", type(caught.exception).__name__)

        with Client.from_config(**CONFIG) as client:
            solver = client.get_solver(name="Standin_pegasus")
            biases = {min(solver.nodes): 1}
            with self.assertRaisesRegex(exceptions.SolverFailureError, "num_reads"):
                solver.sample_ising(biases, {}, num_reads=10_001).result()

            ours("steer", {"hold": "PENDING"})
            job = solver.sample_ising(biases, {})
            job.wait_id()
            job.cancel()
            with self.assertRaises(exceptions.CanceledFutureError):
                job.result()
            self.assertEqual(ours("steer", {"hold": None})[-1], "CANCELLED")


class OurTraffic(unittest.TestCase):
    def test_jobs_and_replies_fit_oceans_models(self):
        for kind in ("dwave-qpu", "dwave-hybrid"):
            traffic = ours("ourTraffic", kind)
            job = models.ProblemJob.model_validate(traffic["job"])
            self.assertEqual(job.model_extra, {})
            self.assertEqual(job.model_dump(mode="json", exclude_unset=True), traffic["job"])
            models.ProblemStatusWithAnswer.model_validate(traffic["status"])

        file = base64.b64decode(ours("bqmFile", ours("qubo", "case9")))
        self.assertEqual(traffic["combine"]["checksum"], Client._combined_checksum({1: hashlib.md5(file).hexdigest()}))

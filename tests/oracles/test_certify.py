import json

import networkx as nx
import pytest
from hypothesis import given, settings

import hardties
from oracles import certify
from oracles.deadline import Deadline
from oracles.engines import sat
from oracles.settings import Settings
from tests import brute
from tests.oracles.truth import decisions, optimisations

pytest.importorskip("dratify", reason="the extra `certify` is not installed")

NO = hardties.reduce("max-smti", nx.complete_graph(4), 2).target


@settings(max_examples=12)
@given(brute.lists(4))
def test_every_no_and_every_optimum_is_certified(tmp_path_factory, lists):
    folder = tmp_path_factory.mktemp("proofs")
    for problem, solutions in decisions(*lists):
        certificate = hardties.solve(problem, certify=folder).certificate
        assert certificate is None if solutions else certificate.certified
    for problem, _, _ in optimisations(*lists):
        assert hardties.solve(problem, certify=folder).certificate.trusted == ("encoding",)


def test_the_files_stand_on_their_own(tmp_path):
    certificate = hardties.solve(NO, certify=tmp_path).certificate
    assert (certificate.certified, certificate.trusted) == (True, ("encoding",))
    assert json.loads(certificate.cnf.with_suffix(".json").read_text())["status"] == "no"
    refutes = certify.proof_checker()
    assert refutes(certificate.cnf, certificate.proof)
    certificate.proof.write_text("0\n")
    assert not refutes(certificate.cnf, certificate.proof)


def test_simplification_outside_the_proof_is_declared(tmp_path):
    problem = hardties.reduce("max-smti", nx.petersen_graph(), 8).target
    no, impatient = hardties.Answer("no"), Settings(plain_proof_conflicts=1)
    certificate = certify.certify(problem, no, tmp_path, Deadline(), impatient)
    assert certificate.certified
    assert certificate.trusted == ("encoding", "narrowing", "contraction")


def test_a_lost_proof_is_not_certified(tmp_path, monkeypatch):
    monkeypatch.setattr(sat.Sat, "proof", lambda _: [])
    certificate = hardties.solve(NO, certify=tmp_path).certificate
    assert (certificate.certified, certificate.reason) == (False, "the checker rejected the proof")


def test_a_wrong_answer_gets_no_certificate(tmp_path):
    yes = hardties.reduce("max-smti", nx.complete_graph(4), 3).target
    with pytest.raises(RuntimeError, match="is wrong"):
        certify.certify(yes, hardties.Answer("no"), tmp_path, Deadline())
    assert not certify.certify(NO, hardties.Answer("no"), tmp_path, Deadline(0)).certified

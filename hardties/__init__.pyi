# The public API. Type checkers read this file, and so does __init__.py, through lazy-loader.
# That library takes only relative imports, and ``as`` tells a type checker that a name is public.

from .course.explanation import explain as explain
from .course.whole_course import write_course as write_course
from .exports.converting import convert as convert
from .exports.converting import matching_from_model as matching_from_model
from .generating import generate as generate
from .grading.cactus import write_cactus as write_cactus
from .grading.grade import grade as grade
from .homework.homework_folder import exercise as exercise
from .homework.marking import mark as mark
from .readers.reading import parse as parse
from .readers.reading import read as read
from .reducing import map_back as map_back
from .reducing import map_forward as map_forward
from .reducing import reduce as reduce
from .reexports.generators import rebuild as rebuild
from .reexports.instances import InputError as InputError
from .reexports.instances import InputWarning as InputWarning
from .reexports.instances import Instance as Instance
from .reexports.instances import NotASolutionError as NotASolutionError
from .reexports.instances import PartialOrders as PartialOrders
from .reexports.instances import Restriction as Restriction
from .reexports.instances import Size as Size
from .reexports.instances import break_ties as break_ties
from .reexports.instances import gale_shapley as gale_shapley
from .reexports.oracles import Answer as Answer
from .reexports.oracles import Certificate as Certificate
from .reexports.oracles import OutOfTimeError as OutOfTimeError
from .reexports.problems import GraphProblem as GraphProblem
from .reexports.problems import IndependentSetProblem as IndependentSetProblem
from .reexports.problems import MaximalMatchingProblem as MaximalMatchingProblem
from .reexports.problems import Problem as Problem
from .reexports.problems import SatisfiabilityProblem as SatisfiabilityProblem
from .reexports.problems import StableMatchingProblem as StableMatchingProblem
from .reexports.problems import SubsetProblem as SubsetProblem
from .reexports.problems import VertexCoverProblem as VertexCoverProblem
from .reexports.reductions import REDUCTIONS as REDUCTIONS
from .reexports.reductions import Construction as Construction
from .reexports.reductions import Gap as Gap
from .reexports.reductions import Order as Order
from .reexports.reductions import Reduced as Reduced
from .reexports.reductions import Reduction as Reduction
from .reexports.reductions import ReductionError as ReductionError
from .solving import Check as Check
from .solving import check as check
from .solving import interpolate as interpolate
from .solving import solve as solve
from .solving import stable_matchings as stable_matchings
from .testing import assert_verified as assert_verified
from .verifier.gadgets.proof import prove_gadget as prove_gadget
from .verifier.report import Counterexample as Counterexample
from .verifier.report import Report as Report
from .verifying import run_campaign as run_campaign
from .verifying import verify as verify

__all__: list[str]

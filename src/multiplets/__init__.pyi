"""The public names. Type checkers and `lazy_loader` both read this list."""

from .base.caches import clear_caches as clear_caches
from .base.errors import LimitError as LimitError
from .base.errors import MultipletsError as MultipletsError
from .base.errors import MultipletsWarning as MultipletsWarning
from .base.errors import ParseError as ParseError
from .base.limits import no_limits as no_limits
from .base.symbols import TR as TR
from .base.symbols import Nc as Nc
from .color.tensor import Tensor as Tensor
from .color.tensor_components import Components as Components
from .color_bases.multiplet_basis import Basis as Basis
from .color_bases.multiplet_basis import BasisVector as BasisVector
from .color_bases.multiplet_basis import basis as basis
from .color_bases.trace_basis import trace_basis as trace_basis
from .files.saved_json import load as load
from .files.verification import verify as verify
from .gelfand_tsetlin.coefficients import ClebschGordan as ClebschGordan
from .gelfand_tsetlin.coefficients import Coefficients as Coefficients
from .gelfand_tsetlin.coefficients import IsoscalarFactors as IsoscalarFactors
from .gelfand_tsetlin.coefficients import clebsch_gordan as clebsch_gordan
from .gelfand_tsetlin.coefficients import isoscalar as isoscalar
from .gelfand_tsetlin.invariant_tensors import VectorInStates as VectorInStates
from .gelfand_tsetlin.multiplet_states import Generators as Generators
from .gelfand_tsetlin.multiplet_states import State as State
from .gelfand_tsetlin.multiplet_states import States as States
from .gelfand_tsetlin.multiplet_states import generators as generators
from .gelfand_tsetlin.multiplet_states import ladder as ladder
from .gelfand_tsetlin.multiplet_states import states as states
from .groups.any_group import count as count
from .groups.any_group import decompose as decompose
from .groups.any_group import irreps as irreps
from .groups.branching import Branching as Branching
from .groups.branching import branch as branch
from .groups.irrep_lists import GroupIrreps as GroupIrreps
from .groups.irrep_sums import GroupWeights as GroupWeights
from .groups.irrep_sums import IrrepSum as IrrepSum
from .histories.construction import History as History
from .histories.construction import construction_histories as construction_histories
from .histories.counts import Counts as Counts
from .histories.processes import Process as Process
from .histories.table import table as table
from .output.export import export as export
from .output.export import records as records
from .projection.named_projectors import tensor as tensor
from .projection.projectors import Projector as Projector
from .projection.projectors import Projectors as Projectors
from .projection.projectors import projectors as projectors
from .recoupling.recouple import recouple as recouple
from .recoupling.recouple import six_j as six_j
from .young.diagram import YoungDiagram as YoungDiagram
from .young.direct_sum import DirectSum as DirectSum
from .young.fillings import Filling as Filling
from .young.fillings import Fillings as Fillings
from .young.fillings import fillings as fillings
from .young.irreps import Irreps as Irreps
from .young.multiplet import Multiplet as Multiplet

__version__: str

def restore(kind: str, *data: object) -> object: ...

"""Random groups, and random irreps of them."""

from hypothesis import strategies as st

from multiplets import IrrepSum
from multiplets.groups.product_groups import Subgroup

FACTORS = "SO(10) SO(7) Sp(6) SO(8) SU(3) U(1) SO(5) SO(6) SO(9) Sp(4) SO(4) SO(3) SO(2) Sp(2)"
FACTORS += " SU(2) SU(4)"
GROUPS = (
    st.lists(st.sampled_from(FACTORS.split()), min_size=1, max_size=3)
    .map(" x ".join)
    .filter(lambda group: not Subgroup.parse(group).nc)
)
CHARGES = st.sampled_from(["0", "1", "-1", "1/2", "-2/3", "1/6", "5"])


@st.composite
def irreps_of(draw, group, most):
    """An irrep up to a dimension: entries of the Dynkin labels are raised while it fits."""
    parsed = Subgroup.parse(group)
    labels = [[0] * simple.rank for simple in parsed.simple]
    charges = "".join(f"({draw(CHARGES)})" for _ in range(parsed.charges))

    def irrep():
        entries = ",".join(f"({','.join(map(str, label))})" for label in labels)
        return IrrepSum((f"({entries})" if labels else "") + charges, group)

    places = [(label, k) for label in labels for k in range(len(label))]
    for label, k in (
        draw(st.lists(st.sampled_from(places), min_size=2, max_size=6)) if places else ()
    ):
        label[k] += 1
        if irrep().dimension > most:
            label[k] -= 1
    return irrep()

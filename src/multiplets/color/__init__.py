"""Exact color tensors of SU(Nc), in the trace basis (the paper's section 1.2).

With tr(t^a t^b) = TR δ_ab, two rules turn every network of generators, f and d into a sum of
products of traces and open quark lines (its eqs. 1.12 and 1.14)::

    i f_abc = [tr(t^a t^b t^c) − tr(t^b t^a t^c)] / TR
    (t^a)^i_j (t^a)^k_l = TR [δ^i_l δ^k_j − δ^i_j δ^k_l / Nc]     (the Fierz identity)

Nothing here knows a Young diagram.

- `traces`: sums of trace structures, and their algebra.
- `expressions`: color expressions as text, and how they are worked out.
- `tensor`: `Tensor`, which users meet.
- `tensor_components`: the exact entries of one, at a fixed Nc.
"""

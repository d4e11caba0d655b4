"""Hermitian projectors onto multiplets, and basis vectors written out as tensors.

**The paper's own construction is in `recipe`.** The paper is S. Keppeler and M. Sjödahl,
"Orthogonal multiplet bases in SU(Nc) color space", JHEP 09 (2012) 124. Its section 4 asks for one
projector P_h for each construction history h = M_2, ..., M_n, such that::

    (i)    P_h P_h' = δ_hh' P_h                     transversality
    (ii)   P_h = C C†                               hence hermitian (eq. 4.7)
    (iii)  (P_(M_2...M_k) ⊗ 1) P_h = P_h            the first k legs are in M_k (eq. 4.8)

There are three methods, which `projectors(..., method=...)` chooses:

- "recipe" follows sections 4.1 to 4.4, for up to three gluons. It builds old multiplets from f, d
  and the projectors of fewer gluons. For a new multiplet it symmetrizes quark and antiquark lines,
  and projects out the old ones.
- "general", the default, is not in the paper, and serves any number and kind of legs. It splits
  each leg into quark and antiquark ends, each of which moves one box. The Jucys–Murphy element Ω of
  an end has another eigenvalue on each move, so a polynomial in Ω picks the move out. No
  projectors are multiplied, and old and new multiplets are treated alike. Where both methods
  apply they give the same tensors, so each checks the other.
- "young" gives the standard Young projectors of section 2, which are not hermitian.

In reading order:

- `projectors`: `projectors`, `Projectors` and `Projector`, and the choice of method.
- `recipe`: the paper's construction.
- `young_projectors`: the quark projectors of section 2, which the recipe needs.
- `vectors`: the general method, which writes out any basis vector or projector.
- `named_projectors`: `tensor`, and the projectors that a color expression can name.
"""

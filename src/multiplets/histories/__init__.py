"""Processes, their construction histories, and the counts that follow from them.

The paper is S. Keppeler and M. Sjödahl, "Orthogonal multiplet bases in SU(Nc) color space",
JHEP 09 (2012) 124. Multiply the legs together one at a time, and let M_k be the multiplet of the
first k. The sequence M_2, ..., M_n is a construction history (section 4, eq. 4.12). Where M_k
occurs several times in M_(k-1) ⊗ leg, the history also says at which vertex, as in 8a and 8s.

Each history is one instance of its last multiplet, and has one projector. A basis vector joins
an incoming and an outgoing instance of the same multiplet (sections 3, 5 and 6). So if M has
n(M) instances on a side::

    projectors = Σ_M n(M),      basis vectors = Σ_M n_in(M) · n_out(M).

In reading order:

- `legs`: legs and brackets, which are what a step adds.
- `processes`: the two sides of a process, and reading them from text.
- `steps`: the steps that lead on from a multiplet, and all histories as plain data.
- `labels`: a history's label, such as 8s,27, written and read.
- `construction`: `History` and `construction_histories`.
- `counts`: `count`, which gives the numbers of the paper's table 2 for any process.
- `generating_functions`: those numbers for partons, with no history listed.
- `table`: the instances on both sides, as in the paper's tables 3 to 5.
- `trees`: other ways to couple the legs, such as the t-channel.
"""

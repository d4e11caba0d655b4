"""Tensors as files for other tools. What a tool cannot hold is stated in a comment, or refused.

All of them take sums of trace structures (the paper's section 1.2). How each spells a color object
is in `color.expressions.dialects`, which also reads these files back, but for ColorFull's.

- `tool_file`: what every export consists of.
- `computer_algebra`: FORM, ColorMath and FeynCalc, which hold any coefficient.
- `monomials`: MadGraph and ColorFull, which hold only sums of monomials in Nc.
- `tensor_formats`: the table of all the formats.
"""

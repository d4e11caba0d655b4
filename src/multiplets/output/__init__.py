"""Results as text, tables, JSON, pictures and the syntax of other tools.

`export` finds the report that a result's class names. The report arranges the result as a grid, an
equation, a matrix or a drawing, and each of those can write itself in several formats.

- `export`: the one path from a result to a format, or to `records`
- `report`: what a report is, and its `Options`
- `reports`: what each kind of result has to say
- `cells`: what stands in a table or an equation, such as a name or an exact value
- `escaping`: users' text in each format, so that it stays text
- `user_symbols`: SymPy's expressions in users' own symbols, for LaTeX and Mathematica
- `grid`, `equation`, `labelled_matrix`, `drawing`: the four shapes that a report can take
- `collected_matrix`: a labelled matrix with the user's symbols, as papers print it
- `working`: a calculation step by step, in sentences and equations of tableaux
- `young_diagrams`: Young diagrams as text, LaTeX and pictures
- `birdtracks`, `kets`: trees of lines and vertices as pictures; arrays on states as equations
- `ca_and_cf`: exact values in CA and CF
- `tex`, `tex_widths`, `latex_tables`: LaTeX for names and sentences, its width, and tables that fit
- `tensor_formulas`, `typeset`: color tensors as formulas
- `tools`: color tensors for FORM, ColorMath, FeynCalc, MadGraph and ColorFull
"""

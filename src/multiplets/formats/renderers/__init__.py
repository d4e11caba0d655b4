"""Tables, formulas and drawings as text, Markdown, LaTeX, HTML and SVG."""

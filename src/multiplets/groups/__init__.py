"""SO(n), Sp(2n) and product groups, and the branching of multiplets into them."""

"""Color expressions as maps: expansions, operators in the charges, and sums of orderings."""

"""Linear maps on walks: local blocks, their sums and products, and working those out."""

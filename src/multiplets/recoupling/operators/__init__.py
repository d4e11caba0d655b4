"""Correlators, networks of vertices and sums of orderings, in a multiplet basis."""

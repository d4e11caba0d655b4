"""Saved files: writing, reading and checking them, and the shipped tables."""

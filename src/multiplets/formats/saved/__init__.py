"""Saved files: reading them, checking them, and the shipped tables."""

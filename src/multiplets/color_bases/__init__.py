"""The multiplet basis and the trace basis of a process."""

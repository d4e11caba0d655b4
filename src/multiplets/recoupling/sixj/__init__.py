"""Vertices and 6j symbols of any multiplets, from three rules for single ends."""

"""Products and powers of multiplets, on arrays of highest weights."""

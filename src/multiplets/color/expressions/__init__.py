"""Color expressions as text: reading them, and working them out."""

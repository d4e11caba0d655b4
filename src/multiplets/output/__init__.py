"""Results as tables, JSON, pictures and the syntax of other tools."""

"""The paper's projectors, and explicit basis vectors."""

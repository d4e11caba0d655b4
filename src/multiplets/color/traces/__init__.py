"""Color tensors in the trace basis, and their algebra."""

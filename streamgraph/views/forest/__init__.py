"""The minimum spanning forest and its components, by the local and the sparsify route."""

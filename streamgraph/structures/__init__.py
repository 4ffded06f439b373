"""One data structure a file, on integer indices."""

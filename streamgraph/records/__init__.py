"""The values that pass between layers: events going in, results coming out."""

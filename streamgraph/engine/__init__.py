"""The face that a simulation holds."""

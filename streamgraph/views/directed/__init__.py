"""The directed minimum spanning tree."""

"""From bytes to batches of events. source.py is the way in."""

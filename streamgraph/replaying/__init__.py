"""The event loop: events in, snapshots out."""

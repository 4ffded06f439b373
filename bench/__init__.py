"""Speed, as ratios beside peers in one run. docs/performance.md gives the method."""

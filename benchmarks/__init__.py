"""Speed against its targets. `make bench` runs it; docs/performance.md gives the method."""

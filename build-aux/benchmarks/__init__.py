"""The parts of build-aux/benchmark. docs/performance.md explains the method."""

"""A scenario holds everything that is needed to repeat an analysis. docs/scenarios.md lists it."""

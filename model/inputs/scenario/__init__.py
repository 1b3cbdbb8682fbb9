"""The keys that all scenarios share, and how any are checked. docs/scenarios.md lists them."""

"""The controls of each kind of analysis."""

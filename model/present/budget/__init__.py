"""The best use of a budget, in words, charts and tables."""

"""Wording, charts and tables made from a result."""

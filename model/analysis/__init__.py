"""Joins a scenario's programme to its lifetime model, and gives one result."""

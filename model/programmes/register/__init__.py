"""A service's register: one row for each participant."""

"""A report on screen."""

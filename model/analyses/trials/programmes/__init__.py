"""Programmes whose quitters are counted by age group and sex."""

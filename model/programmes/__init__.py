"""Programmes: how many more quitters, at what cost?"""

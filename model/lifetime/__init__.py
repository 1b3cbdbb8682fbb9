"""Lifetime models: what is one more quitter worth?"""

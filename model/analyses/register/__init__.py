"""How cost-effective is our own service, and for whom?

A register has one row for each participant. Its report is exported, so it holds aggregates only.
"""

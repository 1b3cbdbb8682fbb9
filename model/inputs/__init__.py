"""Parameters, money, scenarios and users' tables."""

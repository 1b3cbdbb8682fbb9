"""The best use of a budget. docs/methods/budget.md gives the method."""

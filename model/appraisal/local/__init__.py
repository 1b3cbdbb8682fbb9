"""The questions about a whole place: who smokes, who gains, who is repaid, and the path to 5%."""

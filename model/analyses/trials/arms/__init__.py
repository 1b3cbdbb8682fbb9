"""Trial arms, each with a quit rate, a mean age and a cost. Results are for one person."""

"""What every analysis shares: outcomes, the result, returns and the next questions."""

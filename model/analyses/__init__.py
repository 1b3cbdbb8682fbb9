"""One folder for each question: scenario, then problem, then report. `kinds.py` lists them."""

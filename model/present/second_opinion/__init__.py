"""Where the four models agree, and why they differ."""

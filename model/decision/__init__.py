"""Decision analysis on arrays of costs and effects, whatever model made them."""

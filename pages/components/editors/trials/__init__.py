"""The controls for trial arms and for programmes."""

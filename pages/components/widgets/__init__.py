"""Controls that know no analysis."""

"""The return on investment of a package."""

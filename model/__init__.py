"""QuitROI: the return on money spent helping people to stop smoking."""

__version__ = "1.0.0"

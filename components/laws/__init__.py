"""The Past laws page."""

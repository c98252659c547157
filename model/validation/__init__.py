"""Every comparison with the source studies, computed when asked."""

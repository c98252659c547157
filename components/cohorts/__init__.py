"""The Cohort mortality page."""

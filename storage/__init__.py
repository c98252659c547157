"""What users keep in the data folder."""

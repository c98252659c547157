"""Make a dataset from a user's files, or from another dataset."""

"""Did a law change anything? Surveys after it, against a model fitted to the surveys before it."""

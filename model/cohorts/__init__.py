"""Mortality across birth cohorts, by Markov gamma and beta processes."""

"""What a decision maker asks of a scenario. Each answer takes many projections."""

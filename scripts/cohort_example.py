"""Write the Cohort mortality page's simulated example as CSV: `python -m scripts.cohort_example`."""

from tobacco_explorer.model.cohorts.example import simulated_csv

if __name__ == "__main__":
    print(simulated_csv(), end="")

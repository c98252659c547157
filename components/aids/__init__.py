"""What every page offers its readers: downloads, tables for charts, a printed brief and a glossary."""

"""From a survey's records to totals, and from those to the statistics of Raña Míguez 2012."""

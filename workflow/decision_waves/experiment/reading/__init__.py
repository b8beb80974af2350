"""From a lab's file to a clean row for each individual in each trial. `rows.py` leads."""

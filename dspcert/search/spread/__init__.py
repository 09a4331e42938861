"""The time-indexed bound with time windows, for any number of tasks."""

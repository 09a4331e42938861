"""Schedules as tables for people and programs, and the starts of schedules made elsewhere."""

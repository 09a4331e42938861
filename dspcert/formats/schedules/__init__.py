"""Schedules as tables for people and programs, and the starts of schedules made elsewhere."""

from dspcert.formats.schedules.plans import save_plan, save_schedule
from dspcert.formats.schedules.starts import load_starts

__all__ = ["load_starts", "save_plan", "save_schedule"]

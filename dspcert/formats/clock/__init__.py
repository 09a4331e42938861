"""Clock times and dates: reading them, placing them on a horizon, and writing them back."""

"""Perfect and nearly perfect packings, sought as tilings of a rectangle."""

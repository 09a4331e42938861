"""Fill the room that a few placed tasks leave with very many small ones."""

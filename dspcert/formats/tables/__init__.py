"""Tables of tasks and of base loads, from their cells to rows of exact numbers."""

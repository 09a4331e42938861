"""What the algorithms share: Section 2, Lemmas 5, 6, 12, 18 and 19, and the search for guesses."""

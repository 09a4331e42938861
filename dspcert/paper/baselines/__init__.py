"""NFDH and FFDH, the shelf algorithms with which the field compares."""

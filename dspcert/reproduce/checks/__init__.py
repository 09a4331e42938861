"""The checks behind the rows. Each runs shipped code, and judges it by `reproduce.models`."""

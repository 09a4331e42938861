"""One left-to-right fill, which takes the tasks in a given order of preference."""

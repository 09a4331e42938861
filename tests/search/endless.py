"""An instance on which a search goes on until it is stopped."""

import random

from tests.oracles import make

# A partition of random numbers, with too few of them for an even split and too many for a proof.
ENDLESS = make(3, *[(1, height) for height in random.Random(1).sample(range(2**52), 48)])

from dspcert import Profile


def test_a_long_profile_is_the_short_one_stretched():
    """The two are summed in different ways."""
    blocks, scale = [(1, 3, 5), (2, 2, 7), (4, 1, 2)], 2**40
    stretched = [(start * scale, width * scale, height) for start, width, height in blocks]
    runs = ((1, 0), (1, 5), (2, 12), (1, 2), (1, 0))
    assert Profile.of_blocks(6, blocks).runs == runs
    assert Profile.of_blocks(6 * scale, stretched) == Profile([(n * scale, h) for n, h in runs])

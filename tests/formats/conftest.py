import pytest

from dspcert.formats import read_instance


@pytest.fixture
def read(tmp_path):
    """Read text or bytes as a file whose name says nothing about its format."""

    def read(content, **options):
        path = tmp_path / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_instance(path, **options)

    return read

import pytest

from support import HEADER


@pytest.fixture
def amended(write):
    """Writes a rulebook of one topic file, a.yaml, and gives its folder."""

    def amend(text, header=HEADER, name="mine"):
        write(f"{name}/a.yaml", text)
        return write(f"{name}/rulebook.yaml", header).parent

    return amend

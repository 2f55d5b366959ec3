import pytest

from kkc import Converter

# Model-written. The subjects make each line, and so each passage, differ.
SUBJECTS = ("今日", "昨日", "先週", "来週", "今月", "先月", "今年", "去年")


@pytest.fixture
def write(tmp_path):
    """Writes a file in which each sentence stands several times, after different words."""

    def write(*sentences, name="notes.txt", times=6):
        path = tmp_path / "texts" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        lines = [f"{subject}、{each}\n" for subject in SUBJECTS[:times] for each in sentences]
        path.write_text("".join(lines), encoding="utf-8")
        return path

    return write


@pytest.fixture
def profile(tmp_path):
    return tmp_path / "profile"


@pytest.fixture
def own(profile):
    with Converter(profile=profile) as converter:
        yield converter

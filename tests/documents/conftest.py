import pytest

from kkc.documents.reading import Document, Skipped, read_source


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved):
    def read(name, content, senders=()):
        document = read_source(saved(name, content), senders)
        assert isinstance(document, Document), document
        return list(document.paragraphs)

    return read


@pytest.fixture
def refusal(saved):
    def refusal(name, content, senders=()):
        skipped = read_source(saved(name, content), senders)
        assert isinstance(skipped, Skipped), skipped
        assert skipped.reason.isprintable()
        return skipped.reason

    return refusal

from pathlib import Path

import pytest

from kkc.analysis.glossary import Glossary

# Model-written. Neither is a translation of the other as a whole.
JA, EN = (Path(__file__).with_name(name) for name in ("ja.txt", "en.txt"))


@pytest.fixture(scope="session")
def corpora(tmp_path_factory):
    """Glossary's arguments. The cache is shared, since the dictionary takes seconds to index."""
    return {"ja": JA, "en": EN, "cache": tmp_path_factory.mktemp("cache")}


@pytest.fixture(scope="session")
def searcher(corpora):
    with Glossary(**corpora) as glossary:
        yield glossary


@pytest.fixture(scope="session")
def dictionary():
    with Glossary() as glossary:
        yield glossary

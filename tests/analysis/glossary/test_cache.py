from concurrent.futures import ThreadPoolExecutor

import pytest

from kkc.analysis.glossary.cache import MAX_INDEXES, cached, default_cache
from kkc.errors import KkcError


@pytest.fixture
def builds():
    return []


@pytest.fixture
def index(tmp_path, builds):
    def index(place="place", contents="text"):
        def build(folder):
            builds.append(contents)
            (folder / "data").write_text(contents)

        return cached(
            tmp_path, place, contents, build, lambda folder: (folder / "data").read_text()
        )

    return index


def folders(cache):
    return [path for path in cache.iterdir() if path.is_dir()]


def test_an_index_is_built_once_however_many_ask_at_once(index, builds):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(index, ["place"] * 8)) == {"text"}
    assert builds == ["text"]


def test_new_contents_replace_the_old_index(index, tmp_path):
    assert (index(contents="old"), index(contents="new")) == ("old", "new")
    assert len(folders(tmp_path)) == 1


@pytest.mark.parametrize("name", ["data", "checksums"])
@pytest.mark.parametrize("damage", [lambda path: path.write_text("tExt"), lambda p: p.unlink()])
def test_a_damaged_index_is_built_again(index, builds, tmp_path, name, damage):
    index()
    damage(folders(tmp_path)[0] / name)
    assert (index(), len(builds)) == ("text", 2)


def test_an_interrupted_build_leaves_nothing(index, tmp_path):
    def interrupted(folder):
        (folder / "data").write_text("half")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cached(tmp_path, "place", "text", interrupted, print)
    assert folders(tmp_path) == []
    assert index() == "text"


def test_old_indexes_go_and_other_folders_stay(index, tmp_path):
    (tmp_path / "mine").mkdir()
    for place in range(MAX_INDEXES + 3):
        index(str(place))
    assert len(folders(tmp_path)) == MAX_INDEXES + 1
    assert (tmp_path / "mine").exists()


def test_an_unusable_cache_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(KkcError, match="cannot keep an index in"):
        cached(tmp_path / "file", "place", "text", print, print)


def test_the_cache_follows_kkc_home(tmp_path):
    assert default_cache().is_relative_to(tmp_path)

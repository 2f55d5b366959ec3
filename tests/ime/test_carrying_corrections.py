import pytest


def choose(typist, keys, text):
    """Step through the first segment's candidates."""
    typist.type(keys + "<space>")
    assert not typist.view.preedit.startswith(text), "there is nothing to learn"
    for _ in range(40):
        if typist.type("<space>").view.preedit.startswith(text):
            return typist.type("<enter>.<enter>")
    raise AssertionError(f"{text} is not offered")


@pytest.mark.parametrize("live", [False, True])
@pytest.mark.parametrize(
    ("taught", "text", "keys", "expected"),
    [
        ("watanabesann", "渡部さん", "watanabesama", "渡部様"),
        ("seisakuwotantousuru", "製作を", "seisakugaokureteiru", "製作が遅れている"),
        ("ikimasu", "行きます", "susumeteikimasu", "進めていきます"),
    ],
)
def test_a_choice_carries_to_like_places_only(field, live, taught, text, keys, expected):
    typist = choose(field(live_conversion=live), taught, text)
    assert typist.type(keys + "<space>" * (not live)).view.preedit == expected

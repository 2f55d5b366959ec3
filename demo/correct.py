"""Correct a result as a typist would, with select and resize: python demo/correct.py."""

from kkc import Conversion, Converter


def show(result: Conversion) -> None:
    print("/".join(segment.text for segment in result.segments))


converter = Converter()

result = converter.convert("はらをたてる")
show(result)

texts = [candidate.text for candidate in result.segments[0].candidates]
print("candidates:", *texts[:5])

# Results are immutable. The segments not yet chosen are converted again after each choice.
show(result.select(0, texts.index("原を")))

# Move a segment's end by some kana. What follows is split and converted again.
result = converter.convert("きょうはいしゃにいく")
for first in ("きょう", "きょうは"):
    show(result.resize(0, by=len(first) - len(result.segments[0].reading)))

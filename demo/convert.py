"""Convert, with and without context, and ask why: python demo/convert.py."""

from kkc import Converter, KkcError

converter = Converter()

result = converter.convert("きてんがとてもきく")
print(result.text)
for segment in result.segments:
    print(f"  {segment.start}-{segment.end} {segment.reading} → {segment.text}")

# 機転が…利く is one expression, although とても stands inside it.
explanation = result.explain()
for expression in explanation.expressions:
    print(f"  {expression.kind} expression: {expression.text}")
for link in explanation.dependencies:
    print(f"  {link.dependent} depends on {link.head} ({link.kind})")

# The text left of the cursor steers the choice of words.
for context in ("腹を", "家を"):
    print(f"[{context}]{converter.convert('たてる', context=context).text}")

print("three best:", *(result.text for result in converter.nbest("きしゃ", 3)))

try:
    converter.convert("あ" * 20_000)
except KkcError as error:
    print("refused:", error)

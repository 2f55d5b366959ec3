from kkc import Converter
from kkc.bench.datasets import parse_dataset
from kkc.bench.learning import learning_report, learning_report_as_text
from kkc.bench.typist import correct


def test_the_typist_counts_selections_and_resizes(converter):
    assert correct(converter.convert("はらをたてる"), "腹をたてる")[1:] == (1, 0)
    assert correct(converter.convert("ここではきものをぬぐ"), "ここで履物を脱ぐ")[1:] == (0, 1)
    assert correct(converter.convert("しんぶん"), "雑誌") is None


def test_the_report_shows_what_learning_carries_over():
    endings = ["る", "た", "ない", "ます", "れば", "よう", "たい", "ろ"]
    rows = (
        "".join(f"はらをたて{ending},腹をたて{ending}\n" for ending in endings) + "しんぶん,雑誌\n"
    )
    report = learning_report(parse_dataset(rows, "set"), lambda folder: Converter(profile=folder))
    apparent = report["apparent"]
    assert (apparent["wrong"], apparent["corrected"], apparent["right_when_retyped"]) == (2, 1, 1)
    assert apparent["other_half_percent_before"] == 0 < apparent["other_half_percent_after"]
    assert "selections per 100 characters" in learning_report_as_text(report)

import inspect
import json
import re
from pathlib import Path

MANUAL = (Path(__file__).parents[3] / "docs" / "serve.md").read_text("utf-8")
EXAMPLES = re.findall(r"^--> (.*)\n<-- (.*)$", MANUAL, re.MULTILINE)


def test_the_examples_are_true(client):
    assert len(EXAMPLES) == MANUAL.count("\n--> ")
    for request, shown in EXAMPLES:
        pattern = ".+".join(map(re.escape, shown.split("...")))
        assert re.fullmatch(pattern + "\n", client.send(request))


def test_every_method_has_an_example(client):
    shown = {json.loads(request)["method"] for request, _ in EXAMPLES}
    assert shown == set(client.methods) == set(client.call("initialize")["methods"])


def test_the_headings_give_the_params_in_order(client):
    def written(parameter):
        optional = parameter.default is not inspect.Parameter.empty
        return f"{parameter.name} = {json.dumps(parameter.default)}" if optional else parameter.name

    for name in client.methods.keys() - {"initialize"}:
        parameters = client.methods[name]._parameters.values()
        assert f"### {name}({', '.join(map(written, parameters))})\n" in MANUAL

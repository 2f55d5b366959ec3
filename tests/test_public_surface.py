"""A program written against a release keeps working.

public_surface.txt lists what such a program may rely on, one fact a line. The same facts are read
from the code here, and the two must agree. A new option adds a line and changes none.
"""

import argparse
import dataclasses
import importlib
import inspect
import tomllib
from functools import cached_property
from pathlib import Path
from unittest.mock import patch

import pytest

from kkc.cli import main as kkc_main
from kkc.editors.lsp.features import Features
from kkc.editors.lsp.server import _server_with
from kkc.editors.mozc import main as mozc_main
from kkc.editors.serve.errors import Code
from kkc.editors.serve.methods import all_methods
from kkc.editors.user import User
from kkc.ime import Settings
from kkc.ime.keys import actions
from kkc.ime.settings import _CHOICES
from kkc.ranking.style.style import _CHOICES as STYLE_CHOICES
from kkc.search.terms import TERMS
from kkc.search.weights import PRESETS

LISTING = Path(__file__).with_name("public_surface.txt")
PYPROJECT = Path(__file__).parents[1] / "pyproject.toml"
MODULES = ("kkc", "kkc.ime", "kkc.console", "kkc.analysis")
# kkc makes the objects of every other class, so their constructors may change.
CONSTRUCTED_BY_USERS = {"Analyzer", "Converter", "Glossary", "InputMethod", "Settings", "Style"}
PUBLIC_DUNDERS = {"__enter__", "__exit__", "__iter__", "__len__", "__getitem__", "__contains__"}
VALUE_COUNTS = {
    0: "no value",
    None: "a value",
    "?": "a value or none",
    "*": "any number of values",
    "+": "one value or more",
}


def python_facts():
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            describe = class_facts if inspect.isclass(getattr(module, name)) else function_facts
            yield from describe(f"python {module.__name__}.{name}", getattr(module, name))


def class_facts(name, cls):
    yield f"{name} is a class"
    for base in cls.__mro__[1:]:
        if base.__module__ == "builtins" and base not in (object, BaseException):
            yield f"{name} derives from {base.__name__}"
    if cls.__name__ in CONSTRUCTED_BY_USERS:
        yield from parameter_facts(name, inspect.signature(cls).parameters.values())
    for member in public_members(cls):
        value = inspect.getattr_static(cls, member, None)
        if isinstance(value, classmethod | staticmethod):
            yield from function_facts(f"{name}.{member}", getattr(cls, member), "a class method")
        elif inspect.isroutine(value) and not isinstance(value, cached_property):
            yield from function_facts(f"{name}.{member}", value.__get__(object()), "a method")
        else:
            # A caller cannot tell a field from a property, cached or not.
            yield f"{name}.{member} is an attribute"
            if isinstance(value, property) and value.fset:
                yield f"{name}.{member} can be set"


def public_members(cls):
    own = [base for base in cls.__mro__ if base.__module__.partition(".")[0] == "kkc"]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if not name.startswith("_") or name in PUBLIC_DUNDERS)


def function_facts(name, function, kind="a function"):
    yield f"{name} is {kind}"
    if not name.endswith("__"):
        yield from parameter_facts(name, inspect.signature(function).parameters.values())


def parameter_facts(name, parameters):
    for position, each in enumerate(parameters, 1):
        place = {
            each.POSITIONAL_ONLY: f"at position {position}",
            each.POSITIONAL_OR_KEYWORD: f"by name or at position {position}",
            each.KEYWORD_ONLY: "by name",
        }.get(each.kind, f"as {each.kind.description}")
        default = "required" if each.default is each.empty else f"default {each.default!r}"
        yield f"{name} takes {each.name} {place}, {default}"


def command_facts():
    for script in tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]["scripts"]:
        yield f"script {script}"
    for main in (kkc_main, mozc_main):
        parser = parser_of(main)
        yield from parser_facts(f"command {parser.prog}", parser)


def parser_of(main):
    """Stops a command just as it is about to parse its arguments."""
    stop = patch.object(argparse.ArgumentParser, "parse_args", autospec=True, side_effect=EOFError)
    with stop as parse_args, patch.dict("os.environ"), pytest.raises(EOFError):
        main([])
    return parse_args.call_args.args[0]


def parser_facts(name, parser):
    yield name
    position = 0
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command, subparser in action.choices.items():
                yield from parser_facts(f"{name} {command}", subparser)
        elif not isinstance(action, argparse._HelpAction):
            position += not action.option_strings
            for flag in action.option_strings or [f"argument {position}"]:
                yield from argument_facts(f"{name} {flag}", action)


def argument_facts(name, action):
    yield f"{name} takes {VALUE_COUNTS.get(action.nargs, f'{action.nargs} values')}"
    if action.option_strings and action.required:
        yield f"{name} is required"
    if isinstance(action, argparse._AppendAction):
        yield f"{name} can be repeated"
    if action.nargs != 0 and action.default not in (None, [], (), argparse.SUPPRESS):
        yield f"{name} has the default {action.default!r}"
    yield from (f"{name} accepts {choice}" for choice in action.choices or ())


def setting_facts():
    for field in dataclasses.fields(Settings):
        if field.init:
            default = getattr(Settings(), field.name)
            # A style's repr would change with each new setting.
            shown = "Style()" if field.name == "style" else repr(default)
            yield f"setting {field.name} has the default {shown}"
            for choice in _CHOICES.get(field.name, ()):
                yield f"setting {field.name} accepts {choice!r}"
    for name, choices in STYLE_CHOICES.items():
        yield from (f"setting style.{name} accepts {choice!r}" for choice in choices)
    for action in actions():
        yield f"action {action}"
        yield from (f"action {action} has the key {key}" for key in Settings().keys_for(action))


def cost_facts():
    yield from (f"cost-term {term}" for term in TERMS)
    yield from (f"preset {preset}" for preset in PRESETS)


def protocol_facts(profile):
    user = User(profile)
    methods = all_methods(user.converter, profile)
    for name, method in methods.items():
        yield f"serve {name}"
        if name != "initialize":  # It ignores its params.
            yield from parameter_facts(f"serve {name}", method._parameters.values())
    yield f"serve protocol_version is {methods['initialize']({})['protocol_version']}"
    yield from (f"serve error code {code.value}" for code in Code)
    server = _server_with(Features(user)).protocol.fm
    yield from (f"lsp method {name}" for name in server.features)
    yield from (f"lsp command {name}" for name in server.commands)


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    protocols = protocol_facts(tmp_path_factory.mktemp("profile"))
    return [*python_facts(), *command_facts(), *setting_facts(), *cost_facts(), *protocols]


@pytest.fixture(scope="module")
def listed():
    lines = LISTING.read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def fail_on(lines, advice):
    if lines:
        pytest.fail("\n".join([advice, "", *lines]), pytrace=False)


def test_nothing_public_is_gone(found, listed):
    fail_on(
        [line for line in listed if line not in found],
        f"These lines of tests/{LISTING.name} no longer hold, which breaks users' programs. "
        "Keep the old form working beside the new one.",
    )


def test_everything_public_is_listed(found, listed):
    fail_on(
        [line for line in found if line not in listed],
        f"These are public but not listed. Add them to tests/{LISTING.name}, which promises "
        "to keep them, or make them private.",
    )

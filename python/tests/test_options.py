"""Each command is a function of the same name, and its options are that function's keywords."""

import inspect
import os
import re
import subprocess
import typing

import fairfront
import pytest

# A shell prints, saves and exits; in Python those are members of the result.
ONLY_IN_A_SHELL = {"help", "json", "output", "strict"}


def help_of(*words):
    return subprocess.check_output([os.environ["FAIRFRONT_COMMAND"], *words, "--help"], text=True)


def commands():
    lines = help_of().split("Commands:\n")[1].split("\n\n")[0].splitlines()
    return [line.split()[0] for line in lines]


def options_of(command):
    names = re.findall(r"^  (?:-\w, )?--?([a-z][a-z-]*)", help_of(command), re.MULTILINE)
    return {name.replace("-", "_") for name in names} - ONLY_IN_A_SHELL


def keywords_of(function):
    """All but the first parameter, which is the command's FILE."""
    keywords = set()
    for parameter in list(inspect.signature(function).parameters.values())[1:]:
        if parameter.kind is parameter.VAR_KEYWORD:
            (shared,) = typing.get_args(parameter.annotation)
            keywords |= shared.__annotations__.keys()
        else:
            keywords.add(parameter.name.rstrip("_"))
    return keywords


@pytest.mark.parametrize("command", commands())
def test_options_are_keywords(command):
    function = getattr(fairfront, command.replace("-", "_"))
    assert options_of(command) == keywords_of(function)

"""Each command is a function of the same name, and its options are that function's keywords."""

import inspect
import os
import re
import subprocess
import typing

import fairfront
import pytest

# A shell prints, saves and exits; in Python those are members of the result.
ONLY_IN_A_SHELL = {"h", "o", "help", "json", "output", "strict"}


def help_of(*words):
    return subprocess.check_output([os.environ["FAIRFRONT_COMMAND"], *words, "--help"], text=True)


def commands():
    lines = help_of().split("Commands:\n")[1].split("\n\n")[0].splitlines()
    return [line.split()[0] for line in lines]


def options_of(command):
    names = re.findall(r"^  (?:-\w, )?--?([a-z][a-z-]*)", help_of(command), re.MULTILINE)
    return {name.replace("-", "_") for name in names} - ONLY_IN_A_SHELL


def keywords_of(function):
    """Its own, and those that it shares with other functions."""
    own, shared = set(), set()
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind is parameter.VAR_KEYWORD:
            shared |= typing.get_args(parameter.annotation)[0].__annotations__.keys()
        else:
            own.add(parameter.name.rstrip("_"))
    return own, shared


@pytest.mark.parametrize("command", commands())
def test_options_are_keywords(command):
    function = getattr(fairfront, command.replace("-", "_"))
    own, shared = keywords_of(function)
    # The command's FILE comes first, and `convert` has two.
    files = set(list(inspect.signature(function).parameters)[: 2 if command == "convert" else 1])
    assert options_of(command) - shared - files == own - shared - files


def test_each_shared_keyword_is_an_option_of_some_command():
    assert keywords_of(fairfront.path)[1] <= set().union(*map(options_of, commands()))

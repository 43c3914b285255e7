"""Check that includes point one way: check_includes.py FILE..., relative to the checkout."""

import re
import sys
from collections.abc import Iterator
from pathlib import PurePosixPath

CORE_HEADERS = {"coordinates", "error", "network", "number", "result", "table", "timetable"}
PROBLEMS = {"paths", "flows", "location", "planning"}
SOLVERS = {"kernels", "search", *PROBLEMS}

# The layers that each may include, besides itself. "api" is the problems' public headers.
ALLOWED: dict[str, set[str]] = {
    "core": set(),
    "api": {"core"},
    "kernels": {"core"},
    "search": {"core", "kernels"},
    **{problem: {"core", "api", *SOLVERS} for problem in PROBLEMS},
    "io": {"core", "api"},
    "report": {"core", "api", "io"},
    "verify": {"core", "io"},
}
INPUT_OUTPUT_HEADERS = {"cstdio", "filesystem", "fstream", "iostream"}
INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)')


def layer_of(path: PurePosixPath) -> str:
    """The layer of a path as an include spells it, such as core/ids.hpp."""
    if path.parts[0] != "fairfront":
        return path.parts[0]
    if path.stem in CORE_HEADERS:
        return "core"
    if path.stem in {"places", "read_costs"}:
        return "io"
    return path.stem if path.stem in {"io", "report", "verify"} else "api"


def fault_of(includer: PurePosixPath, included: PurePosixPath, quoted: bool) -> str | None:
    layer = layer_of(includer)
    if not quoted and layer_of(included) not in ALLOWED:
        is_banned = layer in SOLVERS and str(included) in INPUT_OUTPUT_HEADERS
        return "a solver never opens a file or prints" if is_banned else None
    if len(included.parts) == 1 or ".." in included.parts:
        return "spell the path from src/ or include/"
    if includer.parts[0] == "fairfront" and included.parts[0] != "fairfront":
        return "a public header includes only public headers"
    if (layer, str(included)) == ("report", "search/criterion.hpp"):
        return None  # reports name what the user's criteria and limits refer to
    if layer_of(included) not in {layer, *ALLOWED[layer]}:
        return f"{layer} may include only {', '.join(sorted({layer, *ALLOWED[layer]}))}"
    return None


def faults_in(file: str) -> Iterator[str]:
    top, *rest = PurePosixPath(file).parts
    if top not in {"src", "include"}:
        return  # front ends, tests and benchmarks may include anything
    includer = PurePosixPath(*rest)
    if layer_of(includer) not in ALLOWED:
        yield f"{file}: its folder has no place in scripts/check_includes.py"
        return
    with open(file, encoding="utf-8") as lines:
        for number, line in enumerate(lines, start=1):
            match = INCLUDE.match(line)
            if match and (fault := fault_of(includer, PurePosixPath(match[2]), match[1] == '"')):
                yield f"{file}:{number}: {match[2]}: {fault}"


if __name__ == "__main__":
    sys.exit("\n".join(fault for file in sys.argv[1:] for fault in faults_in(file)) or None)

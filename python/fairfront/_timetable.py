"""Timetables, from files and from tables in memory."""

import io
import os
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Self, TypeAlias, Unpack

from . import _native
from ._errors import Error
from ._labels import Labels
from ._network import warn_of
from ._options import Options, ReadOptions, files_in, is_file, to_source
from ._run import Runner
from ._stored import State, current, stamped
from ._table import Table, by_node, to_table

#: A `Timetable`, or anything that `read_timetable` takes.
TimetableLike: TypeAlias = Any


class Timetable:
    """Stops and the trips between them, for `journey`. `read_timetable` makes one."""

    __module__ = "fairfront"
    _native: Any
    _labels: Labels
    _origin: State  # what it is made from again after pickling

    def __init__(self, data: TimetableLike, **options: Unpack[Options]) -> None:
        """The same as `read_timetable`."""
        self.__dict__.update(read_timetable(data, **options).__dict__)

    @classmethod
    def _of(cls, native: Any, labels: Labels, origin: State) -> Self:
        timetable = cls.__new__(cls)
        timetable._native, timetable._labels, timetable._origin = native, labels, origin
        return timetable

    @property
    def stop_count(self) -> int:
        return int(self._native.stop_count())

    def __repr__(self) -> str:
        return f"<Timetable of {self.stop_count} stops>"

    def __getstate__(self) -> State:
        return stamped(**self._origin)

    def __setstate__(self, state: State) -> None:
        state = current(state)
        run = Runner({**state["options"], "quiet": True})
        if "files" not in state:
            self.__dict__.update(vars(_from_tables(state["legs"], state["nodes"], run)))
            return
        with tempfile.TemporaryDirectory() as folder:
            paths = {}
            for role, (name, content) in state["files"].items():
                # The file keeps its name, which is the prefix of its ids among several feeds.
                paths[role] = Path(folder, role, Path(name).name)
                paths[role].parent.mkdir()
                Path(str(paths[role]).partition("#")[0]).write_bytes(content)
            options = {**run.options, "nodes": paths.pop("nodes", None)}
            self._native = run(
                _native.read_timetable, [to_source(p, options) for p in paths.values()]
            )
        self._labels = Labels()
        self._origin = {"files": state["files"], "options": state["options"]}


def read_timetable(data: TimetableLike, **options: Unpack[Options]) -> Timetable:
    """Make a timetable from a GTFS feed, zipped or as a folder, or from a table of legs.

    A list of feeds is one timetable, in which ids that clash take their feed's name as a prefix.
    Legs have `from`, `to`, `depart` and `arrive`; `nodes` gives the stops their `timezone`.
    """
    return to_timetable(data, Runner(options))


def to_timetable(data: TimetableLike, run: Runner) -> Timetable:
    if isinstance(data, Timetable):
        return data
    nodes = run.options.get("nodes")
    if (given := files_in(data)) and (nodes is None or is_file(nodes)):
        native = run(_native.read_timetable, [to_source(file, run.options) for file in given])
        warn_of(native.sources(), run)
        roles = ["timetable"] if len(given) == 1 else [f"feed{at}" for at in range(len(given))]
        files = {role: _content_of(file) for role, file in zip(roles, given, strict=True)}
        files |= {"nodes": _content_of(os.fspath(nodes))} if nodes else {}
        return Timetable._of(native, Labels(), {"files": files, "options": _read_options(run)})
    legs = _table(data, ["from", "to"], None, run)
    if nodes is not None and not is_file(nodes):
        nodes = by_node(nodes, None)
    return _from_tables(legs, _table({} if nodes is None else nodes, ["node"], legs, run), run)


def _table(data: Any, keys: list[str], legs: Table | None, run: Runner) -> Table:
    if is_file(data):
        options = {} if legs else _read_options(run)
        return Table._of(run(_native.read_table, to_source(data, options), keys))
    return to_table(data, keys, keys, legs._labels if legs else None, run.options)


def _read_options(run: Runner) -> dict[str, Any]:
    known = ReadOptions.__annotations__.keys() - {"nodes"}
    return {name: value for name, value in run.options.items() if name in known}


def _from_tables(legs: Table, nodes: Table, run: Runner) -> Timetable:
    order = run.options.get("date_order") or ""
    native = run(_native.to_timetable, legs._native, nodes._native, order)
    warn_of(native.sources(), run)
    origin = {"legs": legs, "nodes": nodes, "options": _read_options(run)}
    return Timetable._of(native, legs._labels, origin)


def _content_of(file: str) -> tuple[str, bytes]:
    """Taken at once, since the file may be gone or changed by the time of pickling."""
    path = Path(file if Path(file).exists() else file.partition("#")[0])
    if path.is_file():
        return file.replace("#", "_") if path == Path(file) else file, path.read_bytes()
    if not path.is_dir():
        raise Error(f"{file}: from Python, give a timetable as a file or a folder", file)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as feed:
        for member in path.rglob("*.txt"):
            feed.write(member, member.relative_to(path))
    name = Path(os.path.abspath(path)).name.removesuffix(".zip").replace("#", "_")
    return f"{name}.zip", packed.getvalue()

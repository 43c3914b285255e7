"""The rows of a batch on Dask. Only this needs the `dask` extra."""

import io
import math
import pickle
import uuid
from collections.abc import Generator
from typing import Any

import cloudpickle
from distributed import WorkerPlugin, as_completed, get_worker

from ._job import Job, Outcome, Row

# Enough that workers finish together, and few enough that scheduling costs little.
TASKS_PER_THREAD = 16


class SharedJob(WorkerPlugin):  # type: ignore[misc]
    """The scheduler hands a plugin once to each worker, also to one that joins or restarts."""

    def __init__(self, job: Job) -> None:
        self.job = job


class ResultPickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Leaves out the input that both sides have."""

    def __init__(self, file: io.BytesIO, job: Job) -> None:
        super().__init__(file)
        self._job = job

    def persistent_id(self, part: object) -> str | None:
        return "data" if part is self._job.data else None


class ResultUnpickler(pickle.Unpickler):
    def __init__(self, file: io.BytesIO, job: Job) -> None:
        super().__init__(file)
        self._job = job

    def persistent_load(self, _: object) -> Any:
        return self._job.data


def _solve_rows(plugin: str, pickled_rows: bytes) -> bytes:
    shared: Any = get_worker().plugins[plugin]
    pickled = io.BytesIO()
    outcomes = [shared.job.solve(row) for row in pickle.loads(pickled_rows)]
    ResultPickler(pickled, shared.job).dump(outcomes)
    return pickled.getvalue()


def on_cluster(client: Any, job: Job, rows: list[Row]) -> Generator[tuple[int, Outcome]]:
    plugin = f"fairfront-{uuid.uuid4().hex}"
    threads = max(1, sum(client.nthreads().values()))
    size = max(1, math.ceil(len(rows) / (threads * TASKS_PER_THREAD)))
    starts: dict[Any, int] = {}
    client.register_plugin(SharedJob(job), name=plugin)
    try:
        for start in range(0, len(rows), size):
            # As bytes, since Dask would look into lists and tuples for tasks of its own.
            pickled_rows = cloudpickle.dumps(rows[start : start + size])
            starts[client.submit(_solve_rows, plugin, pickled_rows, pure=False)] = start
        for future in as_completed(list(starts)):
            outcomes = ResultUnpickler(io.BytesIO(future.result()), job).load()
            yield from enumerate(outcomes, starts.pop(future))
            future.release()
    finally:
        client.cancel(list(starts))
        client.unregister_worker_plugin(plugin)

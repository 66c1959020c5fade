"""Solving the blocks that are not yet on disk, and joining them all."""

import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ksisp_core.atomic import cannot_write, replacing, require_replaceable
from ksisp_core.errors import InputError
from ksisp_core.extras import require_extra
from ksisp_core.plan import plan
from ksisp_core.progress import Progress, ignore_progress
from ksisp_core.request import Request
from ksisp_core.streaming.forms import FORMS
from ksisp_core.streaming.job import Job

BLOCKS_UNDER_WAY = 32
_REPORT_SECONDS = 0.1


def solve_block(job: Job, targets: Sequence[int], form: str, progress: Progress = ignore_progress) -> bytes:
    return FORMS[form].encode(job, job.lines(targets, progress))


class Stream:
    """Finished blocks wait in a folder whose name holds the question's fingerprint, so no other can resume on them."""

    def __init__(self, request: Request, path: str | os.PathLike[str], form: str | None = None) -> None:
        self._path = Path(path)
        self._form = form or self._path.suffix.lower().lstrip(".")
        if self._form not in FORMS:
            raise InputError(f"Cannot stream to {os.fspath(path)}. The name must end in .csv or .parquet.")
        if self._form == "parquet":
            require_extra("pyarrow", "parquet", "Writing Parquet")
        if request.method not in (None, "sidetrack"):
            raise InputError("Only the method 'sidetrack' works a block of targets at a time. Leave out the method.")
        require_replaceable(path)
        self.plan = plan(replace(request, method="sidetrack"))
        self._job = Job.of(self.plan, None)
        self._blocks = self._job.blocks()
        self._stem = f"{self._path.name}.partial-"
        self.folder = self._path.with_name(f"{self._stem}{self._form}-{self._job.fingerprint()}")

    @property
    def notices(self) -> list[str]:
        others = [path for path in self._neighbours() if path.name.startswith(self._stem) and path != self.folder]
        notices = [f"{path} is left from a different question, and is not used. You may delete it." for path in others]
        if done := len(self._blocks) - len(self._missing()):
            notices.append(f"Going on from {self.folder}, which holds {done:,} of {len(self._blocks):,} blocks.")
        return notices

    def run(self, executor: Executor | None, progress: Progress | None, under_way: int = BLOCKS_UNDER_WAY) -> None:
        self._make_folder()
        try:
            self._solve_and_join(executor, progress, under_way)
        finally:
            with suppress(OSError):
                self.folder.rmdir()  # only if it holds no block to go on from

    def _solve_and_join(self, executor: Executor | None, progress: Progress | None, under_way: int) -> None:
        missing, total = self._missing(), len(self._job.query.targets)
        done = total - sum(len(self._blocks[block]) for block in missing)

        def report(more: int = 0, _of: int = 0) -> None:
            if progress:
                progress(done + more, total)

        def keep(block: int, data: bytes) -> None:
            nonlocal done
            with replacing(self._part(block)) as scratch:
                scratch.write_bytes(data)
            done += len(self._blocks[block])
            report()

        def parts() -> Iterator[Path]:
            for block in range(len(self._blocks)):
                report()
                yield self._part(block)

        if executor:
            self._solve_on(executor, iter(missing), under_way, keep, report)
        else:
            for block in missing:
                keep(block, solve_block(self._job, self._blocks[block], self._form, report))
        with replacing(self._path) as scratch:
            FORMS[self._form].join(self._job.network, parts(), scratch)
        shutil.rmtree(self.folder, ignore_errors=True)

    def _solve_on(
        self,
        executor: Executor,
        missing: Iterator[int],
        under_way: int,
        keep: Callable[[int, bytes], None],
        report: Callable[[], None],
    ) -> None:
        running: dict[Future[bytes], int] = {}
        try:
            while True:
                for block in islice(missing, under_way - len(running)):
                    running[executor.submit(solve_block, self._job, self._blocks[block], self._form)] = block
                if not running:
                    return
                for future in wait(running, _REPORT_SECONDS, FIRST_COMPLETED).done:
                    keep(running.pop(future), future.result())
                report()
        finally:
            for future in running:
                future.cancel()

    def _make_folder(self) -> None:
        try:
            self.folder.mkdir(exist_ok=True)
        except OSError as error:
            raise cannot_write(self._path, error.strerror or str(error)) from error

    def _neighbours(self) -> list[Path]:
        try:
            return sorted(self._path.parent.iterdir())
        except OSError:
            return []

    def _part(self, block: int) -> Path:
        return self.folder / f"{block}.part"

    def _missing(self) -> list[int]:
        return [block for block in range(len(self._blocks)) if not os.path.exists(self._part(block))]  # noqa: PTH110

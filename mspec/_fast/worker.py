"""A second process, for compiled routines that are deaf to Ctrl-C and to a time limit.

multiprocessing would run the caller's script again or fork its threads, and would leave the
process running if the caller were killed.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from threading import Thread
from types import ModuleType
from typing import Any

from mspec._fast import worker_main
from mspec.errors import MspecError


class Worker:
    """Calls a module's `run` in a process that starts when first needed, or here if it cannot."""

    def __init__(self, routine: ModuleType) -> None:
        self.routine = routine
        self._process: Any = None
        self._usable = bool(sys.executable) and not hasattr(sys, "frozen")

    def run(self, job: tuple[Any, ...], watch: Callable[[], None]) -> Any:
        if self._process and self._process.poll() is not None:  # it was killed while idle
            self.close()
        if self._usable and not self._process:
            try:
                self._start(watch)
            except (OSError, RuntimeError, MspecError):  # no new process or thread is allowed
                self._usable = False
                self.close()
        return self._exchange(job, watch) if self._usable else self.routine.run(*job)

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            if os.name == "posix":  # a fork of this process may be holding the pipe open
                process.terminate()
            with suppress(OSError):
                process.stdin.close()
            process.wait()
            process.stdout.close()

    def _start(self, watch: Callable[[], None]) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", worker_main.__file__, str(self.routine.__file__)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            start_new_session=True,  # Ctrl-C is for the caller to act on
        )
        self._exchange(None, watch)  # it first says that it is ready

    def _exchange(self, job: tuple[Any, ...] | None, watch: Callable[[], None]) -> Any:
        """Send a job and wait for the answer. If the wait ends early, so does the process."""
        process, answers = self._process, []

        def receive() -> None:
            with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
                answers.append(pickle.load(process.stdout))

        reader = Thread(target=receive, daemon=True)
        try:
            reader.start()
            if job:
                with suppress(OSError):  # a broken pipe, by whatever name
                    pickle.dump(job, process.stdin, protocol=5)
                    process.stdin.flush()
            while reader.is_alive():
                watch()
                reader.join(0.02)
        finally:
            if not answers:
                self.close()
        if not answers:
            raise MspecError("the solver's second process ended; is memory short?")
        return answers[0]

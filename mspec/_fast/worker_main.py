"""The program of a `Worker`. It runs `run` of the file that it is given, on each job sent to it.

Neither it nor that file imports the package, so it starts quickly and stays small. A compiled
routine cannot notice that the caller has died, however that happened. So the program starts
twice: the first only passes the jobs on, and kills the second when their pipe closes. It ends when
the second does, and so does any launcher that started it and holds the pipe of the answers.
"""

import os
import pickle
import runpy
import signal
import subprocess
import sys
from threading import Thread


def guard(routine: str) -> None:
    command = [sys.executable, "-P", __file__, routine, "work"]
    child = subprocess.Popen(command, stdin=subprocess.PIPE)

    def pass_jobs_on() -> None:
        assert child.stdin
        try:
            while data := os.read(0, 2**20):
                child.stdin.write(data)
                child.stdin.flush()
        finally:
            child.kill()

    signal.signal(signal.SIGTERM, lambda *_: child.kill())
    Thread(target=pass_jobs_on, daemon=True).start()
    os._exit(child.wait())


def work(routine: str) -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get in among the answers
    run, answer = runpy.run_path(routine)["run"], "ready"
    while True:
        pickle.dump(answer, answers, protocol=5)
        answers.flush()
        answer = run(*pickle.load(sys.stdin.buffer))


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows sends Ctrl-C to all, even when idle
    if sys.argv[2:] == ["work"]:
        work(sys.argv[1])
    else:
        guard(sys.argv[1])

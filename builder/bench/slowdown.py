"""A slower CPU for a whole group of processes. DevTools' own throttling does not reach workers."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from select import select

from builder.workspace import ROOT

FACTOR = 4
CAN_SLOW_DOWN = hasattr(signal, "SIGSTOP")
RUN_SECONDS = 0.01


@contextmanager
def slowed(group: int) -> Iterator[None]:
    # A process and session of its own: our threads would upset its timing, and Ctrl+C would cut it short.
    command = [sys.executable, "-m", __name__, str(group)]
    with subprocess.Popen(
        command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
    ) as pacer:
        assert pacer.stdout
        pacer.stdout.readline()
        yield


def _spin_until(moment: float) -> None:
    while time.perf_counter() < moment:
        pass


def _pace(group: int) -> None:
    """Until standard input closes, pauses the group for three times as long as it has just run."""
    # A virtual core that falls idle can take milliseconds to wake, so all are kept busy during the pause.
    with ProcessPoolExecutor() as cores:
        cores.submit(_spin_until, 0).result()
        print(flush=True)
        resumed = time.perf_counter()
        while not select([sys.stdin], [], [], RUN_SECONDS)[0]:
            os.killpg(group, signal.SIGSTOP)
            stopped = time.perf_counter()
            until = stopped + (stopped - resumed) * (FACTOR - 1)
            for _ in range((os.cpu_count() or 1) - 1):
                cores.submit(_spin_until, until)
            time.sleep(0.0005)  # Lets the executor's thread hand that over.
            _spin_until(until)
            resumed = time.perf_counter()
            os.killpg(group, signal.SIGCONT)


if __name__ == "__main__":
    with suppress(ProcessLookupError):
        _pace(int(sys.argv[1]))

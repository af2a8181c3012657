"""Runs a program as the benchmarks time it: the whole process, start-up included."""
import os
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

ERPLENS = Path(__file__).resolve().parent.parent / "erplens"
Run = namedtuple("Run", "seconds cpu_seconds peak_mb output")

# ERP Lens tells glibc to keep freed memory. A peer without this spends most of its time on page faults.
KEEP_MEMORY = {"MALLOC_MMAP_MAX_": "0", "MALLOC_TRIM_THRESHOLD_": str(2 ** 31 - 1)}


def run(*words, **environment):
    """Runs a command to its end, with further environment variables. A failure ends the benchmark."""
    if words[0] == sys.executable:
        environment = {**KEEP_MEMORY, **environment}
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in words], env={**os.environ, **environment}, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        if status:
            sys.exit(f"{' '.join(map(str, words))} failed:\n{errors.read()}")
        return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.read())

"""Lets a peer use the cores as ERP Lens does: independent jobs side by side, each on one thread."""
import multiprocessing
import os
import sys


def each(work, jobs):
    """The results in order. speed.py sets PEER_PROCESSES, and OMP_NUM_THREADS to match."""
    processes = int(os.environ.get("PEER_PROCESSES", 1))
    if processes == 1:
        return [work(job) for job in jobs]
    with multiprocessing.get_context("fork").Pool(processes) as pool:
        return pool.map(work, jobs, chunksize=1)


def leave():
    """Ends without libtorch's slow destructors, as ERP Lens does."""
    sys.stdout.flush()
    os._exit(0)

"""Settings for a process that calculates and ends."""

import atexit
import ctypes
import gc
import os
from contextlib import suppress

_M_TRIM_THRESHOLD, _M_TOP_PAD, _M_MMAP_THRESHOLD = -1, -2, -3
_MEGABYTE = 1 << 20


def prepare() -> None:
    """Call it before NumPy or Polars is imported."""
    # The engine does no linear algebra, and idle BLAS threads spin on the cores that Polars needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Polars' allocator would hold freed memory for over a second, just when NumPy needs its own.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "dirty_decay_ms:0,muzzy_decay_ms:0")
    # Importing makes many objects and no garbage, and at the end the system frees everything.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    _reuse_freed_arrays()


def _reuse_freed_arrays() -> None:
    """glibc hands a large array back when it is freed, and the next one pays for new pages."""
    with suppress(OSError, AttributeError):
        mallopt = ctypes.CDLL("libc.so.6").mallopt
        mallopt(_M_MMAP_THRESHOLD, 32 * _MEGABYTE)
        mallopt(_M_TRIM_THRESHOLD, 256 * _MEGABYTE)
        mallopt(_M_TOP_PAD, 16 * _MEGABYTE)

"""One thread for NumPy's linear algebra: a server already has a process for each core, and its arrays are small."""

import os

VARIABLES = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def use_one_blas_thread() -> None:
    """Before NumPy is imported. If the operator set any of them, all are left alone, as one can override another."""
    if not any(os.environ.get(name) for name in VARIABLES):
        os.environ.update(dict.fromkeys(VARIABLES, "1"))

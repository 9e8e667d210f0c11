"""Child processes: workers, Dask clusters, and code or programs that run under limits."""

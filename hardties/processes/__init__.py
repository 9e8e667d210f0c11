"""Everything about child processes.

For tasks that run in parallel, start at ``workers.py``, which chooses where they run:

    workers.py      this process, or a pool of processes on this machine
    cluster.py      the workers of a Dask cluster
    dispatch.py     what both share: pickling tasks and keeping the workers' queue full

For code that might never end:

    cpu_limit.py    interrupts Python code in this process
    forked.py       runs Python code in a child that can be killed
    programs.py     runs another program, such as a solver to be graded
    supervisor.py   the process between us and that program, which cleans up after it
"""

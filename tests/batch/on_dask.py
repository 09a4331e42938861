"""Run a batch twice on a Dask cluster on loopback: on_dask.py OUTPUT FILE..."""

import sys

from distributed import Client, LocalCluster

from dspcert.batch import solve_many

if __name__ == "__main__":
    cluster = LocalCluster(
        host="127.0.0.1",
        protocol="tcp://",
        n_workers=2,
        threads_per_worker=1,
        dashboard_address=None,
    )
    with cluster, Client(cluster) as client:
        for _ in range(2):
            executor = client.get_executor(pure=False)
            for outcome in solve_many(sys.argv[2:], output=sys.argv[1], executor=executor):
                found = outcome.result.peak if outcome.result else type(outcome.error).__name__
                print(outcome.name, found, outcome.resumed)

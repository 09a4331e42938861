"""`python -m dspcert` is the `dspcert` command."""

from dspcert.cli.dispatch import run_and_exit

if __name__ == "__main__":
    run_and_exit()

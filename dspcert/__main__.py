"""`python -m dspcert` is the `dspcert` command."""

from dspcert.cli import main

if __name__ == "__main__":
    raise SystemExit(main())

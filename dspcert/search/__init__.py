"""The anytime solver, and the only home of compiled kernels. Internal: use `dspcert`."""

"""From the kernels' Python to an extension module. Only a build imports this."""

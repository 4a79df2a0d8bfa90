"""The five functions. Each declares and documents its keywords, and hands them to `_solve.solve`."""

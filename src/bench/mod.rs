//! Benchmark campaigns over instances, formulations and solvers.

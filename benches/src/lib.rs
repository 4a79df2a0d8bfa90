//! Inputs shared by the benchmark suites.

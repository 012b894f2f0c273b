"""The sections of bench/sampling, and what the benchmarks share."""

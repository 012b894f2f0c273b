"""The sections of bench/sampling."""

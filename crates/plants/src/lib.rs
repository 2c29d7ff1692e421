//! Simulated processes, field devices and signal sources.

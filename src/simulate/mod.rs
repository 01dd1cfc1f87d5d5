//! The service that a plan achieves in simulation.

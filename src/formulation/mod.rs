//! A network as a mixed-integer program, and a solution back as a plan.

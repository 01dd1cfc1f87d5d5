//! Programs of earlier releases, which must compile as they are. Never edit them.
#![allow(dead_code, reason = "compiling them is the test")]

// The examples of 0.1.0, which are also those of 0.2.0.
mod export;
mod front;
mod solve;

mod v0_2_0;

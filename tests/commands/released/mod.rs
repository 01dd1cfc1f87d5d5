//! The examples of version 0.1.0, which must compile as they are. Never edit them.
#![allow(dead_code, reason = "compiling them is the test")]

mod export;
mod front;
mod solve;

//! Reading a plan back from a file.

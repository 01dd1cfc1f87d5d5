//! Pictures of fronts and plans, and the report page.

//! Inventory models of one site that remanufactures.

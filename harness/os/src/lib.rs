//! Child processes for reductio: limits, confinement and clean-up.

//! Class downloads and gradebooks, for reductio.

//! Decoding of files as people save them, for reductio.

//! Made-up downloads and gradebooks, through the crate's public interface.

mod attempts;
mod downloads;
mod files;
mod gradebook;
mod hostile;
mod layouts;
mod names;
mod random_classes;
mod rows;
mod support;
mod times;

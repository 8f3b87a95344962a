use crate::registry::Exercise;

pub const EXERCISES: &[Exercise] = &[];

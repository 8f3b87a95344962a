//! Tells the course's build script where the kit's sources are.

fn main() {
    let root = std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    // With a relative path, a `target` that is moved or copied would keep the old root.
    println!("cargo::rerun-if-changed={root}/build.rs");
    println!("cargo::metadata=root={root}");
}

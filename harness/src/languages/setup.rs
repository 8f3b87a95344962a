//! How a platform's Ubuntu machine gets a language's toolchain.

/// Its texts are bash, in which `$REDUCTIO_CACHE` is set.
pub struct Setup {
    /// Prints what changes when a runner's toolchain does, even before that is installed.
    pub identity: &'static str,
    /// Whether GitHub's runners come with it.
    pub is_on_runners: bool,
    /// `packages NAME…` installs Ubuntu's packages. All else goes in or beside the cache.
    pub script: &'static str,
    /// Stands for `@VERSION@` in the script, unless the instructor chooses another.
    pub version: &'static str,
    /// What the script and reductio then need exported. A runner gets none of it.
    pub variables: &'static str,
}

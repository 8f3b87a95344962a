use rand_pcg::Pcg32;
use rand_pcg::rand_core::RngCore;

/// Random choices that are the same for a seed on every platform and in every
/// release, since grades depend on them.
pub struct Random(Pcg32);

impl Random {
    /// `purpose` keeps apart the sequences that are drawn from one seed.
    pub fn new(seed: u64, purpose: &str) -> Random {
        let mix = |stream: u64, byte: u8| stream.wrapping_mul(131).wrapping_add(byte.into());
        Random(Pcg32::new(seed, purpose.bytes().fold(0, mix)))
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }
}

//! Limits on searches. They count steps, never seconds, so that every host gets the same answer.

/// The steps that a search may still take.
#[derive(Debug)]
pub struct Budget(u64);

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(steps)
    }

    /// Takes `steps` from the budget, or empties it and gives `None` if it holds fewer.
    pub fn spend(&mut self, steps: u64) -> Option<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop)
    }
}

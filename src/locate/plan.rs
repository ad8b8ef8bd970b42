//! A choice of sites and assignments.

#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    /// For each site.
    pub open: Vec<bool>,
    /// Client by client.
    pub assignments: Vec<Assignment>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Assignment {
    pub client: usize,
    pub site: usize,
    /// Of the client's demand. It is 1 unless demand is split.
    pub share: f64,
}

impl Plan {
    pub fn open_sites(&self) -> impl Iterator<Item = usize> {
        (0..self.open.len()).filter(|&site| self.open[site])
    }

    /// Each client's assignments, for so many clients.
    pub fn by_client(&self, client_count: usize) -> Vec<&[Assignment]> {
        let mut lists = vec![&[][..]; client_count];
        for own in self.assignments.chunk_by(|a, b| a.client == b.client) {
            lists[own[0].client] = own;
        }
        lists
    }
}

//! The pairs that may be used, as lists by client and by site.

/// Packed, because a large problem has tens of millions.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Link {
    site: u32,
    cost: f64,
}

impl Link {
    pub fn new(site: usize, cost: f64) -> Self {
        Self { site: site as u32, cost }
    }

    pub fn site(self) -> usize {
        self.site as usize
    }

    /// For the client's whole demand.
    pub fn cost(self) -> f64 {
        self.cost
    }
}

/// Each client's links, the cheapest first.
#[derive(Clone)]
pub struct Links {
    starts: Vec<usize>,
    list: Vec<Link>,
}

impl Default for Links {
    fn default() -> Self {
        Self { starts: vec![0], list: Vec::new() }
    }
}

impl Links {
    /// Adds the next client's links.
    pub fn push(&mut self, links: impl IntoIterator<Item = Link>) {
        self.list.extend(links);
        self.starts.push(self.list.len());
    }

    pub fn of(&self, client: usize) -> &[Link] {
        &self.list[self.range(client)]
    }

    /// Where the client's links stand in [`Self::all`].
    pub fn range(&self, client: usize) -> std::ops::Range<usize> {
        self.starts[client]..self.starts[client + 1]
    }

    pub fn all(&self) -> &[Link] {
        &self.list
    }

    /// The client's links that cost less than this.
    pub fn under(&self, client: usize, cost: f64) -> impl Iterator<Item = Link> {
        self.of(client).iter().copied().take_while(move |link| link.cost() < cost)
    }
}

/// For each site, the clients that list it, each with the site's rank in its list.
pub struct Catchments {
    starts: Vec<usize>,
    list: Vec<(u32, u32)>,
}

impl Catchments {
    pub fn of(links: &Links, site_count: usize) -> Self {
        let mut starts = vec![0; site_count + 1];
        links.list.iter().for_each(|link| starts[link.site() + 1] += 1);
        (0..site_count).for_each(|site| starts[site + 1] += starts[site]);
        let (mut ends, mut list) = (starts.clone(), vec![(0, 0); links.list.len()]);
        for client in 0..links.starts.len() - 1 {
            for (rank, link) in (0..).zip(links.of(client)) {
                list[ends[link.site()]] = (client as u32, rank);
                ends[link.site()] += 1;
            }
        }
        Self { starts, list }
    }

    pub fn at(&self, site: usize) -> impl ExactSizeIterator<Item = (usize, usize)> {
        let entries = self.list[self.starts[site]..self.starts[site + 1]].iter();
        entries.map(|&(client, rank)| (client as usize, rank as usize))
    }
}

//! What it costs to serve a unit of demand from a site.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Distances;

#[derive(Debug, Clone)]
pub struct Costs {
    source: Arc<Source>,
    /// For each client and site, what using the link at all costs, if anything.
    charges: Arc<FxHashMap<(u32, u32), f64>>,
    /// The cost of a unit of demand over a unit of distance.
    pub rate: f64,
}

#[derive(Debug)]
enum Source {
    /// For each client, the sites that it may use in ascending order, with their distances.
    Table(Vec<Vec<(u32, f64)>>),
    Points(Distances),
}

impl Costs {
    pub fn from_table(mut rows: Vec<Vec<(u32, f64)>>, rate: f64) -> Self {
        rows.iter_mut().for_each(|row| row.sort_unstable_by_key(|&(site, _)| site));
        Self { source: Arc::new(Source::Table(rows)), charges: Arc::default(), rate }
    }

    pub fn from_points(distances: Distances, rate: f64) -> Self {
        Self { source: Arc::new(Source::Points(distances)), charges: Arc::default(), rate }
    }

    /// Each is a client, a site and their fixed charge. The rate does not apply to them.
    pub fn with_charges(self, charges: impl IntoIterator<Item = ((u32, u32), f64)>) -> Self {
        Self { charges: Arc::new(charges.into_iter().filter(|it| it.1 > 0.0).collect()), ..self }
    }

    pub fn has_charges(&self) -> bool {
        !self.charges.is_empty()
    }

    pub fn charge(&self, client: usize, site: usize) -> f64 {
        self.charges.get(&(client as u32, site as u32)).copied().unwrap_or_default()
    }

    pub fn at_rate(self, rate: f64) -> Self {
        Self { rate, ..self }
    }

    /// For these of its clients, with the sites numbered anew. A client that is `None` has no site.
    pub fn among(&self, clients: &[Option<usize>], new_site: &[Option<u32>]) -> Self {
        let is_whole = clients.iter().zip(0..).all(|(&client, index)| client == Some(index));
        if is_whole && new_site.iter().all(Option::is_some) {
            return self.clone();
        }
        let row = |client: &Option<usize>| {
            let entries = client.iter().flat_map(|&client| self.row(client));
            entries.filter_map(|(site, cost)| Some((new_site[site]?, cost / self.rate))).collect()
        };
        let charges = (0..).zip(clients).filter_map(|(new, &old)| Some((new, old?))).flat_map(
            |(new, old)| {
                self.row(old).filter_map(move |(site, _)| {
                    Some(((new, new_site[site]?), self.charge(old, site)))
                })
            },
        );
        Self::from_table(clients.iter().map(row).collect(), self.rate).with_charges(charges)
    }

    pub fn distances(&self) -> Option<&Distances> {
        match &*self.source {
            Source::Table(_) => None,
            Source::Points(distances) => Some(distances),
        }
    }

    /// `None` if the table does not list the pair.
    pub fn unit(&self, client: usize, site: usize) -> Option<f64> {
        let distance = match &*self.source {
            Source::Points(distances) => distances.between(client, site),
            Source::Table(rows) => {
                let row = &rows[client];
                let is_complete = row.get(site).is_some_and(|entry| entry.0 as usize == site);
                let search = || row.binary_search_by_key(&(site as u32), |entry| entry.0).ok();
                row[if is_complete { site } else { search()? }].1
            }
        };
        Some(self.rate * distance)
    }

    /// Every site that is listed for the client, with its unit cost.
    pub fn row(&self, client: usize) -> impl Iterator<Item = (usize, f64)> {
        let count = match &*self.source {
            Source::Table(rows) => rows[client].len(),
            Source::Points(distances) => distances.site_count(),
        };
        (0..count).map(move |index| {
            let (site, distance) = match &*self.source {
                Source::Table(rows) => (rows[client][index].0 as usize, rows[client][index].1),
                Source::Points(distances) => (index, distances.between(client, index)),
            };
            (site, self.rate * distance)
        })
    }
}

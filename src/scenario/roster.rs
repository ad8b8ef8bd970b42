//! A table of clients, sites or nodes: its ids, and the columns that describe them.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Whereabouts;
use crate::data::{Records, Role, Table};
use crate::error::{Diagnostic, Result};
use crate::locate::{Client, Product, Site};
use crate::network::Node;
use crate::words::{counted, listed, quoted};

/// Sums and products of larger numbers would lose all their precision.
pub const LARGEST_NUMBER: f64 = 1e15;
pub const MOST_ASSIGNMENTS: usize = 100;

pub struct Roster<'a> {
    pub records: &'a Records,
    noun: &'static str,
    id_column: usize,
    index_of: FxHashMap<&'a str, usize>,
    /// The columns that have been read, and as what.
    pub used: Vec<(usize, &'static str)>,
}

/// A column of numbers from 0 up. An empty cell is `None`.
pub fn amounts(table: &Table, column: usize) -> Result<Vec<Option<f64>>> {
    let check = |(record, amount): (usize, Option<f64>)| match amount {
        Some(amount) if amount < 0.0 => Err(table.fault(record, column, "is negative")),
        Some(amount) if amount > LARGEST_NUMBER => Err(table.fault(record, column, "is too large")),
        _ => Ok(amount.map(f64::abs)),
    };
    table.amounts(column)?.into_iter().enumerate().map(check).collect()
}

pub fn required_amounts(table: &Table, column: usize) -> Result<Vec<f64>> {
    let given = |(record, amount): (usize, Option<f64>)| {
        amount.ok_or_else(|| table.fault(record, column, "is missing"))
    };
    amounts(table, column)?.into_iter().enumerate().map(given).collect()
}

impl<'a> Roster<'a> {
    pub fn new(records: &'a Records, noun: &'static str) -> Result<Self> {
        let (table, own) = (
            &records.table,
            match noun {
                "site" => Role::Site,
                "node" => Role::Node,
                _ => Role::Client,
            },
        );
        let missing = || Diagnostic::new("there is no column \"id\"").hint(table.column_list());
        let id_column = [Role::Id, own, Role::Name].into_iter().find_map(|role| table.find(role));
        let id_column = id_column.ok_or_else(|| missing().in_file(&records.source))?;
        let mut index_of = FxHashMap::default();
        for record in 0..table.record_count() {
            let id = table.text(record, id_column);
            let cause = match index_of.insert(id, record) {
                _ if id.is_empty() => "is missing".to_owned(),
                Some(first) => format!("is already in {}", table.place(first)),
                None => continue,
            };
            let hint = format!("Each {noun} needs an \"id\" of its own");
            return Err(table.fault(record, id_column, &cause).in_file(&records.source).hint(hint));
        }
        Ok(Self { records, noun, id_column, index_of, used: vec![(id_column, "id")] })
    }

    pub fn len(&self) -> usize {
        self.index_of.len()
    }

    /// An accent may be one character with its letter in one file, and a separate one in another.
    pub fn index_of(&self, id: &str) -> Option<usize> {
        let find = |id: &str| self.index_of.get(id).copied();
        find(id)
            .or_else(|| find(&id.nfc().collect::<String>()))
            .or_else(|| find(&id.nfd().collect::<String>()))
    }

    /// What a cell of another table names.
    pub fn named_in(&self, table: &Table, record: usize, column: usize) -> Result<usize> {
        self.index_of(table.text(record, column))
            .ok_or_else(|| self.unknown(table.text(record, column)).at(table.place(record)))
    }

    pub fn unknown(&self, id: &str) -> Diagnostic {
        if id.is_empty() {
            return Diagnostic::new(format!("a {} is missing", self.noun));
        }
        let error = Diagnostic::new(format!(
            "{} {} is not in {}",
            self.noun,
            quoted(id),
            self.records.source
        ));
        let plain = |id: &str| id.trim_start_matches('0').trim_end_matches(".0").to_lowercase();
        match (0..self.len()).map(|record| self.id(record)).find(|other| plain(other) == plain(id))
        {
            Some(other) => error.hint(format!("Ids are text, so it is not {}", quoted(other))),
            None => error,
        }
    }

    fn id(&self, record: usize) -> &'a str {
        self.records.table.text(record, self.id_column)
    }

    fn column(&mut self, role: Role, meaning: &'static str) -> Option<usize> {
        let column = self.records.table.find(role).filter(|&column| column != self.id_column);
        column.inspect(|&column| self.used.push((column, meaning)))
    }

    fn optional(&mut self, role: Role, meaning: &'static str) -> Result<Vec<Option<f64>>> {
        let column = self.column(role, meaning);
        column.map_or(Ok(vec![None; self.len()]), |column| amounts(&self.records.table, column))
    }

    fn required(&self, column: Option<usize>, default: f64) -> Result<Vec<f64>> {
        column.map_or(Ok(vec![default; self.len()]), |it| required_amounts(&self.records.table, it))
    }

    pub fn clients(
        &mut self,
        demand_column: Option<&str>,
        assignments: usize,
    ) -> Result<(Vec<Client>, Vec<Product>)> {
        let records = self.records;
        self.read_clients(demand_column, assignments)
            .map_err(|error| error.in_file(&records.source))
    }

    fn read_clients(
        &mut self,
        demand_column: Option<&str>,
        assignments: usize,
    ) -> Result<(Vec<Client>, Vec<Product>)> {
        let table = &self.records.table;
        let demand_column = match demand_column {
            Some(name) => {
                Some(table.required_column(name)?).inspect(|&it| self.used.push((it, "demand")))
            }
            None => self.column(Role::Demand, "demand"),
        };
        let (demands, revenues) =
            (self.required(demand_column, 1.0)?, self.optional(Role::Revenue, "revenue")?);
        let (counts, product_column) = (
            self.optional(Role::Assignments, "assignments")?,
            self.column(Role::Product, "product"),
        );
        let (mut clients, mut products, mut product_of) =
            (Vec::new(), Vec::new(), FxHashMap::default());
        for (record, count) in counts.into_iter().enumerate() {
            let count = count.unwrap_or(assignments as f64);
            if count.fract() != 0.0 || !(1..=MOST_ASSIGNMENTS).contains(&(count as usize)) {
                let cause = format!(
                    "assignments must be a whole number from 1 to {MOST_ASSIGNMENTS}, not {count}"
                );
                return Err(Diagnostic::new(cause).at(table.place(record)));
            }
            let name =
                product_column.map(|column| table.text(record, column)).filter(|it| !it.is_empty());
            let product = name.map(|name| {
                *product_of.entry(name).or_insert_with(|| {
                    products.push(Product { name: name.to_owned(), ..Product::default() });
                    products.len() - 1
                })
            });
            let (id, demand, revenue) =
                (self.id(record).to_owned(), demands[record], revenues[record]);
            clients.push(Client { id, demand, assignments: count as usize, revenue, product });
        }
        Ok((clients, products))
    }

    pub fn sites(&mut self) -> Result<Vec<Site>> {
        let (records, table) = (self.records, &self.records.table);
        let mut read = || {
            let cost_column = self.column(Role::Cost, "opening cost");
            let (costs, capacities) =
                (self.required(cost_column, 0.0)?, self.optional(Role::Capacity, "capacity")?);
            let status_column = self.column(Role::Status, "status");
            let status =
                |record: usize, column: usize| match &*table.text(record, column).to_lowercase() {
                    "" | "candidate" => Ok(None),
                    "open" => Ok(Some(true)),
                    "closed" => Ok(Some(false)),
                    _ => Err(table.fault(record, column, "is not candidate, open or closed")),
                };
            let site = |record: usize| {
                let forced = status_column.map_or(Ok(None), |column| status(record, column))?;
                Ok(Site {
                    id: self.id(record).to_owned(),
                    cost: costs[record],
                    capacity: capacities[record],
                    forced,
                })
            };
            (0..self.len()).map(site).collect::<Result<Vec<_>>>()
        };
        read().map_err(|error| error.in_file(&records.source))
    }

    /// Costs and whole units are read only for a cover.
    pub fn nodes(&mut self, has_stock: bool) -> Result<Vec<Node>> {
        let (records, table) = (self.records, &self.records.table);
        let [cost, whole] = [(Role::Cost, "cost"), (Role::Whole, "whole units")]
            .map(|(role, meaning)| has_stock.then(|| self.column(role, meaning))?);
        let is_whole =
            |record: usize, column: usize| match &*table.text(record, column).to_lowercase() {
                "" | "0" | "0.0" | "no" | "false" => Ok(false),
                "1" | "1.0" | "yes" | "true" => Ok(true),
                _ => Err(table.fault(record, column, "is not 0 or 1")),
            };
        let node = |(record, cost)| {
            Ok(Node {
                id: self.id(record).to_owned(),
                cost,
                is_whole: whole.map_or(Ok(false), |it| is_whole(record, it))?,
            })
        };
        let nodes = self
            .required(cost, 1.0)
            .and_then(|costs| costs.into_iter().enumerate().map(node).collect::<Result<_>>());
        nodes.map_err(|error| error.in_file(&records.source))
    }

    pub fn whereabouts(&self) -> Vec<Whereabouts> {
        let (table, positions) = (&self.records.table, self.records.positions.as_ref());
        let name_column = table.find(Role::Name);
        let of = |record: usize| {
            let name =
                name_column.map(|column| table.text(record, column)).filter(|it| !it.is_empty());
            let name = name.unwrap_or(self.id(record)).to_owned();
            Whereabouts { name, position: positions.map(|(_, all)| all[record]) }
        };
        (0..self.len()).map(of).collect()
    }

    /// Which columns were read as what, and which were not read, in one line.
    pub fn reading(&self) -> String {
        let (records, table) = (self.records, &self.records.table);
        let mut parts = vec![counted(self.len(), self.noun)];
        let heading = |column: usize| quoted(&table.columns[column]);
        parts.extend(
            records
                .coordinate_columns
                .map(|[x, y]| format!("at {} and {}", heading(x), heading(y))),
        );
        let described = self.used.iter().filter(|(column, _)| *column != self.id_column);
        parts.extend(
            described.map(|&(column, meaning)| format!("{meaning} from {}", heading(column))),
        );
        let is_used = |column: usize| {
            self.used.iter().any(|used| used.0 == column)
                || records.coordinate_columns.is_some_and(|pair| pair.contains(&column))
                || table.find(Role::Name) == Some(column)
                || table.columns[column].is_empty()
        };
        let unused: Vec<String> =
            (0..table.columns.len()).filter(|&it| !is_used(it)).map(heading).collect();
        let unused = if unused.is_empty() {
            String::new()
        } else {
            format!("; not used: {}", listed(&unused, 6))
        };
        parts.join(", ") + &unused
    }
}

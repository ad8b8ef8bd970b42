//! A table of costs, in long form or as a matrix; and a table of the products' set-up costs.

use super::roster::{Roster, amounts, required_amounts};
use crate::data::{Records, Role, Table};
use crate::error::{Diagnostic, Result};
use crate::locate::{Costs, Product};
use crate::words::{grouped, quoted};

/// For each client, its sites and their costs.
type Rows = Vec<Vec<(u32, f64)>>;

/// The costs, and how they were read.
pub fn read(
    records: &Records,
    clients: &Roster<'_>,
    sites: &Roster<'_>,
) -> Result<(Costs, String)> {
    let table = &records.table;
    let priced = |rows| Costs::from_table(rows, 1.0);
    let headings = || table.columns.iter().skip(1).filter(|heading| !heading.is_empty());
    let known = |roster: &Roster<'_>| headings().filter(|it| roster.index_of(it).is_some()).count();
    // "Fixed cost" has the word "cost" in it too.
    let mut unfixed = table.columns.clone();
    table.find(Role::Fixed).inspect(|&column| unfixed[column].clear());
    let cost = [Role::Cost, Role::Distance].into_iter().find_map(|role| role.among(&unfixed));
    let (costs, form) = match (table.find(Role::Client), table.find(Role::Site), cost) {
        _ if table.record_count() == 0 => {
            (Err(Diagnostic::new("there are no rows under the header")), "")
        }
        (Some(client), Some(site), Some(cost)) if client != site && site != cost => {
            (long_form(table, [client, site, cost], clients, sites), "a row for each")
        }
        _ if known(clients) > known(sites) => (
            matrix(table, sites, clients).map(|rows| priced(transposed(rows, clients.len()))),
            "a column for each client",
        ),
        _ if known(sites) > 0 => {
            (matrix(table, clients, sites).map(priced), "a column for each site")
        }
        _ => {
            let cause = "costs need the columns client, site and cost, or a column for each site";
            (Err(Diagnostic::new(cause).hint(table.column_list())), "")
        }
    };
    let costs = costs.map_err(|error| error.in_file(&records.source))?;
    let (listed, all) = (
        (0..clients.len()).map(|client| costs.row(client).count()).sum(),
        clients.len() * sites.len(),
    );
    let charges = if costs.has_charges() { " and fixed charges" } else { "" };
    Ok((costs, format!("{} of {} pairs, with {form}{charges}", grouped(listed), grouped(all))))
}

fn long_form(
    table: &Table,
    [client, site, cost]: [usize; 3],
    clients: &Roster<'_>,
    sites: &Roster<'_>,
) -> Result<Costs> {
    let fixed = table.find(Role::Fixed);
    let (amounts, mut charges) =
        (fixed.map(|column| amounts(table, column)).transpose()?.unwrap_or_default(), Vec::new());
    let (costs, mut rows) = (required_amounts(table, cost)?, vec![Vec::new(); clients.len()]);
    for record in 0..table.record_count() {
        let (client, site) =
            (clients.named_in(table, record, client)?, sites.named_in(table, record, site)? as u32);
        rows[client].push((site, record));
        charges.extend(
            amounts.get(record).copied().flatten().map(|charge| ((client as u32, site), charge)),
        );
    }
    let priced = |mut row: Vec<(u32, usize)>| {
        row.sort_unstable();
        if let Some(twice) = row.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let (first, again) = (twice[0].1, twice[1].1);
            let [client, site] = [client, site].map(|column| quoted(table.text(again, column)));
            let cause =
                format!("client {client} and site {site} are already in {}", table.place(first));
            return Err(Diagnostic::new(cause).at(table.place(again)));
        }
        Ok(row.into_iter().map(|(site, record)| (site, costs[record])).collect())
    };
    Ok(Costs::from_table(rows.into_iter().map(priced).collect::<Result<_>>()?, 1.0)
        .with_charges(charges))
}

/// The first column names the rows. An empty cell is a forbidden pair.
fn matrix(table: &Table, down: &Roster<'_>, across: &Roster<'_>) -> Result<Rows> {
    let mut record_of = vec![None; down.len()];
    let mut row_of = Vec::new();
    for record in 0..table.record_count() {
        row_of.push(down.named_in(table, record, 0)?);
        if let Some(first) = record_of[row_of[record]].replace(record) {
            return Err(table.fault(record, 0, &format!("is already in {}", table.place(first))));
        }
    }
    let (mut rows, mut is_seen) = (vec![Vec::new(); down.len()], vec![false; across.len()]);
    for (column, heading) in table.columns.iter().enumerate().skip(1) {
        let costs = amounts(table, column)?;
        if heading.is_empty() && costs.iter().all(Option::is_none) {
            continue;
        }
        let place = format!("the heading of column {}", column + 1);
        let index = across.index_of(heading).ok_or_else(|| across.unknown(heading).at(&place))?;
        if std::mem::replace(&mut is_seen[index], true) {
            return Err(Diagnostic::new(format!(
                "{} heads an earlier column too",
                quoted(heading)
            ))
            .at(place));
        }
        for (cost, &row) in costs.into_iter().zip(&row_of) {
            rows[row].extend(cost.map(|cost| (index as u32, cost)));
        }
    }
    Ok(rows)
}

fn transposed(by_site: Rows, client_count: usize) -> Rows {
    let mut rows = vec![Vec::new(); client_count];
    for (site, entries) in (0..).zip(by_site) {
        entries.into_iter().for_each(|(client, cost)| rows[client as usize].push((site, cost)));
    }
    rows
}

/// A row with no site gives the product's cost at every site that has no row of its own.
pub fn read_setups(records: &Records, products: &mut [Product], sites: &Roster<'_>) -> Result<()> {
    let table = &records.table;
    let mut read = || {
        let (Some(name), Some(cost)) =
            (table.find(Role::Product).or(table.find(Role::Id)), table.find(Role::Cost))
        else {
            return Err(Diagnostic::new("set-up costs need the columns product and cost")
                .hint(table.column_list()));
        };
        let mut record_of = rustc_hash::FxHashMap::default();
        for (record, cost) in required_amounts(table, cost)?.into_iter().enumerate() {
            let product =
                products.iter().position(|product| product.name == table.text(record, name));
            let product =
                product.ok_or_else(|| table.fault(record, name, "is no client's product"))?;
            let site =
                table.find(Role::Site).filter(|&column| !table.text(record, column).is_empty());
            let site = site.map(|column| sites.named_in(table, record, column)).transpose()?;
            if let Some(first) = record_of.insert((product, site), record) {
                return Err(table.fault(
                    record,
                    name,
                    &format!("is already in {}", table.place(first)),
                ));
            }
            match site {
                Some(site) => _ = products[product].setup_cost_at.insert(site, cost),
                None => products[product].setup_cost = cost,
            }
        }
        Ok(())
    };
    read().map_err(|error| error.in_file(&records.source))
}

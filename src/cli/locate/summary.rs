//! A plan in words and a small table, for people.

use crate::export::Named;
use crate::locate::{Answer, CostSplit};
use crate::scenario::Scenario;
use crate::words::{amount, counted, grouped};

const MOST_LISTED_SITES: usize = 30;
const WIDEST_NAME: usize = 32;

pub fn lines(scenario: &Scenario, answer: &Answer) -> Vec<String> {
    let (evaluation, unit) = (&answer.evaluation, scenario.distance_unit());
    let CostSplit { opening, setup, service, fixed, lost_revenue } = evaluation.costs;
    let parts = [
        (opening, "opening"),
        (setup, "set-up"),
        (service, "service"),
        (fixed, "link charges"),
        (lost_revenue, "lost revenue"),
    ];
    let parts = parts
        .into_iter()
        .filter(|&(cost, name)| cost > 0.0 || name == "opening" || name == "service");
    let parts: Vec<String> = parts.map(|(cost, name)| format!("{} {name}", amount(cost))).collect();
    let mut lines = vec![String::new()];
    lines.extend(site_table(scenario, answer));
    lines.push(String::new());
    lines.push(format!("Cost: {} = {}", amount(evaluation.costs.total()), parts.join(" + ")));
    let [mean, largest] = [evaluation.mean_distance, evaluation.largest_distance].map(amount);
    lines.push(format!("Distance: mean {mean}{unit} by demand, largest {largest}{unit}"));
    let short = evaluation.lacks.iter().filter(|&&lack| lack > 0.0).count();
    if short > 0 {
        let demand = amount(evaluation.unserved_demand);
        lines.push(format!("Not served: a demand of {demand}, at {}", counted(short, "client")));
    }
    lines.push(answer.summary(&scenario.problem).join(" · "));
    lines
}

pub fn sweep(findings: &[Named]) -> Vec<String> {
    let mut rows =
        vec![["Sites", "Objective", "Total cost", "Mean distance", "Status"].map(String::from)];
    rows.extend(findings.iter().map(|(name, finding)| {
        let figure =
            |of: fn(&Answer) -> f64| finding.answer().map(of).map(amount).unwrap_or_default();
        let (objective, total) =
            (figure(|it| it.evaluation.objective), figure(|it| it.evaluation.costs.total()));
        [
            name.clone(),
            objective,
            total,
            figure(|it| it.evaluation.mean_distance),
            finding.verdict().into(),
        ]
    }));
    [String::new()].into_iter().chain(aligned(&rows)).collect()
}

/// Columns with nothing under their heading are left out.
fn aligned(rows: &[[String; 5]]) -> Vec<String> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let columns = (1..5).filter(|&column| rows[1..].iter().any(|row| !row[column].is_empty()));
    let columns: Vec<(usize, usize)> = columns.map(|column| (column, width(column))).collect();
    let line = |row: &[String; 5]| {
        let cells = columns.iter().map(|&(column, width)| format!("  {:>width$}", row[column]));
        format!("{:<1$}", row[0], width(0)) + &cells.collect::<String>()
    };
    rows.iter().map(line).collect()
}

/// The open sites, the busiest first.
fn site_table(scenario: &Scenario, answer: &Answer) -> Vec<String> {
    let (problem, evaluation) = (&scenario.problem, &answer.evaluation);
    let mut sites: Vec<usize> = answer.plan.open_sites().collect();
    sites.sort_by(|&a, &b| evaluation.loads[b].total_cmp(&evaluation.loads[a]));
    let row = |&site: &usize| {
        let name = scenario.sites[site].name.chars().take(WIDEST_NAME);
        [
            name.map(|letter| if letter.is_control() { ' ' } else { letter }).collect(),
            grouped(evaluation.client_counts[site]),
            amount(evaluation.loads[site]),
            problem.sites[site].capacity.map(amount).unwrap_or_default(),
            evaluation.products[site]
                .map(|it| problem.products[it].name.clone())
                .unwrap_or_default(),
        ]
    };
    let mut rows = vec![["Site", "Clients", "Load", "Capacity", "Product"].map(String::from)];
    rows.extend(sites.iter().take(MOST_LISTED_SITES).map(row));
    let left_out = sites.len().checked_sub(MOST_LISTED_SITES + 1);
    let rest = left_out
        .map(|count| format!("and {} more, which --sites-output lists", grouped(count + 1)));
    aligned(&rows).into_iter().chain(rest).collect()
}

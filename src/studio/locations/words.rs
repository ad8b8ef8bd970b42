//! Clients, sites and what-ifs in an analyst's words.

use std::sync::Arc;

use crate::error::Result;
use crate::locate::{Detour, Goal, Obstacle, Outcome};
use crate::scenario::Finding;
use crate::words::{amount, counted, listed};

/// What the goal measures.
pub fn measure(goal: Goal) -> &'static str {
    match goal {
        Goal::Total => "total cost",
        Goal::Ordered => "ordered cost",
        Goal::Worst => "worst unit cost",
        Goal::Coverage => "demand covered",
        Goal::Sites => "number of sites",
    }
}

pub fn site_state(finding: &Finding, site: usize) -> String {
    let forced = finding.scenario.problem.sites[site].forced;
    match finding.answer().filter(|it| it.plan.open[site]).map(|it| &it.evaluation) {
        Some(evaluation) => format!(
            "{}, with {} and a load of {}.",
            if forced.is_some() { "Forced open" } else { "Open" },
            counted(evaluation.client_counts[site], "client"),
            amount(evaluation.loads[site])
        ),
        None => forced
            .map_or(
                "Not opened.",
                |is_open| if is_open { "Forced open." } else { "Forced closed." },
            )
            .into(),
    }
}

pub fn client_state(finding: &Finding, client: usize) -> String {
    let (scenario, Some(answer)) = (&finding.scenario, finding.answer()) else {
        return "There is no plan.".into();
    };
    let own = answer
        .plan
        .assignments
        .iter()
        .zip(&answer.evaluation.distances)
        .filter(|it| it.0.client == client);
    let site = |(each, &distance): (&crate::locate::Assignment, &f64)| {
        let share = if each.share < 1.0 {
            format!(", for {:.0}% of its demand", 100.0 * each.share)
        } else {
            String::new()
        };
        format!(
            "{} ({}{} away{share})",
            scenario.sites[each.site].name,
            amount(distance),
            scenario.distance_unit()
        )
    };
    match own.map(site).collect::<Vec<_>>() {
        sites if sites.is_empty() => "Not served.".into(),
        sites => format!("Served from {}.", listed(&sites, 5)),
    }
}

pub fn detour(finding: &Finding, detour: &Detour, is_first: bool) -> String {
    let scenario = &finding.scenario;
    let why = match &detour.obstacle {
        Obstacle::Used => {
            return format!("It uses its nearest {}site.", if is_first { "" } else { "open " });
        }
        Obstacle::ForcedClosed => "is forced closed".into(),
        Obstacle::NotOpened => "is not opened".into(),
        Obstacle::BeyondRadius => "is beyond the radius".into(),
        Obstacle::Rivals(rivals) => format!(
            "serves {}, with which it may not share a site",
            scenario.client_names(rivals.iter().copied())
        ),
        Obstacle::OtherProduct => "makes another product".into(),
        Obstacle::Full(room) if *room < 1e-6 => "is full".into(),
        Obstacle::Full(room) => format!("has room for only {} more", amount(*room)),
        Obstacle::Twins(twins) => format!(
            "does not serve {}, with which it must share a site",
            scenario.client_names(twins.iter().copied())
        ),
        Obstacle::RevenueTooLow => "would cost more than the client's revenue".into(),
        Obstacle::NoGain => "could serve it, but the search has found no gain in that".into(),
    };
    let (name, open) = (&scenario.sites[detour.site].name, if is_first { "" } else { "open " });
    format!(
        "Its nearest {open}site, {name} ({}{}), {why}.",
        amount(detour.distance),
        scenario.distance_unit()
    )
}

/// What a change does, to follow words such as "Closing it". Only two proven plans give an exact figure.
pub fn effect(base: &Finding, changed: Option<Result<Arc<Finding>>>) -> String {
    let Some(Ok(changed)) = changed else {
        return if changed.is_none() {
            "is being worked out…"
        } else {
            "leaves no valid scenario"
        }
        .into();
    };
    let (noun, about) = (
        measure(base.scenario.problem.rules.goal),
        if base.is_proven() && changed.is_proven() { "" } else { "about " },
    );
    match (base.answer(), &changed.outcome) {
        (_, Outcome::Impossible(_)) => "leaves no plan".into(),
        (_, Outcome::Undecided) => "gave no plan in the time".into(),
        (None, Outcome::Solved(answer)) => {
            format!("gives a plan with a {noun} of {about}{}", amount(answer.evaluation.objective))
        }
        (Some(before), Outcome::Solved(after)) => {
            let (before, after) = (before.evaluation.objective, after.evaluation.objective);
            let (change, verb) =
                ((after - before).abs(), if after > before { "raises" } else { "lowers" });
            let share = if before > 0.0 {
                format!(" ({:.2}%)", 100.0 * change / before)
            } else {
                String::new()
            };
            match change <= 1e-9 * before {
                true => format!("leaves the {noun} {about}as it is"),
                false => format!("{verb} the {noun} by {about}{}{share}", amount(change)),
            }
        }
    }
}

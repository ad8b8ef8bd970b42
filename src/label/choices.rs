//! What each of a label's positions would cost, with all other labels where they are.

use super::geometry::spot;
use super::{Footprint, Labeling, Problem};

#[derive(Debug, Clone)]
pub struct Choice {
    pub position: u8,
    pub footprint: Footprint,
    /// For what it crosses and how it has been fitted.
    pub cost: u8,
    /// From the symbols that would still be drawn, in line heights.
    pub clearance: f64,
    /// The places whose labels are in the way, the most important first.
    pub displaced: Vec<usize>,
    /// The places with no label whose symbols it would cover.
    pub covered: Vec<usize>,
    /// Whether it leaves the frame or meets what labels must keep off.
    pub is_barred: bool,
}

/// Clearances beyond this many line heights are all alike to a reader.
const FARTHEST_CLEARANCE: f64 = 3.0;

pub fn choices(problem: &Problem, labeling: &Labeling, index: usize) -> Vec<Choice> {
    let (places, rules) = (problem.places(), problem.rules());
    let place = &places[index];
    let room = FARTHEST_CLEARANCE * place.label_size.unwrap_or_default().height;
    let around = rules.span(&super::Place { pin: None, ..place.clone() }).inflate(room, room);
    let is_near = |&other: &usize| {
        let outcome = &labeling.outcomes[other];
        let reach = outcome
            .label()
            .map_or(spot(places[other].point), |it| rules.reach(&places[other], &it.footprint));
        other != index && outcome.is_symbol_shown() && reach.overlaps(around)
    };
    let mut near: Vec<usize> = (0..places.len()).filter(is_near).collect();
    near.sort_by_key(|&other| places[other].tier);
    let choice = |(position, area): (u8, Footprint)| {
        let is_barred = !rules.allows(&area) || !place.is_open_at(position);
        let mut choice = Choice {
            position,
            footprint: area.clone(),
            cost: place.cost_at(position),
            clearance: FARTHEST_CLEARANCE,
            displaced: vec![],
            covered: vec![],
            is_barred,
        };
        for &other in &near {
            match labeling.outcomes[other].label() {
                Some(theirs)
                    if rules.clash((place, &area), (&places[other], &theirs.footprint)) =>
                {
                    choice.displaced.push(other)
                }
                None if rules.displaces(&area, &places[other]) => choice.covered.push(other),
                _ if !places[other].has_symbol => {}
                _ => {
                    choice.clearance =
                        choice.clearance.min(rules.clearance_from(&area, places[other].point))
                }
            }
        }
        choice
    };
    rules.boxes(place).map(choice).collect()
}

/// The choice that disturbs no pin and the least important labels, and then is clearest.
pub fn least_harmful<'a>(problem: &Problem, choices: &'a [Choice]) -> Option<&'a Choice> {
    let harm = |choice: &Choice| {
        let displaced = || choice.displaced.iter().map(|&other| &problem.places()[other]);
        let tiers: Vec<_> = displaced().map(|other| std::cmp::Reverse(other.tier)).collect();
        (
            choice.is_barred,
            displaced().any(|other| other.pin.is_some()),
            tiers,
            choice.covered.len(),
            choice.cost,
        )
    };
    choices.iter().min_by(|a, b| harm(a).cmp(&harm(b)).then(b.clearance.total_cmp(&a.clearance)))
}

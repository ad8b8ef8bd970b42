use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::data::Records;
use crate::locate::{self, Fix, Method, Obstacle};
use crate::project::{Bond, Capacity, Choices, Presence, SiteStatus, Tables};
use crate::solve::{Budget, Settings, StopSignal};

fn tables(more: &[(TableKind, &str)]) -> Tables {
    let read = |kind: TableKind, text: &str| {
        Records::parse("in.csv", text.as_bytes(), kind.has_positions()).unwrap()
    };
    let mut tables =
        Tables::of(read(TableKind::Clients, "id,x,y,demand\na,0,0,1\nb,1,0,2\nc,9,0,3\n"));
    more.iter().for_each(|&(kind, text)| tables.set(kind, read(kind, text)));
    tables
}

const SITES: (TableKind, &str) =
    (TableKind::Sites, "id,x,y,cost\nwest,0,0,1\nmid,5,0,50\neast,9,0,3\n");

fn solved(tables: &Tables, change: impl FnOnce(&mut Choices)) -> Finding {
    let scenario =
        Builder::default().scenario(tables, &Choices::for_tables(tables).with(change)).unwrap();
    let (method, budget) =
        (Method::usual(Settings::default()), Budget::new(60.0, StopSignal::default()));
    Finding {
        outcome: locate::solve(&scenario.problem, &method, &budget, |_| {}),
        scenario: Arc::new(scenario),
    }
}

fn cost(finding: &Finding) -> f64 {
    finding.answer().unwrap().evaluation.objective
}

#[test]
fn a_deletion_keeps_the_costs_and_pairs_of_the_others() {
    let costs = (TableKind::Costs, ",west,mid,east\na,1,1,1\nb,1,1,7\nc,4,1,2\n");
    let tables = tables(&[SITES, costs, (TableKind::Incompatible, "a,b\nb,c\na,c\n")]);
    let finding = solved(&tables, |it| {
        (it.client("a").presence, it.site("mid").presence) = (Presence::Removed, Presence::Removed)
    });
    assert_eq!(
        (cost(&finding), &finding.scenario.problem.incompatible[..]),
        (4.0 + 2.0 + 6.0, &[[0, 1]][..])
    );
}

#[test]
fn clients_that_are_the_sites_move_and_are_added_as_both() {
    let finding = solved(&tables(&[]), |it| {
        it.client("c").presence = Presence::Moved([4.0, 0.0]);
        it.client("d").presence = Presence::Added([1.0, 3.0]);
        it.site("b").status = Some(SiteStatus::Open);
        it.rules.open_count = Some(1);
    });
    assert_eq!(finding.scenario.clients, finding.scenario.sites);
    assert_eq!(cost(&finding), 1.0 + 3.0 * 3.0 + 2.0 * 3.0);
}

#[test]
fn the_opening_cost_scales_the_table_but_not_what_was_typed() {
    let finding = solved(&tables(&[SITES]), |it| {
        (it.opening_cost, it.site("mid").cost) = (Some(36.0), Some(7.0))
    });
    let costs: Vec<f64> = finding.scenario.problem.sites.iter().map(|it| it.cost).collect();
    assert_eq!(costs, [2.0, 7.0, 6.0]);
}

#[test]
fn a_detour_names_the_rival_and_shows_in_the_difference() {
    let tables = tables(&[SITES]);
    let (free, apart) = (
        solved(&tables, |_| {}),
        solved(&tables, |it| it.bind("b", "a", Some(Bond::Incompatible))),
    );
    let detours = locate::detours(&apart.scenario.problem, apart.answer().unwrap(), 0);
    assert_eq!((detours[0].site, &detours[0].obstacle), (0, &Obstacle::Rivals(vec![1])));
    assert_eq!(apart.beyond(&free), Difference { opened: vec![], reassigned: vec![0] });
}

#[test]
fn a_saved_plan_is_restored_only_where_it_holds() {
    let (tables, limit) = (tables(&[SITES]), |it: &mut Choices| it.rules.open_count = Some(1));
    let (free, one) = (solved(&tables, |_| {}), solved(&tables, limit));
    assert_eq!(cost(&free.saved().unwrap().restore(&free.scenario).unwrap()), cost(&free));
    assert!(free.saved().unwrap().restore(&one.scenario).is_none());
}

proptest! {
    #![proptest_config(crate::testing::seeded(150))]

    #[test]
    fn taking_any_offered_fix_in_turn_leads_to_a_plan(
        (count, radius) in (prop::option::of(1..5usize), prop::option::of(0.0..9.0)),
        statuses in [0..4u8, 0..4u8, 0..4u8],
        bonds in [0..3u8, 0..3u8, 0..3u8],
        (capacity, assignments, pick) in (prop::option::of(0.5..4.0), 1..3usize, 0..7usize),
    ) {
        let tables = tables(&[SITES]);
        let mut choices = Choices::for_tables(&tables);
        (choices.rules.open_count, choices.rules.radius, choices.assignments) = (count, radius, assignments);
        for (id, status) in ["west", "mid", "east"].into_iter().zip(statuses) {
            choices.site(id).status = [SiteStatus::Open, SiteStatus::Closed].get(usize::from(status)).copied();
            choices.site(id).capacity = capacity.map(Capacity::Most);
        }
        for ((a, b), bond) in [("a", "b"), ("b", "c"), ("a", "c")].into_iter().zip(bonds) {
            choices.bind(a, b, [Bond::Incompatible, Bond::Twins].get(usize::from(bond)).copied());
        }
        for step in 0.. {
            let finding = solved(&tables, |it| *it = choices.clone());
            let Some(clash) = finding.clash() else { break };
            let fixes: Vec<Fix> = clash.fixes.iter().copied().filter(|&it| finding.scenario.allows(it)).collect();
            prop_assert!(step < 25 && !fixes.is_empty(), "{}", clash.message);
            finding.scenario.apply(fixes[pick % fixes.len()], &mut choices);
        }
    }
}

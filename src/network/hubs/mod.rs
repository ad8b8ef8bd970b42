//! Regions whose hubs are the most central (Pelegrín 2019, chapter 6).
//!
//! A search and a proof take turns of a fixed and growing amount of work, and share what they have
//! only between turns. So a proven answer does not depend on their timing.

mod bonds;
mod bound;
mod draft;
mod proof;
mod seeker;
mod starts;
mod tree;
mod web;

use self::proof::{Proof, Verdict};
use self::seeker::Seeker;
use self::web::{Partition, Web};
use super::Impasse;
use super::board::Board;
use crate::solve::{Budget, Settings, Strategy};

/// In visits to a link.
const FIRST_TURN: u64 = 1 << 18;
/// The search has these turns even if the time is for the proof.
const OPENING_TURNS: u32 = 3;

pub fn pursue(board: &Board, settings: Settings, budget: &Budget) {
    let web = &Web::new(&board.problem);
    let first = match starts::matched(web) {
        Ok(labels) => web.partition(labels),
        Err(most) => return board.note_impasse(Impasse::MostRegions(most)),
    };
    let Some(first) = first else { return };
    let post = |best: &Partition| match web.is_allowed(best) {
        true => board.found(super::Plan::Regions(web.region_of(&best.labels))),
        false => board.note_impasse(Impasse::Mixing {
            enough: Some(best.rounded_mixing()),
            is_proven: false,
        }),
    };
    let (mut seeker, mut proof) = (Seeker::new(web, first, settings.seed), Proof::new(web));
    post(&seeker.best);
    for turn in (0..).take_while(|&turn| turn == 0 || !budget.is_spent()) {
        let (work, best) = (FIRST_TURN << u32::min(turn, 40), seeker.best.clone());
        board.bounded(bound::Bound::new(web, web.mixing_to_keep(&best)).overall());
        let mut search = || {
            if settings.strategy != Strategy::Exact || turn < OPENING_TURNS {
                seeker.search(work, budget, post);
            }
        };
        let mut prove = || {
            (settings.strategy != Strategy::Heuristic)
                .then(|| proof.advance(best.clone(), work, budget))
        };
        let end = std::thread::scope(|scope| {
            if settings.threads > 1 {
                drop(scope.spawn(search))
            } else {
                search()
            }
            prove()
        });
        let Some((found, verdict)) = end else { continue };
        seeker.offer(found, post);
        if proof.is_mixing_least {
            board.note_least_mixing();
            seeker.is_mixing_least = true;
        }
        match verdict {
            Verdict::Open => {}
            Verdict::Optimal => return board.bounded(seeker.best.value),
            Verdict::Impossible => {
                seeker.search(FIRST_TURN << OPENING_TURNS, budget, |_| {});
                return board.note_impasse(Impasse::Mixing {
                    enough: Some(seeker.best.rounded_mixing()),
                    is_proven: true,
                });
            }
        }
    }
}

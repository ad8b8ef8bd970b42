//! The limits that the controls keep to, for a project that has been changed by other means.

use crate::label::{Classes, RankWeights, Ranking};
use crate::project::{
    Capacity, Choices, FONT_SIZES_PT, Layer, Locations, Look, Page, Placement, Project, View,
};
use crate::scenario::{LARGEST_NUMBER, MOST_ASSIGNMENTS};

const FARTHEST_PIN_PT: f64 = 1e6;

pub fn first_fault(project: &Project) -> Option<String> {
    let (objective, space) = (&project.labels.objective, project.space());
    let classes =
        Classes::new(objective.classes.limits().to_vec(), objective.classes.weights().to_vec());
    let weights = &objective.ranking.weights;
    let mut ids: Vec<u32> = project.layers.iter().map(|layer| layer.id).collect();
    ids.sort_unstable();
    let is_view =
        |view: View| View::ZOOMS.contains(&view.zoom) && view.shift.iter().all(|it| it.abs() < 1e6);
    let is_area =
        |area: &Vec<[f64; 2]>| area.len() > 2 && area.iter().all(|&at| space.holds(at.into()));
    let checks = [
        (
            ids.is_sorted_by(|a, b| a < b) && ids.iter().all(|&id| id < u32::MAX / 2),
            "its list of layers",
        ),
        (project.locations.as_ref().is_none_or(has_sound_scenarios), "a scenario"),
        (
            project.layers.iter().all(|layer| layer.data.space == space && is_sound(layer)),
            "a layer's settings",
        ),
        (project.page.sides_mm.iter().all(|side| Page::SIDES_MM.contains(side)), "its page size"),
        (project.margin_mm.is_none_or(|it| Project::MARGINS_MM.contains(&it)), "its margin"),
        (project.view.is_none_or(is_view), "its frame"),
        (project.keep_out.iter().all(is_area), "an area that labels keep out of"),
        (FONT_SIZES_PT.contains(&project.labels.font_size_pt), "its font size"),
        (
            classes.is_ok() && Ranking::THRESHOLDS.contains(&objective.ranking.threshold),
            "its model",
        ),
        (weights.to_string().parse::<RankWeights>().is_ok(), "its rank weights"),
    ];
    checks.into_iter().find(|check| !check.0).map(|check| format!("{} cannot be used", check.1))
}

fn is_sound(layer: &Layer) -> bool {
    let filtered = layer.filter.as_ref().map(|filter| filter.column);
    let columns = [layer.text_column, layer.priority_column, layer.class_column, filtered];
    let is_look = |look: &Look| {
        look.size_pt.is_none_or(|it| FONT_SIZES_PT.contains(&it))
            && look.halo_pt.is_none_or(|it| Look::HALOS_PT.contains(&it))
            && look.symbol_size_pt.is_none_or(|it| Look::SYMBOL_SIZES_PT.contains(&it))
    };
    let is_placement = |placement| match placement {
        Placement::At(positions, position) => position < positions.count(),
        Placement::Free { offset_pt, .. } => {
            offset_pt.iter().all(|it: &f64| it.abs() < FARTHEST_PIN_PT)
        }
        _ => true,
    };
    columns.into_iter().flatten().all(|column| column < layer.data.table.columns.len())
        && (0.0..=100.0).contains(&layer.style.stroke_width_pt)
        && layer.class_looks.values().chain([&layer.look]).all(is_look)
        && layer.edits.iter().all(|(&point, edit)| {
            let is_placed = edit
                .position
                .map_or(point < layer.data.points.len(), |at| layer.data.space.holds(at.into()));
            point < u32::MAX as usize
                && is_placed
                && is_look(&edit.look)
                && is_placement(edit.placement)
        })
}

fn has_sound_scenarios(locations: &Locations) -> bool {
    let space = locations.tables.space();
    let is_sound = |choices: &Choices| {
        let (clients, sites, rules) =
            (choices.clients.values(), choices.sites.values(), &choices.rules);
        let capacities = sites.clone().filter_map(|it| {
            if let Some(Capacity::Most(most)) = it.capacity { Some(most) } else { None }
        });
        let mut amounts = (clients.clone().filter_map(|it| it.demand))
            .chain(sites.clone().filter_map(|it| it.cost))
            .chain(
                capacities.chain(choices.opening_cost).chain(rules.rank_weights.iter().copied()),
            );
        let presences = clients.map(|it| it.presence).chain(sites.map(|it| it.presence));
        amounts.all(|amount| (0.0..=LARGEST_NUMBER).contains(&amount))
            && presences
                .filter_map(|it| it.position())
                .all(|at| space.is_none_or(|it| it.holds(at)))
            && Choices::RATES.contains(&choices.rate)
            && (1..=MOST_ASSIGNMENTS).contains(&choices.assignments)
            && rules.open_count != Some(0)
            && rules.radius.is_none_or(|radius| radius >= 0.0)
    };
    locations.current < locations.scenarios.len()
        && FONT_SIZES_PT.contains(&locations.font_size_pt)
        && locations.scenarios.iter().all(|it| is_sound(&it.choices))
}

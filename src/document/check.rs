//! The limits that the controls keep to, for a project that has been changed by other means.

use clap::ValueEnum;

use crate::network::Question;
use crate::project::{
    Capacity, Choices, FONT_SIZES_PT, Layer, Locations, Look, Network, Page, Placement, Project,
    View, Workspace,
};
use crate::scenario::{LARGEST_NUMBER, MOST_ASSIGNMENTS};

const FARTHEST_PIN_PT: f64 = 1e6;

pub fn first_fault(project: &Project) -> Option<String> {
    let space = project.space();
    let mut ids: Vec<u32> = project.layers.iter().map(|layer| layer.id).collect();
    ids.sort_unstable();
    let is_view =
        |view: View| View::ZOOMS.contains(&view.zoom) && view.shift.iter().all(|it| it.abs() < 1e6);
    let is_area =
        |area: &Vec<[f64; 2]>| area.len() > 2 && area.iter().all(|&at| space.holds(at.into()));
    let framings = || Workspace::value_variants().iter().map(|&it| project.framing_in(it));
    let checks = [
        (
            ids.is_sorted_by(|a, b| a < b) && ids.iter().all(|&id| id < u32::MAX / 2),
            "its list of layers",
        ),
        (project.locations.as_ref().is_none_or(has_sound_scenarios), "a scenario"),
        (project.network.as_ref().is_none_or(has_sound_question), "its network"),
        (
            project.layers.iter().all(|layer| layer.data.space == space && is_sound(layer)),
            "a layer's settings",
        ),
        (project.page.sides_mm.iter().all(|side| Page::SIDES_MM.contains(side)), "its page size"),
        (project.margin_mm.is_none_or(|it| Project::MARGINS_MM.contains(&it)), "its margin"),
        (framings().filter_map(|it| it.view).all(is_view), "its frame"),
        (project.keep_out.iter().all(is_area), "an area that labels keep out of"),
        (project.labels.is_sound(), "a setting of its labels"),
        (
            framings().filter_map(|it| it.extent).all(|it| project.check_extent(it).is_ok()),
            "its extent",
        ),
    ];
    checks.into_iter().find(|check| !check.0).map(|check| format!("{} cannot be used", check.1))
}

fn is_sound(layer: &Layer) -> bool {
    let columns = [
        layer.text_column,
        layer.short_column,
        layer.priority_column,
        layer.class_column,
        layer.fill_column,
    ];
    let filtered = layer.filters.iter().map(|filter| filter.column);
    let is_placement = |placement| match placement {
        Placement::At(positions, position) => position < positions.count(),
        Placement::Free { offset_pt, .. } | Placement::Near { offset_pt } => {
            offset_pt.iter().all(|it: &f64| it.abs() < FARTHEST_PIN_PT)
        }
        _ => true,
    };
    columns
        .into_iter()
        .flatten()
        .chain(filtered)
        .all(|column| column < layer.data.table.columns.len())
        && layer.treatment.is_sound()
        && layer.class_looks.values().chain([&layer.look]).all(Look::is_sound)
        && layer.edits.iter().all(|(&point, edit)| {
            let is_placed = edit.position.map_or(layer.record_of(point).is_some(), |at| {
                point < crate::project::PlaceKey::FIRST_SHAPE - 1
                    && layer.data.space.holds(at.into())
            });
            is_placed && edit.look.is_sound() && is_placement(edit.placement)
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

fn has_sound_question(Network { question, font_size_pt, .. }: &Network) -> bool {
    question.count > 0
        && question.mixing.is_none_or(|it| Question::MIXINGS.contains(&it))
        && FONT_SIZES_PT.contains(font_size_pt)
}

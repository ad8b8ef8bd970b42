//! The inspector's settings of a scenario: its goal, and the sliders.

use std::ops::RangeInclusive;

use eframe::egui::{self, Ui};

use crate::locate::Goal;
use crate::project::{Choices, FONT_SIZES_PT, Locations};
use crate::scenario::{Finding, LARGEST_NUMBER, MOST_ASSIGNMENTS};
use crate::studio::theme::GRID;
use crate::studio::widgets;
use crate::words::headline;

const GOALS: [(Goal, &str, &str); 5] = [
    (Goal::Total, "Lowest total cost", "Plant location, or p-median"),
    (Goal::Worst, "Shortest longest trip", "p-center"),
    (Goal::Coverage, "Most demand in reach", "Maximum coverage"),
    (Goal::Sites, "Fewest sites", "Set covering"),
    (Goal::Ordered, "Ease the costliest clients", "Ordered median"),
];

/// What the sliders start from and range over, as the finding suggests.
struct Scale {
    site_count: usize,
    open_count: usize,
    largest_distance: f64,
    opening_cost: f64,
}

pub fn show(ui: &mut Ui, locations: &mut Locations, finding: Option<&Finding>) {
    widgets::section(ui, "Scenario");
    let name = &mut locations.scenarios[locations.current].name;
    widgets::field(ui, "Name", "What this scenario is called in titles and comparisons", |ui| {
        ui.add(widgets::text_line(name))
    });
    let Some(finding) = finding else { return };
    let (problem, answer, choices) =
        (&finding.scenario.problem, finding.answer(), locations.choices_mut());
    let scale = Scale {
        site_count: problem.sites.len(),
        open_count: answer.map_or(1, |it| it.plan.open_sites().count().max(1)),
        largest_distance: answer.map_or(1.0, |it| it.evaluation.largest_distance),
        opening_cost: problem.sites.iter().map(|site| site.cost).sum::<f64>()
            / problem.sites.len() as f64,
    };
    goal(ui, choices, &scale, problem.clients.iter().any(|client| client.revenue.is_some()));
    site_count(ui, choices, &scale);
    let service_cost =
        answer.map_or(1.0, |it| it.evaluation.costs.service / scale.open_count as f64);
    let tooltip = "The mean cost of opening a site. The table's costs keep their proportions. Untick to return to them";
    let mut cost = choices.opening_cost.unwrap_or(scale.opening_cost);
    let mut is_set = choices.opening_cost.is_some();
    slider(
        ui,
        ("Opening cost", tooltip),
        Some((&mut is_set, true)),
        &mut cost,
        (0.0..=4.0 * scale.opening_cost.max(service_cost), ""),
    );
    choices.opening_cost = is_set.then_some(cost.clamp(0.0, LARGEST_NUMBER));

    let (mut rate, most_rate) = (choices.rate, 3.0 * choices.rate);
    slider(
        ui,
        ("Rate", "The cost of a unit of demand over a unit of distance"),
        None,
        &mut rate,
        (most_rate / 100.0..=most_rate, ""),
    );
    if rate != choices.rate {
        let rate = rate.clamp(*Choices::RATES.start(), *Choices::RATES.end());
        // The radius is a unit cost, and the user means a distance.
        (choices.rules.radius, choices.rate) =
            (choices.rules.radius.map(|it| it / choices.rate * rate), rate);
    }
    radius(ui, choices, &scale, finding.scenario.distance_unit());

    let tooltip = "How many different sites serve each client, unless its row says. Each carries its whole demand";
    widgets::field(ui, "Sites per client", tooltip, |ui| {
        ui.add(
            egui::DragValue::new(&mut choices.assignments).range(1..=MOST_ASSIGNMENTS).speed(0.02),
        )
    });
    if choices.rules.split
        || (problem.has_capacities() && finding.scenario.allows(crate::locate::Fix::Split))
    {
        widgets::field(ui, "Demand", "Whether several sites may share a client's demand", |ui| {
            ui.checkbox(&mut choices.rules.split, "May be split")
        });
    }
}

pub fn style(ui: &mut Ui, locations: &mut Locations) {
    widgets::section(ui, "Map");
    widgets::field(
        ui,
        "Font size",
        "Of the sites' names, in points. The symbols grow with it",
        |ui| {
            ui.add(
                widgets::number(&mut locations.font_size_pt, FONT_SIZES_PT, 0.05)
                    .max_decimals(1)
                    .suffix(" pt"),
            )
        },
    );
    widgets::field(ui, "Show", "Tint the area around each site's clients", |ui| {
        ui.checkbox(&mut locations.shows_service_areas, "Service areas")
    });
}

/// Choosing one also sets the rules that it needs, and drops those that it has no use for.
fn goal(ui: &mut Ui, choices: &mut Choices, scale: &Scale, has_revenue: bool) {
    let (rules, before) =
        (&mut choices.rules, GOALS.into_iter().filter(|it| it.0 == Goal::Total || !has_revenue));
    let mut goal = rules.goal;
    let tooltip = if has_revenue {
        "Clients with a revenue allow only this goal"
    } else {
        "What the best plan is best at"
    };
    widgets::choice(ui, ("Goal", tooltip), &mut goal, before.map(|it| (it.0, it.1)));
    if std::mem::replace(&mut rules.goal, goal) != goal {
        rules.rank_weights = if goal == Goal::Ordered { vec![1.0; 10] } else { Vec::new() };
        rules.split &= goal != Goal::Ordered;
        rules.open_count = match goal {
            Goal::Sites => None,
            Goal::Total => rules.open_count,
            _ => rules.open_count.or(Some(scale.open_count)),
        };
        if matches!(goal, Goal::Coverage | Goal::Sites) {
            let share = if goal == Goal::Sites { 1.0 } else { 0.5 };
            rules.radius.get_or_insert(round_up(share * scale.largest_distance) * choices.rate);
        }
    }
    let model = GOALS.iter().find(|it| it.0 == goal).map_or("", |it| it.2);
    widgets::field(ui, "", "The model's name in the literature", |ui| {
        ui.label(egui::RichText::new(model).small().weak())
    });
    if goal == Goal::Ordered {
        let text = rules.rank_weights.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
        let weight = |text: &str| text.trim().parse().ok().filter(|it| (0.0..=1e9).contains(it));
        let parse = |text: &str| {
            text.split(',')
                .map(weight)
                .collect::<Option<Vec<f64>>>()
                .ok_or("Give numbers from 0 up, with commas between".into())
        };
        let words = (
            "Weights",
            "What the costliest client counts for, then the second costliest, and so on",
        );
        widgets::parsed_line(ui, words, text, "Such as 3, 2, 1", parse)
            .into_iter()
            .for_each(|weights| rules.rank_weights = weights);
    }
}

fn site_count(ui: &mut Ui, Choices { rules, .. }: &mut Choices, scale: &Scale) {
    let (mut count, mut is_set) =
        (rules.open_count.unwrap_or(scale.open_count) as f64, rules.open_count.is_some());
    let (before, can_unset) = (count, !matches!(rules.goal, Goal::Worst | Goal::Coverage));
    let range = 1.0..=scale.site_count.min(20.max(2 * scale.open_count)) as f64;
    ui.add_enabled_ui(rules.goal != Goal::Sites, |ui| {
        let words =
            ("Sites to open", "Exactly this many. Untick to leave the number to the solver");
        slider(ui, words, Some((&mut is_set, can_unset)), &mut count, (range, "#"));
    });
    let count = if count == before { count } else { count.clamp(1.0, scale.site_count as f64) };
    rules.open_count = is_set.then_some(count.round() as usize);
}

fn radius(ui: &mut Ui, choices: &mut Choices, scale: &Scale, unit: &str) {
    let before =
        choices.rules.radius.map_or(round_up(scale.largest_distance), |it| it / choices.rate);
    let (mut distance, mut is_set) = (before, choices.rules.radius.is_some());
    let words = ("Radius", "No client is served from farther away. Untick for no limit");
    let can_unset = choices.rules.goal != Goal::Coverage;
    slider(
        ui,
        words,
        Some((&mut is_set, can_unset)),
        &mut distance,
        (0.0..=2.0 * before.max(scale.largest_distance), unit),
    );
    let unchanged = choices.rules.radius.filter(|_| distance == before);
    choices.rules.radius =
        is_set.then(|| unchanged.unwrap_or(distance.clamp(0.0, LARGEST_NUMBER) * choices.rate));
}

/// To two digits.
fn round_up(number: f64) -> f64 {
    let unit = 10f64.powf(number.max(1e-9).log10().floor() - 1.0);
    (number / unit).ceil() * unit
}

/// Moving it ticks the switch, which comes with whether it may be unticked. A unit of "#" counts
/// whole things. The range stays as it is while the value is in it, and any value can be typed.
fn slider(
    ui: &mut Ui,
    (caption, tooltip): (&str, &str),
    switch: Option<(&mut bool, bool)>,
    value: &mut f64,
    (range, unit): (RangeInclusive<f64>, &str),
) {
    widgets::field(ui, caption, tooltip, |ui| {
        ui.spacing_mut().item_spacing.x = GRID;
        let (id, is_held) = (ui.make_persistent_id("range"), ui.input(|it| it.pointer.any_down()));
        let is_fitting = |known: &RangeInclusive<f64>| {
            is_held || (*value < *known.end() && (0.2..5.0).contains(&(known.end() / range.end())))
        };
        let range = ui.data(|data| data.get_temp(id)).filter(is_fitting).unwrap_or(range);
        ui.data_mut(|data| data.insert_temp(id, range.clone()));
        let mut unused = true;
        let (is_set, can_unset) =
            switch.map_or((&mut unused, None), |(is_set, can_unset)| (is_set, Some(can_unset)));
        ui.scope(|ui| {
            if can_unset.is_none() {
                ui.set_invisible();
            }
            let check = egui::Checkbox::without_text(is_set);
            ui.add_enabled(can_unset == Some(true), check)
                .accessible_name(format!("Set {}", caption.to_lowercase()))
                .on_hover_text(tooltip)
        });
        ui.multiply_opacity(if *is_set { 1.0 } else { 0.55 });
        ui.spacing_mut().slider_width = ui.available_width() - 20.0 * GRID;
        let (mut moved, step) = (*value, if unit == "#" { 1.0 } else { 0.0 });
        let slider = egui::Slider::new(&mut moved, range)
            .clamping(egui::SliderClamping::Never)
            .step_by(step)
            .update_while_editing(false);
        let slider = slider
            .suffix(unit.trim_matches('#'))
            .custom_formatter(|it, _| headline(it))
            .custom_parser(widgets::typed_number);
        let response = ui.add(slider);
        if response.changed() && moved.is_finite() {
            (*value, *is_set) = (moved, true);
        }
        response
    });
}

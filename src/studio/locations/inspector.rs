//! The inspector: the selected clients and sites with the reasons for their lot, or else the scenario.

use eframe::egui::Ui;

use super::oracle::Oracle;
use super::{settings, table_settings, words};
use crate::locate::{self, Fix, Obstacle};
use crate::project::{Capacity, Choices, Locations, SiteStatus, Workspace};
use crate::scenario::{Finding, LARGEST_NUMBER, Scenario};
use crate::studio::app::Studio;
use crate::studio::command::Action;
use crate::studio::{icons, panels, widgets};
use crate::words::{amount, counted};

const MOST_LISTED_RULES: usize = 6;

pub fn inspector(studio: &mut Studio, ui: &mut Ui) {
    if let Some(kind) = studio.planner.table {
        return table_settings::show(studio, ui, kind);
    }
    let picture = studio.planner.engine.picture.clone();
    let Some((project, mut locations)) =
        studio.project.as_mut().and_then(|it| it.locations.take().map(|locations| (it, locations)))
    else {
        ui.weak("Load clients to set the goal and the rules here.");
        return;
    };
    let finding = picture.as_ref().map(|it| &*it.finding);
    let Some(finding) = finding.filter(|_| !studio.planner.picked.is_empty()) else {
        settings::show(ui, &mut locations, finding);
        settings::style(ui, &mut locations);
        project.locations = Some(locations);
        panels::map_settings::show(
            ui,
            project,
            Workspace::Locations,
            picture.as_ref().and_then(|it| Some(&*it.map.as_ref()?.layout.sheet)),
        );
        return panels::advanced(ui, |ui| panels::solver_settings(ui, &mut studio.solver));
    };
    let is_current = studio.planner.engine.progress.is_current;
    let (planner, scenario) = (&mut studio.planner, &finding.scenario);
    let [clients, sites] = planner.picked.indices(scenario);
    let title = match (&clients[..], &sites[..]) {
        ([] | [_], &[site]) => scenario.sites[site].name.clone(),
        (&[client], []) => scenario.clients[client].name.clone(),
        ([], _) => counted(sites.len(), "site"),
        (_, []) => counted(clients.len(), "client"),
        _ => format!("{} and {}", counted(clients.len(), "client"), counted(sites.len(), "site")),
    };
    let is_closed = widgets::closable_heading(ui, &title);
    let mut asking = Asking {
        finding,
        locations: &mut locations,
        oracle: is_current.then_some(&mut planner.oracle),
    };
    if let &[site] = &sites[..]
        && clients.len() < 2
    {
        ui.push_id("site", |ui| asking.site(ui, site));
    }
    match clients[..] {
        [] => {}
        [client] => _ = ui.push_id("client", |ui| asking.client(ui, client)),
        _ => _ = ui.weak(scenario.client_names(clients.iter().copied())),
    }
    asking.rules(ui, &clients);
    if clients.len() == 1 {
        ui.weak("Shift-click another client to keep the two apart or together.");
    }
    project.locations = Some(locations);
    if is_closed {
        planner.deselect();
    }
    widgets::action(
        studio,
        ui,
        Action::Delete,
        eframe::egui::Button::new(widgets::captioned(icons::REMOVE, Action::Delete)),
    );
}

struct Asking<'a> {
    finding: &'a Finding,
    locations: &'a mut Locations,
    /// `None` while the finding is out of date.
    oracle: Option<&'a mut Oracle>,
}

impl Asking<'_> {
    fn effect(&mut self, change: impl FnOnce(&mut Choices)) -> String {
        words::effect(
            self.finding,
            self.oracle.as_mut().and_then(|it| it.ask(self.locations, change)),
        )
    }

    fn forcing(&mut self, site: usize, status: SiteStatus) -> String {
        let id = &self.finding.scenario.problem.sites[site].id;
        self.effect(|it| it.site(id).status = Some(status))
    }

    fn site(&mut self, ui: &mut Ui, site: usize) {
        let (finding, scenario) = (self.finding, &self.finding.scenario);
        let own = &scenario.problem.sites[site];
        widgets::section(ui, "Site");
        ui.label(words::site_state(finding, site));
        let (verb, status) = match finding.answer().map(|it| it.plan.open[site]) {
            _ if own.forced.is_some() => ("Leaving it to the solver", SiteStatus::Candidate),
            Some(true) => ("Closing it", SiteStatus::Closed),
            _ => ("Opening it", SiteStatus::Open),
        };
        ui.label(format!("{verb} {}.", self.forcing(site, status)).replace("….", "…"));
        let choices = self.locations.choices_mut();
        let given = choices.sites.get(&own.id).and_then(|it| it.name.clone());
        if let Some(name) = name_field(ui, given.unwrap_or(scenario.sites[site].name.clone())) {
            choices.site(&own.id).name = Some(name);
        }
        widgets::field(ui, "Status", "Whether it must be open or closed", |ui| {
            status_field(ui, scenario, site, choices)
        });
        widgets::field(ui, "Opening cost", "Paid if the site is open", |ui| {
            cost_field(ui, scenario, site, choices)
        });
        widgets::field(
            ui,
            "Capacity",
            "The most demand that it can serve. Clear it for no limit",
            |ui| capacity_field(ui, scenario, site, choices),
        );
    }

    fn client(&mut self, ui: &mut Ui, client: usize) {
        let (finding, scenario) = (self.finding, &self.finding.scenario);
        widgets::section(ui, "Client");
        ui.label(words::client_state(finding, client));
        for (index, detour) in finding
            .answer()
            .iter()
            .flat_map(|it| locate::detours(&scenario.problem, it, client))
            .enumerate()
        {
            let mut text = words::detour(finding, &detour, index == 0);
            if detour.obstacle == Obstacle::NotOpened {
                text += &format!(" Opening it {}.", self.forcing(detour.site, SiteStatus::Open))
                    .replace("….", "…");
            }
            ui.label(text);
        }
        let (choices, id) = (self.locations.choices_mut(), &scenario.problem.clients[client].id);
        let given = choices.clients.get(id).and_then(|it| it.name.clone());
        if let Some(name) = name_field(ui, given.unwrap_or(scenario.clients[client].name.clone())) {
            choices.client(id).name = Some(name);
        }
        widgets::field(ui, "Demand", "How much the client needs", |ui| {
            demand_field(ui, scenario, client, choices)
        });
    }

    /// Those of one client, or those among several.
    fn rules(&mut self, ui: &mut Ui, clients: &[usize]) {
        let scenario = &self.finding.scenario;
        let is_concerned = |fix: &Fix| match fix {
            Fix::DropIncompatible(pair) | Fix::DropTwins(pair) => {
                pair.iter().filter(|&&it| clients.binary_search(&(it as usize)).is_ok()).count()
                    >= clients.len().clamp(1, 2)
            }
            _ => false,
        };
        for (index, fix) in
            scenario.rules().into_iter().filter(is_concerned).take(MOST_LISTED_RULES).enumerate()
        {
            if index == 0 {
                widgets::section(ui, "Rules");
            }
            ui.label(scenario.rule_text(fix));
            ui.weak(
                format!("Dropping the rule {}.", self.effect(|it| scenario.apply(fix, it)))
                    .replace("….", "…"),
            );
        }
    }
}

/// The new name, if it was changed.
fn name_field(ui: &mut Ui, mut name: String) -> Option<String> {
    let before = name.clone();
    widgets::field(ui, "Name", "What it is called on the map", |ui| {
        ui.add(widgets::text_line(&mut name))
    });
    (name != before).then_some(name)
}

type Response = eframe::egui::Response;

/// An infinite amount is shown as no limit.
fn amount_field(ui: &mut Ui, mut value: f64, is_optional: bool, set: impl FnOnce(f64)) -> Response {
    let (most, speed) = (
        if is_optional { f64::INFINITY } else { LARGEST_NUMBER },
        if value.is_finite() { (0.005 * value).max(0.05) } else { 0.0 },
    );
    let parse = move |text: &str| {
        widgets::typed_number(text)
            .or((is_optional && !text.contains(|c: char| c.is_ascii_digit())).then_some(most))
    };
    let field = widgets::number(&mut value, 0.0..=most, speed).custom_parser(parse);
    let response = ui.add(
        field.custom_formatter(|it, _| if it.is_finite() { amount(it) } else { "No limit".into() }),
    );
    if response.changed() {
        set(value);
    }
    response
}

pub fn demand_field(
    ui: &mut Ui,
    scenario: &Scenario,
    client: usize,
    choices: &mut Choices,
) -> Response {
    let own = &scenario.problem.clients[client];
    let demand = choices.clients.get(&own.id).and_then(|it| it.demand).unwrap_or(own.demand);
    amount_field(ui, demand, false, |demand| choices.client(&own.id).demand = Some(demand))
}

pub fn cost_field(
    ui: &mut Ui,
    scenario: &Scenario,
    site: usize,
    choices: &mut Choices,
) -> Response {
    let own = &scenario.problem.sites[site];
    let cost = choices.sites.get(&own.id).and_then(|it| it.cost).unwrap_or(own.cost);
    amount_field(ui, cost, false, |cost| choices.site(&own.id).cost = Some(cost))
}

pub fn capacity_field(
    ui: &mut Ui,
    scenario: &Scenario,
    site: usize,
    choices: &mut Choices,
) -> Response {
    let own = &scenario.problem.sites[site];
    let most = match choices.sites.get(&own.id).and_then(|it| it.capacity) {
        Some(Capacity::Most(most)) => most,
        Some(Capacity::Unlimited) => f64::INFINITY,
        None => own.capacity.unwrap_or(f64::INFINITY),
    };
    amount_field(ui, most, true, |most| {
        choices.site(&own.id).capacity =
            Some(if most > LARGEST_NUMBER { Capacity::Unlimited } else { Capacity::Most(most) })
    })
}

pub fn status_field(
    ui: &mut Ui,
    scenario: &Scenario,
    site: usize,
    choices: &mut Choices,
) -> Response {
    let own = &scenario.problem.sites[site];
    let before =
        choices.sites.get(&own.id).and_then(|it| it.status).unwrap_or(SiteStatus::of(own.forced));
    let (mut status, names) = (
        before,
        [
            (SiteStatus::Candidate, "Candidate"),
            (SiteStatus::Open, "Must be open"),
            (SiteStatus::Closed, "Must be closed"),
        ],
    );
    let response = widgets::list(ui, &mut status, names);
    if status != before {
        choices.site(&own.id).status = Some(status);
    }
    response
}

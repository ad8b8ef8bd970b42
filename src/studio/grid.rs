//! A table of any length, whose cells may hold controls.

use eframe::egui::{self, Align, Button, Layout, Rect, Response, RichText, ScrollArea, Ui, vec2};

use super::icons;
use super::theme::GRID;

pub const ROW_HEIGHT: f32 = 6.5 * GRID;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Sorting {
    /// With none, the rows are as in the files.
    pub column: Option<usize>,
    is_descending: bool,
}

/// Its headings, with their widths.
pub struct Grid<'a, const N: usize>([(&'a str, f32); N]);

/// Takes its cells from left to right.
pub struct Row<'a> {
    ui: &'a mut Ui,
    rest: Rect,
    widths: std::vec::IntoIter<f32>,
}

impl Sorting {
    pub fn directed(self, mut ascending: Vec<usize>) -> Vec<usize> {
        if self.is_descending {
            ascending.reverse();
        }
        ascending
    }
}

impl<'a, const N: usize> Grid<'a, N> {
    /// Each heading has its share of the width. The last ones may have none.
    pub fn new(ui: &mut Ui, columns: [(&'a str, f32); N]) -> Self {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        Self(columns.map(|(heading, share)| (heading, share * ui.available_width())))
    }

    pub fn widths(&self) -> [f32; N] {
        self.0.map(|column| column.1)
    }

    pub fn headings(&self, ui: &mut Ui, mut sorting: Option<&mut Sorting>) {
        let row = &mut self.row(ui);
        for (column, (heading, _)) in self.0.into_iter().take_while(|it| it.1 > 0.0).enumerate() {
            let Some(sorting) = &mut sorting else {
                row.label(RichText::new(heading).weak());
                continue;
            };
            let is_sorted = sorting.column == Some(column);
            let arrow = if !is_sorted {
                ""
            } else if sorting.is_descending {
                icons::DOWN
            } else {
                icons::UP
            };
            let button = Button::new(RichText::new(format!("{heading} {arrow}")).weak())
                .right_text("")
                .frame_when_inactive(false);
            let response = row.control(&format!("Sort by {heading}"), |ui| {
                ui.add(button.min_size(ui.available_size()))
            });
            if response.on_hover_text("Sort by this column").clicked() {
                **sorting = Sorting {
                    column: Some(column),
                    is_descending: is_sorted && !sorting.is_descending,
                };
            }
        }
    }

    /// Only those in view are filled.
    pub fn rows(&self, ui: &mut Ui, count: usize, mut fill: impl FnMut(usize, &mut Row<'_>)) {
        ScrollArea::vertical().id_salt(self.0[0].0).auto_shrink(false).show_rows(
            ui,
            ROW_HEIGHT,
            count,
            |ui, shown| {
                shown.for_each(|index| _ = ui.push_id(index, |ui| fill(index, &mut self.row(ui))));
            },
        );
    }

    fn row<'b>(&self, ui: &'b mut Ui) -> Row<'b> {
        let (_, rest) = ui.allocate_space(vec2(self.widths().iter().sum(), ROW_HEIGHT));
        Row { ui, rest, widths: Vec::from(self.widths()).into_iter() }
    }
}

impl Row<'_> {
    fn cell(&mut self) -> Ui {
        let area = self.rest.with_max_x(self.rest.min.x + self.widths.next().unwrap_or_default());
        self.rest.min.x = area.max.x;
        let builder = egui::UiBuilder::new()
            .id_salt(self.widths.len())
            .max_rect(area.with_max_x(area.max.x - GRID));
        self.ui.new_child(builder.layout(Layout::left_to_right(Align::Center)))
    }

    fn label(&mut self, text: RichText) {
        let mut cell = self.cell();
        cell.add_space(2.0 * GRID);
        cell.add(egui::Label::new(text).truncate());
    }

    pub fn text(&mut self, text: &str) {
        self.label(text.replace('\n', " ").into());
    }

    pub fn control(&mut self, name: &str, add: impl FnOnce(&mut Ui) -> Response) -> Response {
        add(&mut self.cell()).accessible_name(name)
    }

    /// A name. If it was clicked, returns whether that is to add to the selection.
    pub fn selectable(&mut self, name: &str, is_selected: bool) -> Option<bool> {
        let response = self.control(name, |ui| {
            ui.add(
                super::widgets::list_row(ui, name.replace('\n', " "))
                    .selected(is_selected)
                    .frame_when_inactive(is_selected),
            )
        });
        response
            .clicked()
            .then(|| self.ui.input(|input| input.modifiers.command || input.modifiers.shift))
    }
}

//! The options that say how names are fitted, and those of single layers.

use std::path::PathBuf;

use clap::ValueEnum;

use super::idle;
use crate::cli::options::number_in;
use crate::data::{Reading, Records};
use crate::error::{Diagnostic, Result};
use crate::project::{
    FONT_SIZES_PT, Fallback, Filter, LabelSettings, Layer, Look, Obstacle, Project, Test, Treatment,
};
use crate::words::{folded, listed, quoted};

pub const SETTINGS: &str = "\
Settings for --set LAYER.KEY=VALUE, where LAYER is part of a layer's name, or * for all:
  text=COLUMN|none      short=COLUMN|none     priority=COLUMN|none
  filter=COLUMN(=|!=|~|>=|<=)VALUE, which may be repeated
  nature=subject|surroundings|water|sea|borders, which resets the settings below
  fill=#RRGGBB          line=#RRGGBB          line-width=PT
  fill-by=COLUMN|none   legend=yes|no         tier=1..8|auto
  font=NAME             size=PT               color=#RRGGBB         halo=PT
  symbol=NAME           symbol-size=PT        symbol-color=#RRGGBB
  capitals=yes|no       spacing=EM            curved=yes|no         repeat=MM|none
  obstacle=none|1..20|hard                    solid=yes|no          divides=yes|no
  fit=LIST|none         join=yes|no";

#[derive(clap::Args)]
#[command(next_help_heading = "Lettering")]
pub struct LetteringOptions {
    /// What to try, in order, when a name does not fit: any of slide, stack, wrap, shrink, overrun,
    /// abbreviate, leader and number, or none [default: all of them, in that order]
    #[arg(long, value_name = "LIST", value_parser = fallbacks)]
    fit: Option<std::vec::Vec<Fallback>>,
    /// No name shrinks below this [default: four fifths of the font size, and at least 5]
    #[arg(long, value_name = "PT", value_parser = number_in(FONT_SIZES_PT))]
    min_font_size: Option<f64>,
    /// A table whose first two columns are words or names, and their short forms
    #[arg(long, value_name = "FILE")]
    pub abbreviations: Option<PathBuf>,
    /// Of two labels with one name that are closer than this, leave one out
    #[arg(long, value_name = "MM", value_parser = number_in(LabelSettings::DUPLICATES_MM))]
    remove_duplicates: Option<f64>,
    /// A setting of some layers, as listed below. May be repeated
    #[arg(long, value_name = "LAYER.KEY=VALUE")]
    set: Vec<String>,
}

type Parsed<T> = std::result::Result<T, String>;

fn named<T: ValueEnum>(text: &str) -> Parsed<T> {
    let names = || {
        T::value_variants()
            .iter()
            .filter_map(T::to_possible_value)
            .map(|it| it.get_name().to_owned())
            .collect::<Vec<_>>()
    };
    T::from_str(text.trim(), true).map_err(|_| format!("expected one of {}", names().join(", ")))
}

fn fallbacks(text: &str) -> Parsed<Vec<Fallback>> {
    let list =
        text.split(',').filter(|_| text != "none").map(named).collect::<Parsed<Vec<Fallback>>>()?;
    let is_repeated = (0..list.len()).any(|index| list[..index].contains(&list[index]));
    if is_repeated { Err("each fallback may be named once".into()) } else { Ok(list) }
}

impl LetteringOptions {
    pub fn read_abbreviations(&self, project: &mut Project) -> Result<()> {
        let Some(path) = &self.abbreviations else { return Ok(()) };
        // A heading such as "name" abbreviates nothing, and a table without one loses no row.
        let table =
            Records::read(path, &Reading::default(), false)?.table.with_headings_as_record();
        let row = |record| match [0, 1].map(|column| table.text(record, column)) {
            ["", _] | [_, ""] => Err(Diagnostic::new("expected a word and its short form")
                .at(table.place(record))
                .in_file(path.display())),
            cells => Ok(cells.map(String::from)),
        };
        project.labels.abbreviations = (0..table.record_count()).map(row).collect::<Result<_>>()?;
        Ok(())
    }

    /// Returns a warning for each option that has no effect.
    pub fn apply(&self, project: &mut Project) -> Result<Vec<Diagnostic>> {
        let labels = &mut project.labels;
        labels.smallest_size_pt = self.min_font_size.or(labels.smallest_size_pt);
        labels.duplicates_mm = self.remove_duplicates.or(labels.duplicates_mm);
        if let Some(fit) = &self.fit {
            for layer in &mut project.layers {
                layer.treatment.fallbacks.clone_from(fit);
            }
        }
        let mut changed = Vec::new();
        for text in &self.set {
            let fault = |cause| Diagnostic::new(format!("--set {text}: {cause}"));
            changed.push(set_on_layers(project, text).map_err(fault)?);
        }

        let mut warnings = Vec::new();
        for (text, (key, layers)) in self.set.iter().zip(changed) {
            let causes: Option<Vec<_>> =
                layers.iter().map(|&layer| idle::setting(&project.layers[layer], key)).collect();
            if let Some(cause) = causes.and_then(|causes| causes.into_iter().next_back()) {
                warnings.push(idle::warning(&format!("--set {text}"), cause));
            }
        }
        let tries = |step| {
            project.layers.iter().any(|layer| {
                layer.text_column.is_some() && layer.treatment.fallbacks.contains(&step)
            })
        };
        if self.min_font_size.is_some() && !tries(Fallback::Shrink) {
            warnings.push(idle::warning("--min-font-size", "no layer may shrink its names"));
        }
        if self.abbreviations.is_some()
            && !(tries(Fallback::Abbreviate) && idle::abbreviates_any(project))
        {
            warnings.push(idle::warning(
                "--abbreviations",
                "no name that may be abbreviated has any of its words",
            ));
        }
        Ok(warnings)
    }
}

/// Returns the setting's key, and the layers that it was made on.
fn set_on_layers<'a>(project: &mut Project, text: &'a str) -> Parsed<(&'a str, Vec<usize>)> {
    let parts =
        text.split_once('=').and_then(|(path, value)| Some((path.rsplit_once('.')?, value)));
    let ((wanted, key), value) = parts.ok_or("expected LAYER.KEY=VALUE")?;
    let (wanted, names): (_, Vec<_>) = (
        folded(&wanted.replace('_', " ")),
        project.layers.iter().map(|it| quoted(&it.name)).collect(),
    );
    let is_exact = project.layers.iter().any(|it| folded(&it.name) == wanted);
    let is_meant = |it: &Layer| {
        wanted == "*"
            || if is_exact {
                folded(&it.name) == wanted
            } else {
                folded(&it.name).contains(&wanted)
            }
    };
    let meant: Vec<usize> =
        (0..project.layers.len()).filter(|&index| is_meant(&project.layers[index])).collect();
    if meant.is_empty() {
        return Err(format!("there is no such layer; they are {}", listed(&names, 12)));
    }
    for &index in &meant {
        set(&mut project.layers[index], key, value)?;
    }
    Ok((key, meant))
}

fn set(layer: &mut Layer, key: &str, value: &str) -> Parsed<()> {
    let (table, treatment, look) = (&layer.data.table, &mut layer.treatment, &mut layer.look);
    let column = |name: &str| {
        table.required_column(name).map_err(|it| it.in_file(&layer.data.source).to_string())
    };
    let unless_none = || Some(value).filter(|it| !["none", "auto"].contains(it));
    let (number, color) =
        (|range| number_in(range)(value), || value.parse().map(Some).map_err(String::from));
    let is_on = || {
        [("yes", true), ("no", false)]
            .into_iter()
            .find(|it| it.0 == value)
            .map(|it| it.1)
            .ok_or("expected yes or no")
    };
    match key {
        "text" => layer.text_column = unless_none().map(column).transpose()?,
        "short" => layer.short_column = unless_none().map(column).transpose()?,
        "priority" => layer.priority_column = unless_none().map(column).transpose()?,
        "fill-by" => layer.fill_column = unless_none().map(column).transpose()?,
        "filter" => {
            let tests = [
                (">=", Test::AtLeast),
                ("<=", Test::AtMost),
                ("!=", Test::IsNot),
                ("=", Test::Is),
                ("~", Test::Contains),
            ];
            let found =
                tests.into_iter().find_map(|(sign, test)| Some((value.split_once(sign)?, test)));
            let ((name, value), test) = found.ok_or("expected a test such as population>=5000")?;
            layer.filters.push(Filter { column: column(name)?, test, value: value.into() });
        }
        "nature" => layer.set_nature(named(value)?),
        "fill" => treatment.fill = color()?,
        "line" => treatment.stroke = color()?,
        "line-width" => treatment.stroke_width_pt = Some(number(Treatment::STROKE_WIDTHS_PT)?),
        "legend" => treatment.is_in_legend = is_on()?,
        "tier" => {
            treatment.tier =
                unless_none().map(|_| number(1.0..=8.0)).transpose()?.map(|it| it as u8 - 1)
        }
        "font" => look.font = Some(named(value)?),
        "size" => look.size_pt = Some(number(FONT_SIZES_PT)?),
        "color" => look.color = color()?,
        "halo" => look.halo_pt = Some(number(Look::HALOS_PT)?),
        "symbol" => look.symbol = Some(named(value)?),
        "symbol-size" => look.symbol_size_pt = Some(number(Look::SYMBOL_SIZES_PT)?),
        "symbol-color" => look.symbol_color = color()?,
        "capitals" => treatment.capitals = is_on()?,
        "spacing" => treatment.letter_spacing_em = number(Treatment::LETTER_SPACINGS_EM)?,
        "curved" => treatment.is_curved = is_on()?,
        "join" => treatment.joins_gaps = is_on()?,
        "repeat" => {
            treatment.repeat_mm =
                unless_none().map(|_| number(Treatment::REPEATS_MM)).transpose()?
        }
        "obstacle" if value == "none" => treatment.obstacle = Obstacle::Ignored,
        "obstacle" if value == "hard" => treatment.obstacle = Obstacle::Hard,
        "obstacle" => {
            let weight = value.parse().ok().filter(|it| Obstacle::WEIGHTS.contains(it));
            treatment.obstacle =
                Obstacle::Weighted(weight.ok_or("expected none, hard, or a weight from 1 to 20")?);
        }
        "solid" => treatment.is_solid = is_on()?,
        "divides" => treatment.divides = is_on()?,
        "fit" => treatment.fallbacks = fallbacks(value)?,
        _ => return Err(format!("there is no setting {}; --help lists them", quoted(key))),
    }
    Ok(())
}

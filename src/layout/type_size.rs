//! Choosing the font size of a map: as large as still names nearly everything.
//!
//! Each size is scored by what it gains in legibility, less the share of the names that then need a
//! fallback. For points that share comes from a greedy labeling, and for areas and lines from
//! whether the name has room in or along its feature.

use kurbo::Point;
use rayon::prelude::*;

use super::areas::{AreaClasses, Home, ink_size};
use super::feature::Feature;
use super::forms::{Form, Wording};
use super::{MapSheet, TierStyle};
use crate::label::{LabelBox, Place, first_fit};
use crate::project::{Fallback, MIN_PRINT_SIZE_PT, Names, Nature, PlaceKey};
use crate::text::Shaper;

/// Each size, with the share of the names that it is worth sending to a fallback. The steps count most
/// near the limit of legibility.
const SIZES_PT: [(f64, f64); 10] = [
    (MIN_PRINT_SIZE_PT, 0.0),
    (5.5, 0.07),
    (6.0, 0.13),
    (6.5, 0.17),
    (7.0, 0.2),
    (8.0, 0.25),
    (9.0, 0.28),
    (10.0, 0.29),
    (11.0, 0.295),
    (12.0, 0.3),
];
/// The largest size on A4 and on smaller pages. It grows with the page.
const LARGEST_ON_A4_PT: f64 = 9.0;
/// Where most points go unnamed at any size, smaller type would only make a grey carpet.
pub const OVERCROWDED_SIZE_PT: f64 = 6.5;
const OVERCROWDED_FROM: usize = 150;
/// Names that are longer on average would bury such a map even at that size.
const LONG_NAME_EM: f64 = 12.0;
const FEW_NAMES: usize = 40;
const MAX_TRIAL_POINTS: usize = 6_000;
/// A layer is judged by so many of its areas, each at so many of its samples.
const SAMPLED_AREAS: usize = 300;
const SAMPLED_CENTRES: usize = 40;

/// `points` are the features of the map's points, with their names shaped.
pub fn choose(sheet: &MapSheet, points: &[Feature]) -> f64 {
    let texts = points.iter().filter_map(|feature| feature.text.as_ref());
    let widths_em: Vec<f64> =
        texts.map(|text| text.advance_em * text.lines.len().max(1) as f64).collect();
    let point_count = widths_em.len();
    let are_long = widths_em.iter().sum::<f64>() > LONG_NAME_EM * point_count as f64;
    let overcrowded_pt = if are_long { MIN_PRINT_SIZE_PT } else { OVERCROWDED_SIZE_PT };
    if point_count > MAX_TRIAL_POINTS {
        return overcrowded_pt;
    }
    let largest_pt = LARGEST_ON_A4_PT * sheet.frame.furniture_unit_pt.max(1.0);
    let sizes_pt: Vec<f64> = SIZES_PT
        .iter()
        .map(|&(size_pt, _)| size_pt)
        .filter(|&size_pt| size_pt <= largest_pt)
        .collect();
    let mut named = vec![named_points(sheet, points, sizes_pt[0])];
    if point_count >= OVERCROWDED_FROM && 2 * named[0] < point_count {
        return overcrowded_pt;
    }
    named.par_extend(sizes_pt[1..].par_iter().map(|&size_pt| named_points(sheet, points, size_pt)));
    let (fitting, shape_count) = fitting_shapes(sheet, &sizes_pt, point_count > 0);

    let score = |&index: &usize| {
        let unnamed = 1.0 - named[index] as f64 / point_count.max(1) as f64;
        // A few points can all be led out, but among many, each further one is harder to find room for.
        let point_loss =
            if point_count > FEW_NAMES { unnamed + 2.0 * unnamed.powi(2) } else { unnamed };
        // Shapes that are too small at any size tell nothing about which is best.
        let shape_loss = if fitting[0] > 0.0 {
            1.0 - fitting[index] / fitting[0]
        } else {
            sizes_pt[index] / sizes_pt[0]
        };
        let loss = (point_count as f64 * point_loss + shape_count * shape_loss)
            / (point_count as f64 + shape_count).max(1.0);
        SIZES_PT[index].1 - loss
    };
    (0..sizes_pt.len())
        .max_by(|a, b| score(a).total_cmp(&score(b)))
        .map_or(sizes_pt[0], |best| sizes_pt[best])
}

/// How many names of lines and areas fit at each size, and how many there are. Beside points, only
/// the subject counts.
fn fitting_shapes(sheet: &MapSheet, sizes_pt: &[f64], has_points: bool) -> (Vec<f64>, f64) {
    let mut fitting = vec![0.0; sizes_pt.len()];
    let mut total = 0.0;
    for (index, layer) in sheet.project.layers.iter().enumerate() {
        if layer.text_column.is_none() || (has_points && layer.treatment.nature != Nature::Subject)
        {
            continue;
        }
        let names = Names::new(layer, &sheet.project.labels);
        let shapes = areas(sheet, index, &names, sizes_pt)
            .into_iter()
            .chain(lines(sheet, index, &names, sizes_pt));
        for (weight, size_count) in shapes {
            total += weight;
            for count in &mut fitting[..size_count] {
                *count += weight;
            }
        }
    }
    // A few areas that fit nowhere are named outside, at any size.
    let is_hopeless = fitting[0] == 0.0 && total <= FEW_NAMES as f64;
    (fitting, if is_hopeless { 0.0 } else { total })
}

fn named_points(sheet: &MapSheet, points: &[Feature], font_size_pt: f64) -> usize {
    if !sheet.tiers.has_point_names || points.len() > 4 * MAX_TRIAL_POINTS {
        return 0;
    }
    let at_size = |feature: &Feature| {
        let style = sheet.point_style(feature, font_size_pt);
        Place {
            label_size: feature.text.as_ref().map(|text| style.label_size_pt(text)),
            symbol_radius: style.symbol_radius_pt,
            line_height: None,
            ..feature.place.clone()
        }
    };
    let places: Vec<Place> = points.iter().map(at_size).collect();
    first_fit(&places, &sheet.rules(&[])).iter().flatten().count()
}

/// For each sampled area, how many it stands for, and at how many of the sizes its name fits level.
fn areas(sheet: &MapSheet, index: usize, names: &Names<'_>, sizes_pt: &[f64]) -> Vec<(f64, usize)> {
    let layer = &sheet.project.layers[index];
    let regions = sheet.named_regions(index, names, sizes_pt[0]);
    let classes: Vec<AreaClasses> =
        sizes_pt.iter().map(|&size_pt| AreaClasses::new(sheet, layer, &regions, size_pt)).collect();
    let stride = regions.len().div_ceil(SAMPLED_AREAS).max(1);
    let max_lines = if layer.treatment.fallbacks.contains(&Fallback::Wrap) { 3 } else { 1 };
    let sampled = regions.par_iter().step_by(stride).map_init(Shaper::default, |shaper, region| {
        let point = PlaceKey::point_of_shape(region.record, 0);
        let style = sheet.shape_style(layer, point, sizes_pt[0]);
        let plain = Wording::plain(&names.of(point, style.capitals)?, &style);
        let wrapped: Vec<Wording> =
            (2..=max_lines).filter_map(|count| plain.wrapped(count)).collect();
        let forms: Vec<Form> = [&plain]
            .into_iter()
            .chain(&wrapped)
            .map(|wording| wording.form(&style, shaper))
            .collect();
        let home = Home::new(sheet, index, region);
        let fits = |classes: &&AreaClasses| {
            let size_pt = classes.sizes_pt(region)[0];
            forms.iter().any(|form| fits_inside(&home, &Form { size_pt, ..form.clone() }, &style))
        };
        Some((stride as f64, classes.iter().take_while(fits).count()))
    });
    sampled.flatten_iter().collect()
}

fn fits_inside(home: &Home<'_>, form: &Form, style: &TierStyle) -> bool {
    let ink = ink_size(form, style);
    let samples = &home.region.samples;
    let mut centres =
        samples.iter().step_by(samples.len() / (2 * SAMPLED_CENTRES) + 1).take(SAMPLED_CENTRES);
    centres.any(|sample| {
        home.holds(&LabelBox::around(sample.point, ink, 0.0), form.line_height_pt(style))
    })
}

/// The same for the names of lines, each of which needs as much length as it has itself.
fn lines(sheet: &MapSheet, index: usize, names: &Names<'_>, sizes_pt: &[f64]) -> Vec<(f64, usize)> {
    let layer = &sheet.project.layers[index];
    let length_pt =
        |piece: &Vec<Point>| piece.windows(2).map(|ends| ends[0].distance(ends[1])).sum::<f64>();
    let fitting = sheet.line_pieces(index).into_par_iter().map_init(
        Shaper::default,
        |shaper, (record, pieces)| {
            let point = PlaceKey::point_of_shape(record, 1);
            let style = sheet.shape_style(layer, point, sizes_pt[0]);
            let width_em = Wording::plain(&names.of(point, style.capitals)?, &style)
                .form(&style, shaper)
                .text
                .advance_em;
            let room_pt: f64 = pieces.iter().map(length_pt).sum();
            Some((
                1.0,
                sizes_pt.iter().take_while(|&size_pt| size_pt * width_em <= room_pt).count(),
            ))
        },
    );
    fitting.flatten_iter().collect()
}

//! A project's features, projected and with their names measured, as a problem.

use std::ops::Range;
use std::sync::Arc;

use geo::Coord;
use kurbo::{Point, Rect};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::fitter::Fitter;
use super::forms::{Fitted, Form, Wording};
use super::obstacles::Obstacles;
use super::{
    Entry, Frame, Ground, Layout, Panel, Sheet, TierStyle, furniture, namesakes, warnings,
};
use crate::error::{Diagnostic, Result};
use crate::label::{FIRST_SPOT, Place, Problem, Rules, Symbols, Tiers};
use crate::project::{Edit, Layer, Look, Obstacle, PlaceKey, Placement, Project};
use crate::text::{ShapedText, Shaper};

/// Where a point goes that the projection cannot show.
pub(super) const OFF_THE_PAGE: Point = Point::new(-1e6, -1e6);

/// With more, keeping the points for the next layout would cost too much memory.
const MOST_KEPT_POINTS: usize = 20_000;

/// What drawing a map needs besides the problem.
pub struct MapSheet {
    pub project: Project,
    pub frame: Frame,
    pub ground: Arc<Ground>,
    pub tiers: Tiers,
    pub panels: Vec<Panel>,
    /// For each layer, the indices of its places.
    pub places_of_layer: Vec<Range<usize>>,
    /// For each place.
    pub styles: Vec<TierStyle>,
    texts: Vec<Option<Arc<ShapedText>>>,
    /// By place, for each of its spots.
    forms: FxHashMap<usize, Arc<[Form]>>,
    pinned_forms: FxHashMap<usize, Form>,
    /// For each layer, its lines and areas before any pin, which the next layout may take over.
    shapes: Arc<Vec<Vec<Feature>>>,
    /// Likewise its points, if they are few, and which of their symbols are drawn.
    kept_points: Option<Arc<(Vec<Vec<Feature>>, Symbols)>>,
}

/// A point's number, position and priority.
type Given = (usize, Coord, Option<f64>);

/// A place in the making.
#[derive(Clone)]
pub(super) struct Feature {
    pub place: Place,
    pub entry: Entry,
    pub style: TierStyle,
    pub text: Option<Arc<ShapedText>>,
    pub forms: Option<Arc<[Form]>>,
    /// Of an area.
    pub extent: Option<Rect>,
}

impl Feature {
    pub fn new(
        layer: &Layer,
        point: usize,
        source: Coord,
        place: Place,
        style: TierStyle,
        shaper: &mut Shaper,
    ) -> Self {
        let name = layer.name_of(point);
        let text = Some(Wording::plain(name, &style).form(&style, 0.0, shaper).text)
            .filter(|it| it.advance_em > 0.0);
        let place = Place { label_size: text.as_ref().map(|it| style.label_size_pt(it)), ..place };
        let entry =
            Entry { name: name.to_owned(), source, key: PlaceKey { layer: layer.id, point } };
        Self { place, entry, style, text, forms: None, extent: None }
    }

    pub fn take(&mut self, Fitted { spots, forms, makeshifts }: Fitted) {
        (self.place.spots, self.forms) = (Some(spots), Some(forms));
        self.place.makeshifts |= makeshifts;
    }

    pub fn plain_form(&self) -> Option<Form> {
        Some(Form { text: self.text.clone()?, size_pt: self.style.font_size_pt, baseline: None })
    }

    pub fn is_line(&self) -> bool {
        PlaceKey::shape_of(self.entry.key.point).is_some_and(|it| it.1 > 0)
    }
}

impl Layout {
    pub fn of_map(project: &Project) -> Result<Self> {
        Self::of_map_after(project, None)
    }

    /// Takes over from an earlier sheet whatever still holds.
    pub fn of_map_after(project: &Project, earlier: Option<&MapSheet>) -> Result<Self> {
        let mut sheet = MapSheet::bare(project, earlier)?;
        let points =
            project.layers.iter().map(|layer| sheet.points(layer)).collect::<Result<Vec<_>>>()?;
        sheet.tiers = Tiers::new(points.iter().flatten().filter_map(|it| it.2));
        sheet.panels = furniture::arrange(&sheet, &project.framing.title, &sheet.legend());
        let is_alike = |it: &&MapSheet| {
            Arc::ptr_eq(&it.ground, &sheet.ground) && unpinned(&it.project) == unpinned(project)
        };
        let (layers, symbols) = match earlier
            .filter(is_alike)
            .and_then(|it| Some((it.kept_points.clone()?, it.shapes.clone())))
        {
            Some((points, shapes)) => {
                sheet.shapes = shapes;
                (**sheet.kept_points.insert(points)).clone()
            }
            None => sheet.features(points, earlier),
        };
        let rules = Rules { symbols, ..sheet.rules(&sheet.panels) };

        let (mut features, mut warnings) = (Vec::new(), Vec::new());
        for ((layer, points), shapes) in
            project.layers.iter().zip(layers).zip(sheet.shapes.clone().iter())
        {
            let first = features.len();
            features.extend(points.into_iter().chain(shapes.iter().cloned()));
            warnings.extend(warnings::of_layer(layer, &features[first..]));
            (first..)
                .zip(&mut features[first..])
                .for_each(|(index, feature)| sheet.pin(layer, index, feature));
            sheet.places_of_layer.push(first..features.len());
        }
        if features.is_empty() && project.framing.extent.is_some() {
            warnings.push(
                Diagnostic::new("nothing with a name is within the map's extent")
                    .hint("It is west, south, east and north"),
            );
        }
        namesakes::mark(&mut features, project);
        let (mut places, mut entries) =
            (Vec::with_capacity(features.len()), Vec::with_capacity(features.len()));
        for (index, Feature { place, entry, style, text, forms, .. }) in
            features.into_iter().enumerate()
        {
            places.push(place);
            entries.push(entry);
            sheet.styles.push(style);
            sheet.texts.push(text);
            sheet.forms.extend(forms.map(|it| (index, it)));
        }
        Ok(Self {
            problem: Problem::new(places, rules),
            entries,
            sheet: Sheet::Map(Box::new(sheet)),
            warnings,
        })
    }
}

impl MapSheet {
    /// With no places or furniture on it.
    pub fn bare(project: &Project, earlier: Option<&Self>) -> Result<Self> {
        let (frame, layers) = (Frame::fit(project)?, &project.layers);
        let has_same_ground = |it: &&Self| {
            it.frame == frame
                && it.project.layers.len() == layers.len()
                && it.project.layers.iter().zip(layers).all(|(a, b)| a.has_shapes_of(b))
        };
        let ground = earlier
            .filter(has_same_ground)
            .map_or_else(|| Arc::new(Ground::new(&frame, layers)), |it| it.ground.clone());
        let (
            tiers,
            panels,
            places_of_layer,
            styles,
            texts,
            forms,
            pinned_forms,
            shapes,
            kept_points,
        ) = Default::default();
        Ok(Self {
            project: project.clone(),
            frame,
            ground,
            tiers,
            panels,
            places_of_layer,
            styles,
            texts,
            forms,
            pinned_forms,
            shapes,
            kept_points,
        })
    }

    /// The project's kept-out areas come before those of the furniture.
    pub fn rules(&self, panels: &[Panel]) -> Rules {
        let polygon = |points: &mut dyn Iterator<Item = Point>| {
            geo::Polygon::new(points.map(|at| (at.x, at.y)).collect(), Vec::new())
        };
        let areas = self.project.keep_out.iter().map(|area| {
            polygon(&mut area.iter().filter_map(|&at| self.frame.page_point(at.into())))
        });
        let furniture = panels.iter().filter(|it| it.is_on_map).map(|it| it.bounds.inset(1.0));
        let settings = &self.project.labels;
        Rules {
            positions: settings.positions,
            symbols: settings.symbols.unwrap_or(Symbols::All),
            frame: self.frame.edge(),
            keep_out: areas
                .chain(
                    furniture.map(|it| geo::Rect::new((it.x0, it.y0), (it.x1, it.y1)).to_polygon()),
                )
                .collect(),
            objective: settings.objective.clone(),
        }
    }

    pub fn style(&self, tier: usize, look: Look) -> TierStyle {
        TierStyle::shared(&self.project, tier, self.tiers.count(), look)
    }

    /// What is drawn at a position, or with none at the place's pin.
    pub fn form(&self, place: usize, position: Option<u8>) -> Option<Form> {
        match position.map(|it| it.checked_sub(FIRST_SPOT)) {
            None => self.pinned_forms.get(&place).cloned(),
            Some(Some(spot)) => self.forms.get(&place)?.get(usize::from(spot)).cloned(),
            Some(None) => Some(Form {
                text: self.texts[place].clone()?,
                size_pt: self.styles[place].font_size_pt,
                baseline: None,
            }),
        }
    }

    /// Those that the user has left outside the frame are not among them.
    fn points(&self, layer: &Layer) -> Result<Vec<Given>> {
        let column = layer.priority_column.filter(|_| layer.visible);
        let priorities = layer
            .data
            .table
            .amounts_or_none(column)
            .map_err(|error| error.in_file(&layer.data.source))?;
        let is_framed =
            self.project.framing.view.is_some() || self.project.framing.extent.is_some();
        let is_shown = |it: &(usize, Coord)| {
            !is_framed
                || self.frame.page_point(it.1).is_some_and(|at| self.frame.map_pt.contains(at))
        };
        let points = layer.shown_points().into_iter().filter(is_shown);
        Ok(points
            .map(|(point, at)| (point, at, layer.record_of(point).and_then(|it| priorities[it])))
            .collect())
    }

    fn point_feature(
        &self,
        layer: &Layer,
        (point, at, priority): Given,
        shaper: &mut Shaper,
    ) -> Feature {
        let (tier, own_look) = (
            self.tiers.tier_of(priority),
            layer.edits.get(&point).map(|it| it.look).unwrap_or_default(),
        );
        let style = self
            .style(tier.into(), layer.shared_look(point))
            .lettered(&layer.treatment)
            .with(own_look);
        let on_page = self.frame.page_point(at).unwrap_or(OFF_THE_PAGE);
        let is_under_furniture =
            self.panels.iter().any(|it| it.is_on_map && it.bounds.contains(on_page));
        let place = Place {
            tier,
            priority: priority.unwrap_or(f64::MIN),
            // A nameless symbol that has a weight may be covered at that price.
            has_symbol: layer.text_column.is_some()
                || !matches!(layer.treatment.obstacle, Obstacle::Weighted(_)),
            closed: if is_under_furniture { u64::MAX } else { 0 },
            ..Place::new(on_page, None, style.symbol_radius_pt)
        };
        Feature::new(layer, point, at, place, style, shaper)
    }

    /// Each layer's points before any pin, and which symbols are drawn. It keeps the lines and areas.
    fn features(
        &mut self,
        points: Vec<Vec<Given>>,
        earlier: Option<&Self>,
    ) -> (Vec<Vec<Feature>>, Symbols) {
        let of_layer = |(layer, points): (&Layer, Vec<_>)| -> Vec<Feature> {
            points
                .into_par_iter()
                .map_init(Shaper::default, |shaper, point| self.point_feature(layer, point, shaper))
                .collect()
        };
        // The tree of edges takes one thread, so it is built while the names are shaped.
        let shape_all = || self.project.layers.iter().zip(points).map(of_layer).collect();
        let (_, mut layers): (_, Vec<Vec<Feature>>) =
            rayon::join(|| self.ground.edges(), shape_all);
        let symbols = self.project.labels.symbols.unwrap_or_else(|| {
            let plain: Vec<Place> = layers.iter().flatten().map(|it| it.place.clone()).collect();
            if Problem::is_crowded(&plain, &self.rules(&self.panels)) {
                Symbols::Labeled
            } else {
                Symbols::All
            }
        });
        self.shapes = self.fit(&mut layers, symbols, earlier);
        let count: usize = layers.iter().map(Vec::len).sum();
        self.kept_points = (count <= MOST_KEPT_POINTS).then(|| Arc::new((layers.clone(), symbols)));
        (layers, symbols)
    }

    /// Prices the points' positions, and returns the lines and areas with theirs.
    fn fit(
        &self,
        layers: &mut [Vec<Feature>],
        symbols: Symbols,
        earlier: Option<&Self>,
    ) -> Arc<Vec<Vec<Feature>>> {
        let points = layers
            .iter()
            .enumerate()
            .flat_map(|(layer, points)| points.iter().map(move |it| (layer, &it.place)));
        let (project, obstacles) =
            (&self.project, &Obstacles::new(&self.ground, &self.project.layers, points));
        let has_work = |&(layer, _): &(usize, _)| {
            !obstacles.is_empty() || !project.layers[layer].treatment.fallbacks.is_empty()
        };
        for (layer, points) in layers.iter_mut().enumerate().filter(has_work) {
            points.par_iter_mut().for_each_init(Shaper::default, |shaper, feature| {
                let is_important = usize::from(feature.place.tier) < self.tiers.count() / 2;
                let mut fitter = Fitter {
                    project,
                    obstacles,
                    layer,
                    name: &feature.entry.name,
                    style: &feature.style,
                    shaper,
                };
                let fitted = fitter.fit_point(
                    &mut feature.place,
                    is_important,
                    !is_important && symbols == Symbols::Labeled,
                );
                fitted.into_iter().for_each(|it| feature.take(it));
            });
        }
        let is_alike = |it: &&Self| {
            Arc::ptr_eq(&it.ground, &self.ground)
                && it.tiers == self.tiers
                && shape_inputs(&it.project) == shape_inputs(project)
        };
        let fit_all = || {
            (0..layers.len())
                .into_par_iter()
                .map(|layer| self.shape_features(layer, obstacles))
                .collect()
        };
        earlier.filter(is_alike).map_or_else(|| Arc::new(fit_all()), |it| it.shapes.clone())
    }

    fn pin(&mut self, layer: &Layer, index: usize, feature: &mut Feature) {
        let placement =
            layer.edits.get(&feature.entry.key.point).map(|it| it.placement).unwrap_or_default();
        if placement == Placement::Hidden {
            (feature.text, feature.place.label_size) = (None, None);
        } else if let Some((footprint, form)) = feature.pinned(placement) {
            feature.place.pin = Some(footprint);
            self.pinned_forms.insert(index, form);
        }
    }
}

fn unpinned(project: &Project) -> Project {
    let mut project = project.clone();
    for layer in &mut project.layers {
        layer.edits.retain(|_, edit| {
            edit.placement = Placement::Automatic;
            *edit != Edit::default()
        });
    }
    project
}

/// Of a project, what the positions of its lines' and areas' names depend on beside the ground.
fn shape_inputs(project: &Project) -> impl PartialEq {
    let Project { mut layers, labels, theme, .. } = unpinned(project);
    for layer in layers.iter_mut().filter(|it| it.treatment.obstacle == Obstacle::Ignored) {
        layer.edits.retain(|&point, _| point >= PlaceKey::FIRST_SHAPE);
    }
    (layers, labels, theme)
}

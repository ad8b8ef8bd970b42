//! A scene as PNG, drawn in bands so that a large page needs little memory.

use std::io::{self, Write};

use kurbo::Vec2;

use super::rasterize;
use crate::scene::Scene;

const LONGEST_SIDE_PX: f64 = 32_000.0;
const BAND_HEIGHT_PX: u16 = 1024;
const INCHES_PER_METRE: f64 = 1000.0 / 25.4;

pub fn write(out: &mut dyn Write, scene: &Scene, dpi: f64) -> io::Result<()> {
    let px_per_pt = dpi / 72.0;
    let size_px = (scene.page_pt * px_per_pt).round();
    if size_px.max_side() > LONGEST_SIDE_PX {
        let most = (LONGEST_SIDE_PX * 72.0 / scene.page_pt.max_side()).floor();
        return Err(io::Error::other(format!(
            "the picture would be too large; this page allows {most} dpi"
        )));
    }
    let (width, height) = (size_px.width as u16, size_px.height as u16);
    let mut encoder = png::Encoder::new(out, width.into(), height.into());
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    let density = (dpi * INCHES_PER_METRE).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: density,
        yppu: density,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer()?;
    for top in (0..height).step_by(BAND_HEIGHT_PX.into()) {
        let band = rasterize(
            scene,
            px_per_pt,
            Vec2::new(0.0, top.into()),
            [width, BAND_HEIGHT_PX.min(height - top)],
        );
        let opaque: Vec<[u8; 3]> =
            band.as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
        rows.write_all(opaque.as_flattened())?;
    }
    rows.finish()?;
    Ok(writer.finish()?)
}

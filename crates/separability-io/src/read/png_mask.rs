//! The set pixels of a PNG image: those that show, if some are transparent, and otherwise those that are not black.

use std::io::Cursor;

use png::{ColorType, Decoder, Transformations};
use separability::Note;

use super::ReadError;
use super::mask::Mask;

/// A search takes about 100 bytes for each pixel, and a few kilobytes of PNG can declare billions.
const MAX_PIXELS: u64 = 100_000_000;

pub(super) fn read(bytes: &[u8]) -> Result<Mask, ReadError> {
    let damaged = |cause| ReadError::damaged("PNG", cause);
    let mut decoder = Decoder::new(Cursor::new(bytes));
    // Palettes become colours, a transparent colour becomes a channel, and no sample is shorter than a byte.
    decoder.set_transformations(Transformations::EXPAND);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(ReadError::Unsuitable(format!(
            "the image has {width} by {height} pixels, and `mask` takes up to {MAX_PIXELS}; scale it down"
        )));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples = vec![0; reader.output_buffer_size().ok_or(ReadError::TooLarge)?];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;

    let sample_bytes = frame.bit_depth as usize / 8;
    let pixels = samples[..frame.buffer_size()].chunks_exact(frame.color_type.samples() * sample_bytes);
    let has_alpha = matches!(frame.color_type, ColorType::GrayscaleAlpha | ColorType::Rgba);
    let parts = pixels.map(|pixel| pixel.split_at(pixel.len() - usize::from(has_alpha) * sample_bytes));
    let is_zero = |samples: &[u8]| samples.iter().all(|&byte| byte == 0);
    let is_by_alpha = has_alpha && parts.clone().any(|(_, alpha)| is_zero(alpha));
    let deciding = parts.map(|(colour, alpha)| if is_by_alpha { alpha } else { colour });

    let mut levels = deciding.clone().filter(|samples| !is_zero(samples));
    let has_shades = levels.next().is_some_and(|first| levels.any(|other| other != first));
    let note = (has_shades || is_by_alpha).then(|| {
        let unset = if is_by_alpha { "wholly transparent" } else { "pure black" };
        Note::new("mask_from_image", format!("every pixel that is not {unset} counts as set"))
    });
    Ok(Mask::new(
        frame.width as usize,
        deciding.map(|samples| !is_zero(samples)).collect(),
        Vec::from_iter(note),
    ))
}

#[cfg(test)]
mod tests {
    use png::{BitDepth, ColorType, Encoder};

    use crate::read::{Format, ReadError, Request, Table, Task};

    fn image(colour: ColorType, depth: BitDepth, samples: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = Encoder::new(&mut bytes, 2, 2);
        encoder.set_color(colour);
        encoder.set_depth(depth);
        encoder.write_header().unwrap().write_image_data(samples).unwrap();
        bytes
    }

    fn pixels(image: &[u8]) -> Result<String, ReadError> {
        let table = Table::from_reader(image, &Format::new().mask(true), &Request::new(Task::Rect))?;
        let mut rows = Vec::new();
        table.write_rows([None; 4], &mut rows)?;
        Ok(String::from_utf8(rows).unwrap().lines().skip(1).filter_map(|row| row.split(',').nth(2)).collect())
    }

    #[test]
    fn a_pixel_is_set_unless_it_is_transparent_or_else_black() {
        let images = [
            image(ColorType::Grayscale, BitDepth::One, &[0b0100_0000, 0b1100_0000]),
            image(ColorType::Grayscale, BitDepth::Sixteen, &[0, 0, 0, 1, 1, 0, 255, 255]),
            image(ColorType::Rgb, BitDepth::Eight, &[0, 0, 0, 0, 0, 1, 9, 0, 0, 255, 255, 255]),
            image(ColorType::GrayscaleAlpha, BitDepth::Eight, &[0, 255, 1, 255, 9, 255, 255, 255]),
            image(ColorType::GrayscaleAlpha, BitDepth::Eight, &[255, 0, 0, 255, 0, 1, 255, 255]),
        ];
        images.iter().for_each(|image| assert_eq!(pixels(image).unwrap(), "0111"));
    }

    #[test]
    fn an_image_that_is_cut_short_is_refused() {
        let whole = image(ColorType::Grayscale, BitDepth::Eight, &[0, 1, 2, 3]);
        assert!(matches!(pixels(&whole[..45]), Err(ReadError::Damaged { .. })));
    }
}

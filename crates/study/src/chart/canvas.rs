//! Lines, markers and text, at positions in pixels from the top left.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use stockfront_model::text::printable;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::series::{Fill, Point};

/// Plotters draws at whole coordinates only, so curves are smooth only if a pixel has many of them.
const UNITS_PER_PIXEL: f64 = 10.0;
/// Plotters divides a font's size by this.
const FONT_SCALE: f64 = 1.24;
/// The width of an average character in font sizes, on the safe side: the viewer chooses the font.
const CHARACTER_WIDTH: f64 = 0.6;
const FONT: &str = "Helvetica, Arial, sans-serif";
const LINE_WIDTH: f64 = 1.8;
const MARKER_RADIUS: f64 = 3.8;

pub(super) const INK: RGBColor = RGBColor(34, 34, 34);

/// Okabe and Ito's colours for colour-blind readers, without the yellow, which fades on white.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
/// The lengths of dash and gap. Their count shares no factor with the colours', so 35 looks differ.
const DASHES: [Option<(f64, f64)>; 5] =
    [None, Some((8.0, 4.0)), Some((2.0, 3.0)), Some((15.0, 4.0)), Some((5.0, 7.0))];
/// The corners of each marker but the circle, in radii.
const SHAPES: [&[Point]; 5] = [
    &[],
    &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
    &[(0.0, -1.3), (1.2, 0.8), (-1.2, 0.8)],
    &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
    &[(0.0, 1.3), (1.2, -0.8), (-1.2, -0.8)],
];

/// A colour, a dash and a marker shape.
#[derive(Clone, Copy)]
pub(super) struct Look(pub usize);

impl Look {
    pub fn colour(self) -> RGBColor {
        COLOURS[self.0 % COLOURS.len()]
    }
}

pub(super) struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

impl Canvas<'_> {
    /// The SVG of what `paint` draws on white. Screen readers announce it by `description`.
    pub fn render((width, height): Point, description: &str, paint: impl FnOnce(&Canvas)) -> String {
        let (right, bottom) = units((width, height));
        let mut drawn = String::new();
        {
            let canvas = Canvas(
                SVGBackend::with_string(&mut drawn, (right as u32, bottom as u32)).into_drawing_area(),
            );
            canvas.draw(&Rectangle::new([(0, 0), (right, bottom)], WHITE.filled()));
            paint(&canvas);
        }
        // Plotters' own opening tag would give the size in units.
        let body = drawn.split_once('\n').map_or("", |(_, body)| body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {right} {bottom}\" stroke-linejoin=\"round\" role=\"img\" aria-label=\"{}\">\n{body}",
            quick_xml::escape::escape(printable(description))
        )
    }

    pub fn rule(&self, points: &[Point], colour: RGBColor, width: f64) {
        self.draw(&PathElement::new(path(points), colour.stroke_width(length(width))));
    }

    pub fn line(&self, points: &[Point], look: Look) {
        match DASHES[look.0 % DASHES.len()] {
            None => self.rule(points, look.colour(), LINE_WIDTH),
            Some((dash, gap)) => {
                let style = look.colour().stroke_width(length(LINE_WIDTH));
                self.draw(&DashedPathElement::new(path(points), length(dash), length(gap), style));
            }
        }
    }

    pub fn band(&self, outline: &[Point], look: Look) {
        self.draw(&Polygon::new(path(outline), look.colour().mix(0.2)));
    }

    pub fn marker(&self, (x, y): Point, look: Look, fill: Fill) {
        let shape = SHAPES[look.0 % SHAPES.len()];
        let paint = |radius: f64, colour: RGBColor| {
            if shape.is_empty() {
                self.draw(&Circle::new(units((x, y)), length(radius), colour.filled()));
            } else {
                let corners: Vec<Point> =
                    shape.iter().map(|(dx, dy)| (x + radius * dx, y + radius * dy)).collect();
                self.draw(&Polygon::new(path(&corners), colour));
            }
        };
        paint(MARKER_RADIUS, look.colour());
        if fill == Fill::Hollow {
            paint(0.65 * MARKER_RADIUS, WHITE);
        }
    }

    pub fn text(&self, text: &str, at: Point, size: f64, anchor: HPos) {
        self.draw(&Text::new(text, units(at), text_style(size, anchor)));
    }

    /// Centred text that reads from bottom to top.
    pub fn upright_text(&self, text: &str, at: Point, size: f64) {
        self.draw(&Text::new(
            text,
            units(at),
            text_style(size, HPos::Center).transform(FontTransform::Rotate270),
        ));
    }

    fn draw<'b, E>(&self, element: &'b E)
    where
        &'b E: plotters::element::PointCollection<'b, (i32, i32)>,
        E: for<'c> plotters::element::Drawable<SVGBackend<'c>>,
    {
        self.0.draw(element).expect("drawing into a string cannot fail");
    }
}

fn text_style(size: f64, anchor: HPos) -> TextStyle<'static> {
    (FONT, size * UNITS_PER_PIXEL * FONT_SCALE).into_font().color(&INK).pos(Pos::new(anchor, VPos::Center))
}

fn length(pixels: f64) -> u32 {
    (pixels * UNITS_PER_PIXEL).round() as u32
}

fn units((x, y): Point) -> (i32, i32) {
    (length(x) as i32, length(y) as i32)
}

fn path(points: &[Point]) -> Vec<(i32, i32)> {
    let mut path: Vec<_> = points.iter().copied().map(units).collect();
    path.dedup();
    path
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH * size
}

/// Users' text made printable, and cut short if it is wider than `room`.
pub(super) fn fitted(text: &str, size: f64, room: f64) -> String {
    let text = printable(text);
    if text_width(&text, size) <= room {
        return text;
    }
    let mut columns = 1;
    let fits = |character: &char| {
        columns += character.width().unwrap_or(0);
        columns as f64 * CHARACTER_WIDTH * size <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

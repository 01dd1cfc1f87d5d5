//! The ways to write chords as rows and columns. `models/README.md` has the mathematics.

use super::chords::Chords;
use super::draft::{Draft, not};
use super::options::Encoding;
use crate::program::Sense::{AtMost, Equal};
use crate::program::{ColumnId, OrderedSet, Program, Sum};

/// About the coefficients that [`add_chords`] writes.
pub(super) fn nonzeros(encoding: Encoding, breakpoints: usize) -> f64 {
    let points = breakpoints as f64;
    match encoding {
        Encoding::Incremental | Encoding::MultipleChoice => 5.0 * points,
        Encoding::Logarithmic => points * (2.0 + points.log2()),
        Encoding::Sos2 => 3.0 * points,
    }
}

/// A point that can move along the chords.
pub(super) struct Point {
    pub variance: Sum,
    pub root: Sum,
}

pub(super) fn add_chords(draft: &mut Draft<'_>, stage: usize, chords: &Chords, encoding: Encoding) -> Point {
    let names = draft.names;
    let mut encoder = Encoder {
        program: &mut draft.program,
        name: &|role| names.of(role, stage),
        points: chords.points(),
        variance: Vec::new(),
        root: Vec::new(),
    };
    match encoding {
        Encoding::Incremental => encoder.incremental(),
        Encoding::MultipleChoice => encoder.multiple_choice(),
        Encoding::Logarithmic => encoder.logarithmic(),
        Encoding::Sos2 => encoder.ordered_set(),
    }
    Point { variance: Sum::from_iter(encoder.variance), root: Sum::from_iter(encoder.root) }
}

/// Piece `k` runs from breakpoint `k - 1` to breakpoint `k`.
struct Encoder<'a> {
    program: &'a mut Program,
    name: &'a dyn Fn(String) -> String,
    points: &'a [f64],
    variance: Vec<Sum>,
    root: Vec<Sum>,
}

impl Encoder<'_> {
    fn incremental(&mut self) {
        self.start_at(0, 1.0.into());
        let mut previous = self.fill(1);
        for piece in 2..self.points.len() {
            let entered = self.program.binary(self.numbered("reach", piece));
            let fill = self.fill(piece);
            self.program.row(self.numbered("full", piece), entered, AtMost, previous);
            self.program.row(self.numbered("open", piece), fill, AtMost, entered);
            previous = fill;
        }
    }

    fn multiple_choice(&mut self) {
        let mut picks = Vec::new();
        for piece in 1..self.points.len() {
            let pick = self.program.binary(self.numbered("piece", piece));
            self.start_at(piece - 1, pick.into());
            let fill = self.fill(piece);
            self.program.row(self.numbered("open", piece), fill, AtMost, pick);
            picks.push(pick);
        }
        self.program.row((self.name)("onepiece".to_owned()), Sum::from_iter(picks), Equal, 1.0);
    }

    /// The pieces are numbered in a Gray code, so that neighbours differ in one bit. Each bit shuts
    /// out the breakpoints whose pieces all have its other value.
    fn logarithmic(&mut self) {
        let weights = self.weights();
        let pieces = weights.len() - 1;
        for bit in 0..pieces.next_power_of_two().ilog2() as usize {
            let is_set = |piece: usize| (piece ^ (piece >> 1)) >> bit & 1 == 1;
            let only_where = |value: bool| -> Sum {
                let beside = |point: usize| [point.saturating_sub(1), point.min(pieces - 1)];
                (0..=pieces)
                    .filter(|&point| beside(point).map(is_set) == [value; 2])
                    .map(|point| weights[point])
                    .collect()
            };
            let binary = self.program.binary(self.numbered("bit", bit));
            self.program.row(self.numbered("biton", bit), only_where(true), AtMost, binary);
            self.program.row(self.numbered("bitoff", bit), only_where(false), AtMost, not(binary));
        }
    }

    fn ordered_set(&mut self) {
        let columns = self.weights();
        // Any two of two columns are neighbours.
        if columns.len() > 2 {
            self.program.ordered_sets.push(OrderedSet { name: (self.name)("sos".to_owned()), columns });
        }
    }

    /// A weight for each breakpoint; they add up to 1.
    fn weights(&mut self) -> Vec<ColumnId> {
        let mut weights = Vec::new();
        for point in 0..self.points.len() {
            weights.push(self.program.share(self.numbered("point", point)));
            self.start_at(point, weights[point].into());
        }
        self.program.row((self.name)("mix".to_owned()), weights.iter().copied().collect::<Sum>(), Equal, 1.0);
        weights
    }

    /// Adds `share` of a breakpoint to the point.
    fn start_at(&mut self, point: usize, share: Sum) {
        self.variance.push(share.clone() * self.points[point]);
        self.root.push(share * self.points[point].sqrt());
    }

    /// A column that moves the point along `piece`.
    fn fill(&mut self, piece: usize) -> ColumnId {
        let fill = self.program.share(self.numbered("fill", piece));
        let (from, to) = (self.points[piece - 1], self.points[piece]);
        self.variance.push(fill * (to - from));
        self.root.push(fill * (to.sqrt() - from.sqrt()));
        fill
    }

    fn numbered(&self, role: &str, number: usize) -> String {
        (self.name)(format!("{role}{number}"))
    }
}

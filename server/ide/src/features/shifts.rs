//! Where text is after some edits.

use lam_base::{Edit, Point};

/// The end of each edit, with how much its file has grown up to there.
pub(super) struct Shifts(Vec<(Point, i64)>);

impl Shifts {
    /// The edits are in order.
    pub(super) fn new(edits: &[Edit]) -> Self {
        let of_file = |edits: &[Edit]| {
            let mut growth = 0;
            let shift = |edit: &Edit| {
                growth += edit.text.len() as i64 - edit.place.span.range().len() as i64;
                (edit.place.end(), growth)
            };
            edits.iter().map(shift).collect::<Vec<_>>()
        };
        Self(edits.chunk_by(|a, b| a.place.file == b.place.file).flat_map(of_file).collect())
    }

    /// A point at which text is inserted ends up after it.
    pub(super) fn moved(&self, point: Point) -> Point {
        let before = self.0[..self.0.partition_point(|&(end, _)| end <= point)].last();
        let growth = before.filter(|(end, _)| end.file == point.file).map_or(0, |&(_, growth)| growth);
        point.file.point((i64::from(point.offset) + growth) as u32)
    }
}

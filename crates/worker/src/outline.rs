//! Thins a curve for a plot.

const STRETCHES: u64 = 600;

/// Keeps the lowest and the highest point of each stretch of a curve, so that peaks survive.
#[derive(Clone, Debug)]
pub struct Outline {
    stretch: u64,
    seen: u64,
    extremes: [[f64; 2]; 2],
    points: Vec<[f64; 2]>,
}

impl Outline {
    /// For a curve of about `count` points.
    pub fn new(count: u64) -> Self {
        let stretch = count.div_ceil(STRETCHES).max(1);
        Self { stretch, seen: 0, extremes: [[0.0; 2]; 2], points: Vec::new() }
    }

    /// Thins a whole curve.
    pub fn of(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let mut outline = Self::new(points.len() as u64);
        points.iter().for_each(|&point| outline.push(point));
        outline.finish()
    }

    /// Adds the next `[x, y]`.
    pub fn push(&mut self, point: [f64; 2]) {
        let [lowest, highest] = &mut self.extremes;
        if self.seen == 0 || point[1] < lowest[1] {
            *lowest = point;
        }
        if self.seen == 0 || point[1] >= highest[1] {
            *highest = point;
        }
        self.seen += 1;
        if self.seen == self.stretch {
            self.close_stretch();
        }
    }

    pub fn finish(mut self) -> Vec<[f64; 2]> {
        if self.seen > 0 {
            self.close_stretch();
        }
        self.points.dedup();
        self.points
    }

    fn close_stretch(&mut self) {
        let [lowest, highest] = self.extremes;
        self.points.extend(if lowest[0] <= highest[0] {
            [lowest, highest]
        } else {
            [highest, lowest]
        });
        self.seen = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_curve_keeps_its_order_and_its_spikes() {
        let mut curve: Vec<[f64; 2]> = (0..100_001).map(|x| [f64::from(x), 1.0]).collect();
        (curve[7][1], curve[100_000][1]) = (9.0, -9.0);
        let outline = Outline::of(&curve);
        assert!(outline.len() <= 1200 && outline.is_sorted_by_key(|point| point[0]));
        assert!(outline.contains(&curve[7]) && outline.contains(&curve[100_000]));
    }

    #[test]
    fn a_short_curve_stays_as_it_is() {
        let curve = [[0.0, 2.0], [1.0, 2.0], [2.0, 1.0]];
        assert_eq!(Outline::of(&curve), curve);
    }
}

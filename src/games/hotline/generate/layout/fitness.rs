//! The paper's metrics and its eight fitness functions.

use std::f64::consts::E;

use serde::{Deserialize, Serialize};

#[cfg(feature = "cli")]
use super::Layout;
use crate::kit::maths::{exponential, logarithm};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fitness {
    MaxRooms,
    MaxArea,
    MinArea,
    MaxDegree,
    MaxDiameter,
    MinDiameter,
    Corridor,
    Complex,
}

/// What the fitnesses look at. Areas are in cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LayoutMetrics {
    pub rooms: u32,
    pub area: u32,
    /// Pairs of neighbours.
    pub edges: u32,
    pub diameter: u32,
    /// Cells of corridors one cell wide.
    pub narrow: u32,
    /// Rooms of one cell.
    pub tiny: u32,
}

impl LayoutMetrics {
    #[cfg(feature = "cli")]
    pub fn of(layout: &Layout) -> Self {
        let graph = layout.graph();
        let (narrow, tiny) = (layout.rooms.iter().map(|room| room.narrow_and_tiny_cells()))
            .fold((0, 0), |sum, room| (sum.0 + room.0, sum.1 + room.1));
        Self {
            rooms: layout.rooms.len() as u32,
            area: layout.building.count(),
            edges: graph.edges(),
            diameter: graph.diameter(),
            narrow,
            tiny,
        }
    }

    /// The mean number of neighbours.
    pub fn degree(&self) -> f64 {
        f64::from(2 * self.edges) / f64::from(self.rooms)
    }
}

impl Fitness {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 8] = [
        Self::MaxRooms,
        Self::MaxArea,
        Self::MinArea,
        Self::MaxDegree,
        Self::MaxDiameter,
        Self::MinDiameter,
        Self::Corridor,
        Self::Complex,
    ];

    /// As typed on the command line and saved in genomes.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    #[cfg(feature = "cli")]
    pub fn title(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::MaxRooms => ("max-rooms", "Most rooms"),
            Self::MaxArea => ("max-area", "Largest area"),
            Self::MinArea => ("min-area", "Smallest area"),
            Self::MaxDegree => ("max-degree", "Most doors"),
            Self::MaxDiameter => ("max-diameter", "Longest way"),
            Self::MinDiameter => ("min-diameter", "Shortest way"),
            Self::Corridor => ("corridor", "No corridors"),
            Self::Complex => ("complex", "Complex"),
        }
    }

    /// The paper's equations 1 to 8.
    pub fn score(self, metrics: &LayoutMetrics) -> f64 {
        let LayoutMetrics { rooms, area, edges, diameter, narrow, tiny } = *metrics;
        let [rooms, area, edges, diameter, narrow] =
            [rooms, area, edges, diameter, narrow].map(f64::from);
        let tiny_penalty = || (0..tiny).fold(1.0, |penalty, _| penalty * 10.0);
        match self {
            Self::MaxRooms => rooms,
            Self::MaxArea => area,
            Self::MinArea => 1000.0 * rooms - area,
            Self::MaxDegree => edges,
            Self::MaxDiameter => 1000.0 * rooms + diameter,
            Self::MinDiameter => 1000.0 * rooms - diameter,
            Self::Corridor => rooms / ((1.0 + narrow) * tiny_penalty()),
            Self::Complex => {
                let excess = metrics.degree() - 2.0;
                rooms * logarithm(diameter.max(1.0))
                    / (exponential(excess * excess) * logarithm(E + narrow) * tiny_penalty())
            }
        }
    }

    /// The score on a scale that lets fitnesses be blended: a clear gain is worth about 1.
    /// Where the paper puts rooms first by a factor of 1000, a room here is worth just such a gain.
    pub fn merit(self, metrics: &LayoutMetrics) -> f64 {
        let rooms = f64::from(metrics.rooms);
        match self {
            Self::MaxRooms | Self::Corridor => self.score(metrics),
            Self::MaxArea => self.score(metrics) / 30.0,
            Self::MaxDegree | Self::Complex => self.score(metrics) / 2.0,
            Self::MinArea => rooms - f64::from(metrics.area) / 30.0,
            Self::MaxDiameter => rooms + f64::from(metrics.diameter),
            Self::MinDiameter => rooms - f64::from(metrics.diameter),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_follow_the_papers_equations() {
        let metrics =
            LayoutMetrics { rooms: 8, area: 250, edges: 11, diameter: 5, narrow: 3, tiny: 1 };
        let complex = (-0.75_f64.powi(2)).exp() * 8.0 * 5_f64.ln() / ((E + 3.0).ln() * 10.0);
        let expected = [8.0, 250.0, 7750.0, 11.0, 8005.0, 7995.0, 0.2, complex];
        for (fitness, expected) in Fitness::ALL.into_iter().zip(expected) {
            assert!((fitness.score(&metrics) - expected).abs() < 1e-6, "{fitness:?}");
        }
    }

    #[test]
    fn names_are_the_saved_spelling() {
        for fitness in Fitness::ALL {
            assert_eq!(serde_json::to_value(fitness).unwrap(), fitness.name());
        }
    }
}

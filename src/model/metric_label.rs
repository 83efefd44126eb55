//! What the studio calls a metric, and what it is measured in. Files and commands use its name.

#[derive(Clone, Copy, Debug)]
pub struct MetricLabel {
    pub name: &'static str,
    /// A word or two, in lower case.
    pub label: &'static str,
    pub unit: Unit,
    /// For its tooltip, with no full stop.
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// So many in a level.
    Count,
    /// So many for this much of a level, such as "100 columns".
    Per(&'static str),
    /// From 0 to 1, of these things.
    Share(&'static str),
    /// From 0 to 1 across the level: the way to each end.
    Place(&'static str, &'static str),
    /// So many of these, such as "cells".
    Measure(&'static str),
    /// 1 for yes and 0 for no.
    Flag,
    /// From 0 to 1, and no share of anything.
    Score,
}

impl MetricLabel {
    pub const fn new(
        name: &'static str,
        label: &'static str,
        unit: Unit,
        meaning: &'static str,
    ) -> Self {
        Self { name, label, unit, meaning }
    }
}

//! The shapes of the networks, and what they are fed.

use serde::{Deserialize, Serialize};

use crate::games::wolf3d::grid::{Cell, SIDE};
use crate::games::wolf3d::learn::Context;
use crate::games::wolf3d::learn::corpus::{Blend, MOST_STYLES};
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::error::{Result, check_range};

pub const GROUNDS: usize = Ground::ALL.len();
/// The string form spells a map with two more symbols.
pub const ROW_END: usize = GROUNDS;
pub const MAP_END: usize = GROUNDS + 1;
pub const TOKENS: usize = GROUNDS + 2;
/// Inputs besides the context: the row, and the blend of styles.
pub const EXTRAS: usize = 1 + MOST_STYLES;
/// Cells under a 3×3 kernel, and under a 2×2 pool.
pub const KERNEL: usize = 9;
pub const POOL: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum Architecture {
    /// Three ReLU layers.
    Mlp { window: Window, width: usize },
    /// A convolution, a pool, a convolution with 16 kernels for each 6, and two ReLU layers.
    Cnn { window: Window, width: usize, kernels: usize },
    /// Runs along each row, and is shown the context at every cell.
    Lstm { window: Window, width: usize, layers: usize },
    /// The thesis's LSTM, which reads maps as one text and is shown only the last symbol.
    StringLstm { width: usize, layers: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Window {
    pub context: Context,
    pub order: usize,
}

impl Architecture {
    pub fn check(self) -> Result<Self> {
        let (Self::Mlp { width, .. }
        | Self::Cnn { width, .. }
        | Self::Lstm { width, .. }
        | Self::StringLstm { width, .. }) = self;
        check_range("width", width, 4..=1024)?;
        if let Self::Lstm { layers, .. } | Self::StringLstm { layers, .. } = self {
            check_range("layers", layers, 1..=3)?;
        }
        match self {
            Self::Mlp { window, .. } | Self::Lstm { window, .. } => {
                check_range("order", window.order, 1..=20)?;
            }
            Self::Cnn { window, kernels, .. } => {
                check_range("order", window.order, 4..=20)?;
                check_range("kernels", kernels, 1..=24)?;
            }
            Self::StringLstm { .. } => {}
        }
        Ok(self)
    }

    pub fn kind(self) -> &'static str {
        match self {
            Self::Mlp { .. } => "mlp",
            Self::Cnn { .. } => "cnn",
            Self::Lstm { .. } | Self::StringLstm { .. } => "lstm",
        }
    }

    /// As the thesis names its experiments: the kind, the width, the order.
    #[cfg(feature = "cli")]
    pub fn label(self) -> String {
        match self {
            Self::Mlp { window, width }
            | Self::Cnn { window, width, .. }
            | Self::Lstm { window, width, .. } => {
                format!("{}-{width}-{} {}", self.kind(), window.order, window.context.name())
            }
            Self::StringLstm { width, .. } => format!("lstm-{width} string"),
        }
    }

    /// The inputs and outputs of each layer. A convolution is one layer applied to every patch,
    /// and an LSTM layer takes its input and its own last output to four gates.
    pub fn layers(self) -> Vec<[usize; 2]> {
        let recurrent = |inputs, width: usize, layers, outputs| {
            let stacked = std::iter::repeat_n([2 * width, 4 * width], layers - 1);
            [[inputs + width, 4 * width]]
                .into_iter()
                .chain(stacked)
                .chain([[width, outputs]])
                .collect()
        };
        match self {
            Self::Mlp { width, .. } => {
                vec![[self.inputs(), width], [width, width], [width, width], [width, GROUNDS]]
            }
            Self::Cnn { window, width, kernels } => {
                let (more, places) = (kernels * 8 / 3, window.patches()[1].len() / KERNEL);
                let dense = [[places * more + EXTRAS, width], [width, width], [width, GROUNDS]];
                [[KERNEL * GROUNDS, kernels], [KERNEL * kernels, more]]
                    .into_iter()
                    .chain(dense)
                    .collect()
            }
            Self::Lstm { width, layers, .. } => recurrent(self.inputs(), width, layers, GROUNDS),
            Self::StringLstm { width, layers } => recurrent(self.inputs(), width, layers, TOKENS),
        }
    }

    pub fn weight_count(self) -> usize {
        self.layers().iter().map(|[inputs, outputs]| (inputs + 1) * outputs).sum()
    }

    pub fn inputs(self) -> usize {
        match self {
            Self::Mlp { window, .. } | Self::Lstm { window, .. } => {
                window.shape().iter().product::<usize>() * GROUNDS + EXTRAS
            }
            Self::Cnn { window, .. } => {
                window.framed().iter().product::<usize>() * GROUNDS + EXTRAS
            }
            Self::StringLstm { .. } => TOKENS + MOST_STYLES,
        }
    }

    /// Appends the input for one cell: its context one-hot, with zeros for the cell itself and
    /// all after it, then the row and the blend. The string form has [`push_token`] instead.
    pub fn push_input(self, sketch: &Sketch, cell: Cell, blend: &Blend, inputs: &mut Vec<f32>) {
        let (window, margin, stride) = match self {
            Self::Mlp { window, .. } | Self::Lstm { window, .. } => (window, 0, window.shape()[1]),
            Self::Cnn { window, .. } => (window, 1, window.framed()[1]),
            Self::StringLstm { .. } => return,
        };
        let first = inputs.len();
        inputs.resize(first + self.inputs() - EXTRAS, 0.0);
        let (left, top) = (cell.x() - window.order as i32, cell.y() - window.order as i32);
        for row in 0..=window.order {
            let known = if row == window.order { window.order } else { window.shape()[1] };
            for column in 0..known {
                let seen = Cell::at(left + column as i32, top + row as i32);
                let ground = seen.map_or(Ground::Wall, |seen| sketch[seen]);
                let place = (row + margin) * stride + column + margin;
                inputs[first + place * GROUNDS + ground as usize] = 1.0;
            }
        }
        inputs.push(cell.y() as f32 / SIDE as f32);
        inputs.extend(blend);
    }
}

pub fn push_token(token: usize, blend: &Blend, inputs: &mut Vec<f32>) {
    inputs.extend((0..TOKENS).map(|each| f32::from(each == token)));
    inputs.extend(blend);
}

impl Window {
    fn shape(self) -> [usize; 2] {
        self.context.shape(self.order)
    }

    /// The context with a frame of zeros, and evened up, so that neither the first convolution
    /// nor the pool drops the last row: the one that says most about the next cell.
    fn framed(self) -> [usize; 2] {
        self.shape().map(|side| side.next_multiple_of(2) + 2)
    }

    /// For each convolution, the places under its kernel, patch after patch. The first one's
    /// patches come in four groups, one for each corner of a pool.
    pub fn patches(self) -> [Vec<u32>; 2] {
        let block = |[rows, columns]: [usize; 2]| {
            (0..rows).flat_map(move |row| (0..columns).map(move |column| [row, column]))
        };
        let patch = |[top, left]: [usize; 2], stride: usize| {
            block([3, 3]).map(move |[row, column]| ((top + row) * stride + left + column) as u32)
        };
        let pooled = self.shape().map(|side| side.div_ceil(2));
        let corners = block([2, 2]).flat_map(|[down, right]| {
            block(pooled).map(move |[row, column]| [2 * row + down, 2 * column + right])
        });
        let first = corners.flat_map(|corner| patch(corner, self.framed()[1]));
        let second = block(pooled.map(|side| side - 2)).flat_map(|corner| patch(corner, pooled[1]));
        [first.collect(), second.collect()]
    }
}

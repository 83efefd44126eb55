//! Matrix arithmetic that remembers its steps, so that gradients can be carried back through it.
//!
//! A tensor library would do the same, but took a quarter of the whole program's build time.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis, Zip};

pub type Matrix = Array2<f32>;

/// In multiplications. A smaller product is over before a second thread has woken up.
const WORTH_TWO_THREADS: usize = 16_000_000;

/// A matrix on a tape.
#[derive(Clone, Copy)]
pub struct Value(usize);

#[derive(Default)]
pub struct Tape {
    entries: Vec<Entry>,
}

struct Entry {
    matrix: Matrix,
    step: Step,
    /// Whether any weight went into it. Inputs need no gradient, and are much the largest.
    learns: bool,
}

enum Step {
    Given,
    Product(Value, Value),
    Sum(Value, Value),
    Times(Value, Value),
    Greater(Value, Value),
    /// A function of each number, with its slope in terms of its result.
    Bent(Value, fn(f32) -> f32),
    Rows(Value, Range<usize>),
    Columns(Value, Vec<usize>),
    Reshaped(Value),
}

impl Tape {
    pub fn input(&mut self, matrix: Matrix) -> Value {
        self.push(matrix, Step::Given, &[])
    }

    pub fn weights(&mut self, matrix: Matrix) -> Value {
        let value = self.input(matrix);
        self.entries[value.0].learns = true;
        value
    }

    pub fn product(&mut self, a: Value, b: Value) -> Value {
        let mut product = Matrix::zeros((self[a].nrows(), self[b].ncols()));
        add_product(self[a].view(), self[b].view(), product.view_mut());
        self.push(product, Step::Product(a, b), &[a, b])
    }

    /// `b` may be a single row, which is added to every row of `a`.
    pub fn sum(&mut self, a: Value, b: Value) -> Value {
        self.push(self[a].clone() + &self[b], Step::Sum(a, b), &[a, b])
    }

    /// Number by number.
    pub fn times(&mut self, a: Value, b: Value) -> Value {
        self.push(self[a].clone() * &self[b], Step::Times(a, b), &[a, b])
    }

    /// Number by number.
    pub fn greater(&mut self, a: Value, b: Value) -> Value {
        let greater = Zip::from(&self[a]).and(&self[b]).map_collect(|a, b| a.max(*b));
        self.push(greater, Step::Greater(a, b), &[a, b])
    }

    pub fn relu(&mut self, a: Value) -> Value {
        self.push(self[a].mapv(|x| x.max(0.0)), Step::Bent(a, |y| f32::from(y > 0.0)), &[a])
    }

    pub fn sigmoid(&mut self, a: Value) -> Value {
        self.push(self[a].mapv(sigmoid), Step::Bent(a, |y| y * (1.0 - y)), &[a])
    }

    pub fn tanh(&mut self, a: Value) -> Value {
        let tanh = self[a].mapv(|x| 2.0 * sigmoid(2.0 * x) - 1.0);
        self.push(tanh, Step::Bent(a, |y| 1.0 - y * y), &[a])
    }

    pub fn rows(&mut self, a: Value, rows: Range<usize>) -> Value {
        self.push(
            self[a].slice_axis(Axis(0), rows.clone().into()).to_owned(),
            Step::Rows(a, rows),
            &[a],
        )
    }

    /// A column may be taken more than once.
    pub fn columns(&mut self, a: Value, columns: impl IntoIterator<Item = usize>) -> Value {
        let columns = Vec::from_iter(columns);
        let mut taken = Vec::with_capacity(self[a].nrows() * columns.len());
        for row in self[a].rows() {
            taken.extend(columns.iter().map(|&column| row[column]));
        }
        self.push(matrix(taken, columns.len()), Step::Columns(a, columns), &[a])
    }

    /// The same numbers in reading order, in rows of another width.
    pub fn reshaped(&mut self, a: Value, width: usize) -> Value {
        self.push(rewrapped(&self[a], width), Step::Reshaped(a), &[a])
    }

    fn push(&mut self, matrix: Matrix, step: Step, parts: &[Value]) -> Value {
        let learns = parts.iter().any(|part| self.entries[part.0].learns);
        self.entries.push(Entry { matrix, step, learns });
        Value(self.entries.len() - 1)
    }

    /// From the gradients of some results, those of the `wanted` weights.
    pub fn gradients(&self, results: Vec<(Value, Matrix)>, wanted: &[Value]) -> Vec<Matrix> {
        let mut gradients = Gradients { tape: self, sums: vec![None; self.entries.len()] };
        results.into_iter().for_each(|(value, gradient)| gradients.sums[value.0] = Some(gradient));

        for (place, entry) in self.entries.iter().enumerate().rev() {
            let is_made = !matches!(entry.step, Step::Given);
            if let Some(gradient) = gradients.sums[place].take_if(|_| is_made) {
                gradients.carry_back(entry, gradient);
            }
        }

        let nothing = |value: Value| Matrix::zeros(self[value].dim());
        wanted
            .iter()
            .map(|&it| gradients.sums[it.0].take().unwrap_or_else(|| nothing(it)))
            .collect()
    }
}

impl std::ops::Index<Value> for Tape {
    type Output = Matrix;

    fn index(&self, value: Value) -> &Matrix {
        &self.entries[value.0].matrix
    }
}

struct Gradients<'a> {
    tape: &'a Tape,
    sums: Vec<Option<Matrix>>,
}

impl Gradients<'_> {
    /// Adds the gradient of an entry to those of the values that it was made of.
    fn carry_back(&mut self, entry: &Entry, gradient: Matrix) {
        let tape = self.tape;
        match entry.step {
            Step::Given => {}
            Step::Product(a, b) => {
                self.add(a, |sum| add_product(gradient.view(), tape[b].t(), sum.view_mut()));
                self.add(b, |sum| add_product(tape[a].t(), gradient.view(), sum.view_mut()));
            }
            Step::Sum(a, b) => {
                self.add(a, |sum| *sum += &gradient);
                self.add(b, |sum| match sum.nrows() {
                    1 => *sum += &gradient.sum_axis(Axis(0)).insert_axis(Axis(0)),
                    _ => *sum += &gradient,
                });
            }
            Step::Times(a, b) => {
                self.add_scaled(a, &gradient, &tape[b]);
                self.add_scaled(b, &gradient, &tape[a]);
            }
            Step::Greater(a, b) => {
                let is_a = Zip::from(&tape[a]).and(&tape[b]).map_collect(|a, b| f32::from(a >= b));
                self.add_scaled(a, &gradient, &is_a);
                self.add_scaled(b, &gradient, &is_a.mapv(|is_a| 1.0 - is_a));
            }
            Step::Bent(a, slope) => self.add_scaled(a, &gradient, &entry.matrix.mapv(slope)),
            Step::Rows(a, ref rows) => {
                self.add(a, |sum| {
                    sum.slice_axis_mut(Axis(0), rows.clone().into()).scaled_add(1.0, &gradient)
                });
            }
            Step::Columns(a, ref columns) => self.add(a, |sum| {
                for (mut sums, row) in sum.rows_mut().into_iter().zip(gradient.rows()) {
                    columns.iter().enumerate().for_each(|(at, &column)| sums[column] += row[at]);
                }
            }),
            Step::Reshaped(a) => self.add(a, |sum| *sum += &rewrapped(&gradient, sum.ncols())),
        }
    }

    fn add_scaled(&mut self, value: Value, gradient: &Matrix, scales: &Matrix) {
        self.add(value, |sum| {
            Zip::from(sum).and(gradient).and(scales).for_each(|sum, it, scale| *sum += it * scale)
        });
    }

    fn add(&mut self, value: Value, add: impl FnOnce(&mut Matrix)) {
        let entry = &self.tape.entries[value.0];
        if entry.learns {
            add(self.sums[value.0].get_or_insert_with(|| Matrix::zeros(entry.matrix.dim())));
        }
    }
}

/// Numbers in reading order, in rows of this width.
pub fn matrix(numbers: Vec<f32>, width: usize) -> Matrix {
    Matrix::from_shape_vec((numbers.len() / width, width), numbers).expect("the rows are whole")
}

fn rewrapped(old: &Matrix, width: usize) -> Matrix {
    matrix(old.as_slice().map_or_else(|| old.iter().copied().collect(), Vec::from), width)
}

/// Halved by its size alone, so that the number of threads changes no sum.
fn add_product(a: ArrayView2<f32>, b: ArrayView2<f32>, mut sum: ArrayViewMut2<f32>) {
    const FEWEST_ROWS: usize = 128;
    if a.nrows() < 2 * FEWEST_ROWS || a.len() * b.ncols() < WORTH_TWO_THREADS {
        return general_mat_mul(1.0, &a, &b, 1.0, &mut sum);
    }
    let middle = a.nrows() / 2;
    let ((top, bottom), (upper, lower)) =
        (a.split_at(Axis(0), middle), sum.split_at(Axis(0), middle));
    rayon::join(|| add_product(top, b, upper), || add_product(bottom, b, lower));
}

fn sigmoid(x: f32) -> f32 {
    1.0 / (1.0 + (-x).exp())
}

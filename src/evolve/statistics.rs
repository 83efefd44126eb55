//! Means, spreads and correlations.

pub fn mean(values: impl Iterator<Item = f32>) -> Option<f32> {
    let (sum, count) =
        values.fold((0.0, 0), |(sum, count), value| (sum + f64::from(value), count + 1));
    (count > 0).then(|| (sum / f64::from(count)) as f32)
}

/// The mean and the standard deviation of each column.
pub fn means_and_spreads(rows: &[Vec<f32>]) -> (Vec<f32>, Vec<f32>) {
    let of_column = |column: usize| {
        let mean = rows.iter().map(|row| row[column]).sum::<f32>() / rows.len() as f32;
        let squares: f32 = rows.iter().map(|row| (row[column] - mean).powi(2)).sum();
        (mean, (squares / rows.len() as f32).sqrt())
    };
    (0..rows.first().map_or(0, Vec::len)).map(of_column).unzip()
}

/// From -1 to 1, and 0 if either does not vary.
pub fn correlation(pairs: impl Iterator<Item = (f32, f32)> + Clone) -> f32 {
    let (Some(x), Some(y)) =
        (mean(pairs.clone().map(|it| it.0)), mean(pairs.clone().map(|it| it.1)))
    else {
        return 0.0;
    };
    let [both, first, second] = pairs
        .map(|(a, b)| (a - x, b - y))
        .fold([0.0_f32; 3], |sums, (a, b)| [sums[0] + a * b, sums[1] + a * a, sums[2] + b * b]);
    if first * second > 0.0 { both / (first * second).sqrt() } else { 0.0 }
}

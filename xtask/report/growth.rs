//! How time grows with size.

/// The exponent of the power law that fits `[size, time]` pairs best, by least squares on their
/// logarithms. It is `None` without two different sizes.
pub fn exponent(samples: &[[f64; 2]]) -> Option<f64> {
    let logs: Vec<_> = samples.iter().map(|sample| sample.map(f64::ln)).collect();
    let [mean_x, mean_y] =
        [0, 1].map(|axis| logs.iter().map(|log| log[axis]).sum::<f64>() / logs.len() as f64);
    let covariance: f64 = logs.iter().map(|[x, y]| (x - mean_x) * (y - mean_y)).sum();
    let variance: f64 = logs.iter().map(|[x, _]| (x - mean_x).powi(2)).sum();
    samples.iter().any(|sample| sample[0] != samples[0][0]).then(|| covariance / variance)
}

#[cfg(test)]
mod tests {
    use super::exponent;

    #[test]
    fn a_power_law_gives_back_its_exponent() {
        let samples = [10.0, 20.0, 50.0_f64].map(|size| [size, 3e-7 * size.powf(2.5)]);
        assert!((exponent(&samples).unwrap() - 2.5).abs() < 1e-9);
    }

    #[test]
    fn one_size_has_no_exponent() {
        assert_eq!(exponent(&[]), None);
        assert_eq!(exponent(&[[10.0, 1.0], [10.0, 2.0]]), None);
    }
}

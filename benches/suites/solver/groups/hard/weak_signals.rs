//! Seeded inputs with no signal or a weak one, as questions.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::decimal::Decimal;
use separability::{Column, Family as Shapes, Question, Score};

use crate::family::normal;
use crate::made::{coordinates, labelled};

/// Places that are known only to a cell of a grid, and set out in a row from its centre so that they differ. Computing
/// the coordinates in doubles leaves rounding noise in their last digits, so they lie on no small lattice. If
/// `is_rounded`, that noise is rounded away. The class is a little more common in one corner.
pub(super) fn rows_with_rounding_noise(size: usize, is_rounded: bool) -> Question {
    const KM_A_UNIT: f64 = 1.099_975;
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut places_in_cell = [[0_u32; 24]; 24];
    let place = |_| {
        // The product crowds the places into some of the cells.
        let [column, row] = [(); 2].map(|()| (rng.random::<f64>() * rng.random::<f64>() * 24.0) as usize);
        places_in_cell[row][column] += 1;
        let offset = 0.037 * f64::from(places_in_cell[row][column]);
        let at = [9.1 * column as f64 + offset, 9.1 * row as f64].map(|units| (units + 20.0) * KM_A_UNIT);
        let at = at.map(|km| if is_rounded { (km * 1e7).round() / 1e7 } else { km });
        (at, rng.random_bool(if column < 6 && row < 4 { 0.6 } else { 0.42 }))
    };
    let (places, reds): (Vec<[f64; 2]>, Vec<bool>) = (0..size).map(place).unzip();
    let column = |axis: usize| Column::floats(format!("x{axis}"), places.iter().map(|at| at[axis]));
    labelled(Shapes::rectangles(), vec![column(0), column(1)], &reds)
}

/// Places around towns, with the same risk everywhere and four cases each on average.
pub(super) fn map_without_a_cluster(places: usize) -> Question {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let towns: Vec<[f64; 2]> = (0..places.div_ceil(30)).map(|_| rng.random::<[f64; 2]>()).collect();
    let place = |_| {
        let town = towns[rng.random_range(0..towns.len())];
        let at = town.map(|centre| ((centre + 0.05 * normal(&mut rng)) * 5e6) as i64);
        (at, (8.0 + 0.8 * normal(&mut rng)).exp() as i64 + 1)
    };
    let (spots, people): (Vec<[i64; 2]>, Vec<i64>) = (0..places).map(place).unzip();
    let mut up_to = people.clone();
    (1..places).for_each(|place| up_to[place] += up_to[place - 1]);
    let mut cases = vec![0; places];
    for _ in 0..4 * places {
        let person = rng.random_range(0..up_to[places - 1]);
        cases[up_to.partition_point(|&people| people <= person)] += 1;
    }
    Question::new(Shapes::rectangles(), coordinates(&spots))
        .cases(Column::integers("cases", cases))
        .population(Column::integers("population", people))
        .score(Score::Scan(Decimal::new(5, -1)))
}

/// The class follows a weak rule on three hidden causes. Each cause has ten columns, which are noisy copies of it.
pub(super) fn weak_rule(columns: usize, rows: usize) -> Question {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let causes: Vec<Vec<f64>> =
        (0..columns / 10).map(|_| (0..rows).map(|_| normal(&mut rng)).collect()).collect();
    let passes = |row: usize| causes[0][row] > 0.0 && causes[1][row] < 0.5 && causes[2][row].abs() < 1.0;
    let reds: Vec<bool> = (0..rows).map(|row| rng.random_bool(if passes(row) { 0.5 } else { 0.2 })).collect();
    let copy = |column: usize| {
        let cells =
            causes[column / 10].iter().map(|cause| (100.0 * cause + 50.0 * normal(&mut rng)).round() as i64);
        Column::integers(format!("c{column}"), cells)
    };
    labelled(Shapes::Subgroups(3), (0..columns).map(copy).collect(), &reds)
}

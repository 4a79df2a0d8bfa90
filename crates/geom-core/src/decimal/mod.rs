//! Decimals as they are written, and the integer grids that hold them exactly.
//!
//! The decimals 0.1, 0.2 and 0.3 are evenly spaced, but their nearest doubles are not. Geometry on
//! numbers that came from text is exact only after they are all scaled to integers.
//!
//! ```
//! use geom_core::decimal::{self, Column, Scale};
//!
//! let column = |texts: [&str; 3]| texts.iter().map(|text| text.parse()).collect::<Result<Column, _>>();
//! let (x, y) = (column(["0.1", "0.2", "0.3"])?, column(["1", "2.5", "4e0"])?);
//!
//! let (points, [x_grid, _]) = decimal::points([&x, &y], Scale::Shared).expect("64 bits are enough");
//! assert_eq!(points, [[1, 10], [2, 25], [3, 40]]);
//! assert_eq!(x_grid.to_f64(2.5), 0.25);
//! # Ok::<(), decimal::ParseDecimalError>(())
//! ```

mod column;
mod grid;
mod number;
mod parse;

pub use column::Column;
pub use grid::{Grid, Scale, coordinates, points, rounded_weights, weights};
pub use number::Decimal;
pub use parse::ParseDecimalError;

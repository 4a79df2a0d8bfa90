//! A robot's obstacle check, written as firmware would be: a table in flash, a fixed buffer in RAM
//! and no heap. Only `main` uses `std`, to print.

use inplace_kd::{Bounds, Error, HeapKdTree, KdTree};

/// East and north, in millimetres.
type Spot = [i16; 2];

/// Charging docks, in the order in which `HeapKdTree::build` left them on the developer's machine.
static DOCKS: [Spot; 7] =
    [[0, 2500], [-3000, 0], [2000, 500], [-1500, -2000], [-800, 3100], [3500, -1200], [900, 1800]];
const _: () = assert!(inplace_kd::FORMAT_VERSION == 1, "build DOCKS again for the new format");

/// More echoes than this in the lane are an obstacle, and not dust.
const DUST: usize = 3;

/// The echoes in the lane ahead. The scan is indexed where the sensor's driver left it.
fn echoes_ahead(scan: &mut [Spot], half_width: i16, reach: i16) -> Result<usize, Error> {
    let tree = KdTree::build(scan)?;
    Ok(tree.count(Bounds::closed([-half_width, 0], [half_width, reach])))
}

fn nearest_dock(robot: Spot) -> Result<Option<Spot>, Error> {
    // Checks the table without copying it. After one check at start-up, `open_trusted` would do.
    let docks = HeapKdTree::open(&DOCKS)?;
    Ok(docks.nearest(robot).map(|dock| DOCKS[dock.index]))
}

/// Stands in for the sensor: the two walls of a corridor, and a crate between them.
fn read_scan(scan: &mut [Spot; 360]) {
    for (beam, echo) in (0..).zip(scan) {
        *echo = match beam {
            0..170 => [-600, 20 * beam],
            170..190 => [10 * (beam - 175), 1400],
            _ => [600, 20 * (360 - beam)],
        };
    }
}

fn main() -> Result<(), Error> {
    let mut scan = [[0; 2]; 360];
    for reach in [1000, 2000] {
        read_scan(&mut scan);
        let echoes = echoes_ahead(&mut scan, 250, reach)?;
        println!("{echoes} echoes within {reach} mm: {}", if echoes > DUST { "blocked" } else { "clear" });
    }
    if let Some([east, north]) = nearest_dock([1000, 1000])? {
        println!("the nearest dock is {east} mm east and {north} mm north");
    }
    Ok(())
}

#[test]
fn the_crate_is_seen_and_the_table_opens() {
    let mut scan = [[0; 2]; 360];
    read_scan(&mut scan);
    assert_eq!(echoes_ahead(&mut scan, 250, 1000), Ok(0));
    assert_eq!(echoes_ahead(&mut scan, 250, 2000), Ok(20));
    assert_eq!(nearest_dock([1000, 1000]), Ok(Some([900, 1800])));
}

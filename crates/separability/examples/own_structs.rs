//! Finds the plot of land with the most oaks and no other tree, straight from the caller's own type.

use separability::{Boundary, Colour, Error, Options, Point, Problem};

struct Tree {
    east: f64,
    north: f64,
    species: &'static str,
}

impl Point<2> for Tree {
    type Scalar = f64;

    fn coordinates(&self) -> [f64; 2] {
        [self.east, self.north]
    }
}

fn main() -> Result<(), Error> {
    let trees = [
        (2.0, 1.5, "oak"),
        (4.5, 3.0, "oak"),
        (6.0, 5.5, "oak"),
        (9.0, 7.0, "oak"),
        (1.0, 8.0, "oak"),
        (3.0, 6.0, "birch"),
        (7.5, 2.5, "birch"),
        (5.0, 7.5, "pine"),
    ]
    .map(|(east, north, species)| Tree { east, north, species });
    let is_oak: Vec<bool> = trees.iter().map(|tree| tree.species == "oak").collect();

    let problem = Problem::largest_rectangle(&trees, &is_oak)?.class(Colour::Red).boundary(Boundary::Strict);
    let answer = problem.solve(&Options::new())?;
    println!("{} oaks: trees {:?}", answer.value(), answer.members());
    for [east, north] in answer.corners().into_iter().flatten() {
        println!("corner at {east:.2} east, {north:.2} north");
    }
    Ok(())
}

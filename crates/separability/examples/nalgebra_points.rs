//! Takes nalgebra points, and gives the heaviest rectangle as an isometry and half-extents.

use separability::nalgebra::Point2;

fn main() -> Result<(), separability::Error> {
    let points =
        [(12.0, 7.0), (1.0, 1.0), (2.0, 8.0), (8.0, 2.0), (4.0, 9.0)].map(|(x, y)| Point2::new(x, y));
    let weights = [1.5, 1.0, 1.0, -2.0, -0.5];

    let answer = separability::heaviest_rectangle(&points, &weights)?;
    println!("total weight {}", answer.value());
    if let Some(rectangle) = answer.shape() {
        let (pose, half) = (rectangle.isometry(), rectangle.half_extents());
        println!(
            "{:.2} by {:.2}, turned by {:.1} degrees",
            2.0 * half.x,
            2.0 * half.y,
            pose.rotation.angle().to_degrees()
        );
        for &member in answer.members() {
            let local = pose.inverse_transform_point(&points[member]);
            println!("point {member} is at ({:.2}, {:.2}) from the centre", local.x, local.y);
        }
    }
    Ok(())
}

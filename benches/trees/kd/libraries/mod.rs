//! Each library behind the suite's interface.

mod inplace;
mod planar_peers;
mod spatial_peers;

pub(crate) use inplace::{Copying, InplaceKd, Iterating};
pub(crate) use planar_peers::{GeoIndexKd, GeoIndexR, StaticAabb};
pub(crate) use spatial_peers::{KdTreeCrate, Kiddo, Rstar};

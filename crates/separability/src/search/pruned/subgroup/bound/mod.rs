//! Ways to show that limits cannot beat the bar.
//!
//! A face that moves in *loses* R and *sheds* B. Each test here understates the one or overstates the other, so it
//! rules out only what no rule of the node can do.
//!
//! | Module | It judges | By |
//! |---|---|---|
//! | [`interval`] | both ends of one column | every pair of their steps, with all other faces at their best |
//! | [`subset`] | the levels of one category | a fractional knapsack, likewise |
//! | [`ladder`] | columns that are yet to be chosen | the greatest of their losses, and the sum of their sheds |
//! | [`cube`] | the ends of three columns at once | the net weight of every box on a coarse grid |
//! | [`net`] | all faces at once | net weights at a price, which add up over the faces |
//! | [`naming`] | all faces at once | the same, less what the conditions that they add must earn |

pub(super) mod cube;
pub(super) mod interval;
pub(super) mod ladder;
pub(super) mod naming;
pub(super) mod net;
pub(super) mod subset;

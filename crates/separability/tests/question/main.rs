//! The run-time question: what it adds to the searches, which have oracles of their own.

mod chance;
mod counts;
mod false_alarms;
mod later_shapes;
mod listed;
mod made;
mod outcomes;
mod refusals;
mod regions;
mod rounding;
mod rows;
mod rule_evidence;
mod rule_restrictions;
mod rule_sets;
mod scans;
mod studies;

//! Scans over locations and time steps, against their definitions worked out in doubles.

use crate::made::{Dice, decimals, integers, number, plane, solved, texts};
use separability::{
    Column, Direction, Error, Family, Geometry, Model, Notation, Options, Question, Rates, Score, TimeStep,
};
use std::collections::BTreeSet;
use std::ops::Range;

/// A location's number is a bit in a zone.
type Zone = u32;

#[derive(Clone, Copy, Debug)]
struct Row {
    location: usize,
    step: i64,
    stratum: i64,
    cases: i64,
    /// The population or the controls.
    base: i64,
}

#[derive(Debug)]
struct SmallStudy {
    places: Vec<[i64; 2]>,
    rows: Vec<Row>,
    steps: i64,
    model: Model,
    rates: Rates,
    tenths: i64,
    longest: i64,
    is_prospective: bool,
}

impl SmallStudy {
    fn new(dice: &mut Dice) -> Self {
        let places: BTreeSet<_> = (0..3 + dice.below(6)).map(|_| [dice.below(4), dice.below(4)]).collect();
        let model = [Model::Poisson, Model::Bernoulli, Model::Permutation][dice.below(3) as usize];
        let steps = 1 + dice.below(3) + i64::from(model == Model::Permutation);
        let strata = if model == Model::Bernoulli { 1 } else { 1 + dice.below(2) };
        let row = |index: i64| Row {
            location: index as usize % places.len(),
            step: if index < 2 { index * (steps - 1) } else { dice.below(steps) },
            stratum: dice.below(strata),
            cases: dice.below(5).pow(2) / 3 + i64::from(index == 0),
            base: 1 + dice.below(9),
        };
        let rows = (0..2 + steps * 2 * places.len() as i64).map(row).collect();
        let rates = [Rates::High, Rates::Low, Rates::Both][dice.below(3) as usize];
        let tenths = [2, 5, 5, 10][dice.below(4) as usize];
        let (longest, is_prospective) = (1 + dice.below(steps), dice.below(3) == 0);
        Self {
            places: places.into_iter().collect(),
            rows,
            steps,
            model,
            rates,
            tenths,
            longest,
            is_prospective,
        }
    }

    fn question(&self, family: Family) -> Question {
        let column = |name, cell: &dyn Fn(&Row) -> i64| Column::integers(name, self.rows.iter().map(cell));
        let axes = [0, 1].map(|axis| column("at", &|row| self.places[row.location][axis]));
        let question = Question::new(family, axes.into())
            .cases(column("cases", &|row| row.cases))
            .time(column("step", &|row| row.step))
            .id(column("place", &|row| row.location as i64))
            .direction(self.rates)
            .max_duration(self.longest as usize)
            .prospective(self.is_prospective)
            .score(Score::Scan(number(&format!("{}e-1", self.tenths))));
        let (base, strata) = (column("base", &|row| row.base), vec![column("age", &|row| row.stratum)]);
        match self.model {
            Model::Poisson => question.population(base).strata(strata),
            Model::Bernoulli => question.controls(base),
            _ => question.model(Model::Permutation).strata(strata),
        }
    }

    fn total(&self, amount: fn(&Row) -> i64, passes: &dyn Fn(&Row) -> bool) -> f64 {
        self.rows.iter().filter(|row| passes(row)).map(amount).sum::<i64>() as f64
    }

    /// The cases of a cylinder, and its expected cases or its people.
    fn sums(&self, zone: Zone, run: &Range<i64>) -> [f64; 2] {
        let is_at = |row: &Row| zone >> row.location & 1 == 1;
        let is_in = |row: &Row| is_at(row) && run.contains(&row.step);
        let of_stratum = |stratum: i64| {
            let cases = |passes: &dyn Fn(&Row) -> bool| {
                self.total(|row| row.cases, &|row| row.stratum == stratum && passes(row))
            };
            let base = |passes: &dyn Fn(&Row) -> bool| {
                self.total(|row| row.base, &|row| row.stratum == stratum && passes(row))
            };
            match self.model {
                Model::Poisson => base(&is_in) * cases(&|_| true) / base(&|_| true).max(1.0),
                Model::Bernoulli => base(&is_in) + cases(&is_in),
                _ => cases(&is_at) * cases(&|row| run.contains(&row.step)) / cases(&|_| true).max(1.0),
            }
        };
        [self.total(|row| row.cases, &is_in), of_stratum(0) + of_stratum(1)]
    }

    fn value(&self, zone: Zone, run: &Range<i64>, least_high_cases: f64) -> f64 {
        let ([cases, base], [all_cases, all]) =
            (self.sums(zone, run), self.sums(Zone::MAX, &(0..self.steps)));
        let is_high = cases * all > base * all_cases;
        let counts = if is_high {
            self.rates != Rates::Low && cases >= least_high_cases
        } else {
            self.rates != Rates::High
        };
        if !counts || self.sums(zone, &(0..self.steps))[1] > all * self.tenths as f64 / 10.0 + 1e-9 {
            return 0.0;
        }
        let term = |count: f64, of: f64| if count == 0.0 { 0.0 } else { count * (count / of).ln() };
        let side = |cases, base| {
            term(cases, base) + if self.model == Model::Bernoulli { term(base - cases, base) } else { 0.0 }
        };
        side(cases, base) + side(all_cases - cases, all - base) - side(all_cases, all)
    }

    fn runs(&self) -> Vec<Range<i64>> {
        let runs =
            (1..=self.steps).flat_map(|end| ((end - self.longest).max(0)..end).map(move |start| start..end));
        runs.filter(|run| !self.is_prospective || run.end == self.steps).collect()
    }

    fn zone_where(&self, passes: impl Fn([i64; 2]) -> bool) -> Zone {
        self.places.iter().enumerate().map(|(location, &place)| Zone::from(passes(place)) << location).sum()
    }

    fn circles(&self) -> BTreeSet<Zone> {
        let square = |[x, y]: [i64; 2], [to_x, to_y]: [i64; 2]| (x - to_x).pow(2) + (y - to_y).pow(2);
        let through = |centre, edge| self.zone_where(|place| square(centre, place) <= square(centre, edge));
        self.places
            .iter()
            .flat_map(|&centre| self.places.iter().map(move |&edge| through(centre, edge)))
            .collect()
    }

    fn rectangles(&self, directions: &[[i64; 2]]) -> BTreeSet<Zone> {
        let strips = |[dx, dy]: [i64; 2]| -> BTreeSet<Zone> {
            let along = |[x, y]: [i64; 2]| x * dx + y * dy;
            let between =
                |from, to| self.zone_where(|place| (along(from)..=along(to)).contains(&along(place)));
            self.places
                .iter()
                .flat_map(|&from| self.places.iter().map(move |&to| between(from, to)))
                .collect()
        };
        let crossings = |&[dx, dy]: &[i64; 2]| {
            let across = strips([-dy, dx]);
            Vec::from_iter(
                strips([dx, dy]).iter().flat_map(|strip| across.iter().map(move |other| strip & other)),
            )
        };
        directions.iter().flat_map(crossings).collect()
    }

    /// Each cluster has its own value, and shares no cell with an earlier one. A rectangle is the best that does so.
    fn check(&self, family: Family, zones: &BTreeSet<Zone>) {
        let is_circle = family == Family::Circles;
        let least_cases = if is_circle { 2.0 } else { 0.0 };
        let solution = solved(self.question(family).top(3));
        let mut earlier: Vec<(Zone, Range<i64>)> = Vec::new();
        for rank in 0..3 {
            let is_free = |zone: Zone, run: &Range<i64>| {
                earlier.iter().all(|(taken, steps)| {
                    zone & taken == 0 || run.end <= steps.start || steps.end <= run.start
                })
            };
            let cylinders =
                self.runs().into_iter().flat_map(|run| zones.iter().map(move |&zone| (zone, run.clone())));
            let values = cylinders
                .filter(|(zone, run)| is_free(*zone, run))
                .map(|(zone, run)| self.value(zone, &run, least_cases));
            let best = values.fold(0.0, f64::max);
            let found = solution.shapes.get(rank);
            let value = found.map_or(0.0, |found| found.value.to_f64());
            assert!(
                (value - best).abs() < 1e-9 || (is_circle && rank > 0 && value < best),
                "{rank}: {value} for {best} in {self:?}"
            );
            let Some((found, extent)) = found.and_then(|found| Some((found, found.extent.as_ref()?))) else {
                return;
            };

            let zone = extent.locations.iter().map(|name| 1 << name.parse::<u32>().unwrap()).sum();
            let run = extent.period.as_ref().map(|period| period.first..period.last + 1).unwrap();
            assert!(
                found.is_optimal() && zones.contains(&zone) && is_free(zone, &run),
                "{found:?} in {self:?}"
            );
            assert!((self.value(zone, &run, least_cases) - value).abs() < 1e-9, "{found:?} in {self:?}");
            let is_member =
                |&row: &usize| zone >> self.rows[row].location & 1 == 1 && run.contains(&self.rows[row].step);
            assert_eq!(found.members, Vec::from_iter((0..self.rows.len()).filter(is_member)));
            assert_eq!(found.cluster.unwrap().observed as f64, self.sums(zone, &run)[0]);
            earlier.push((zone, run));
        }
    }
}

#[test]
fn circles_meet_their_definition_under_every_model_and_direction() {
    for seed in 0..200 {
        let table = SmallStudy::new(&mut Dice::new(seed));
        table.check(Family::Circles, &table.circles());
    }
}

#[test]
fn rectangles_and_boxes_meet_their_definition_under_every_model_and_direction() {
    // On a lattice of side 4, these include every direction between two points, and one between any two of those.
    let directions: Vec<[i64; 2]> = (1..=6).flat_map(|dx| (0..=6).map(move |dy| [dx, dy])).collect();
    for seed in 0..150 {
        let table = SmallStudy::new(&mut Dice::new(seed));
        match seed % 3 {
            0 => table.check(Family::rectangles(), &table.rectangles(&directions)),
            1 => table
                .check(Family::Rectangles(Direction::axis_parallel().into()), &table.rectangles(&[[1, 0]])),
            _ => table.check(Family::Boxes, &table.rectangles(&[[1, 0]])),
        }
    }
}

#[test]
fn replicates_are_all_decided_where_the_share_binds() {
    for seed in 0..20 {
        let question =
            SmallStudy { tenths: 2, ..SmallStudy::new(&mut Dice::new(seed)) }.question(Family::Boxes);
        assert_eq!(solved(question.permutations(9)).significance.unwrap().undecided(), 0, "seed {seed}");
    }
}

#[test]
fn an_outline_holds_just_the_members_on_the_plane_and_on_the_globe() {
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let [x, y, cases] = [400, 200, 9].map(|limit| dice.list(30, limit));
        let degrees =
            |values: &[i64], least: i64| Vec::from_iter(values.iter().map(|&at| (least + at) as f64 / 100.0));
        let (x, y) = (degrees(&x, -7500), degrees(&y, 5900));
        let family = [Family::Circles, Family::Ellipses, Family::rectangles()][seed as usize % 3].clone();
        let axes = vec![Column::floats("lon", x.clone()), Column::floats("lat", y.clone())];
        let question = Question::new(family, axes).cases(integers("cases", &cases)).lonlat(seed % 2 == 0);
        let solution = solved(question.population(integers("people", &[7; 30])));
        let ring = solution.ring(solution.best()).unwrap();
        let is_inside = |&row: &usize| {
            let sides = ring.iter().zip(ring.iter().cycle().skip(1));
            sides.into_iter().all(|(from, to)| {
                (to[0] - from[0]) * (y[row] - from[1]) >= (to[1] - from[1]) * (x[row] - from[0])
            })
        };
        assert_eq!(solution.best().members, Vec::from_iter((0..30).filter(is_inside)), "seed {seed}");
    }
}

#[test]
fn an_ellipse_follows_a_strip_and_pays_for_its_length() {
    let (x, y): (Vec<i64>, Vec<i64>) = (0..49).map(|place| (place % 7, place / 7)).unzip();
    let cases: Vec<i64> =
        x.iter().zip(&y).map(|(x, y)| if *x == 3 && (1..=5).contains(y) { 9 } else { 1 }).collect();
    let question = Question::new(Family::Ellipses, plane(&x, &y)).cases(integers("cases", &cases));
    let solution = solved(question.population(integers("people", &[1; 49])));
    let best = solution.best();
    let Geometry::Ellipse { centre, ratio, angle, .. } = best.outline.as_ref().unwrap().geometry else {
        panic!()
    };
    assert_eq!((&best.members[..], centre, ratio), (&[10, 17, 24, 31, 38][..], [3.0, 3.0], 3.0));
    assert!((angle - 90.0).abs() <= 10.0);
    assert!(
        (best.value.to_f64() / best.extent.as_ref().unwrap().log_likelihood_ratio - 0.75_f64.sqrt()).abs()
            < 1e-15
    );
}

fn two_towns(cases: &str) -> Question {
    Question::new(Family::Circles, plane(&[0, 0, 5, 5], &[0; 4])).cases(decimals("cases", cases))
}

#[test]
fn months_without_rows_count_and_a_period_has_its_first_and_last_day() {
    // 15 January and 29 April 1970.
    let dates = integers("date", &[14, 118, 14, 118]).written_as(Notation::Date);
    let question =
        two_towns("1 9 1 1").population(integers("people", &[1; 4])).time(dates).time_step(TimeStep::Month);
    let solution = solved(question);
    let time = solution.study.as_ref().unwrap().time.as_ref().unwrap();
    let period = solution.best().extent.as_ref().unwrap().period.clone().unwrap();
    assert_eq!((time.steps.len(), time.max_duration, period.first, period.last), (4, 2, 90, 119));
}

#[test]
fn a_line_list_is_the_same_as_its_counts() {
    let shuffled = |question: Question| solved(question.model(Model::Permutation).permutations(99));
    let counted = shuffled(two_towns("3 1 0 2").time(decimals("day", "1 2 1 2")));
    let list = Question::new(Family::Circles, plane(&[5, 0, 0, 5, 0, 0], &[0; 6]));
    let listed = shuffled(list.time(decimals("day", "2 1 1 2 2 1")));
    assert_eq!((counted.best().value, counted.significance), (listed.best().value, listed.significance));
}

#[test]
fn the_value_of_fractional_cases_is_in_proportion() {
    for family in [Family::Circles, Family::Boxes] {
        let scan = |cases| {
            let question =
                Question::new(family.clone(), plane(&[0, 1, 5, 6], &[0; 4])).cases(decimals("cases", cases));
            solved(question.population(integers("people", &[1; 4])).model(Model::Poisson).permutations(19))
        };
        let (whole, tenths) = (scan("91 72 13 4"), scan("9.1 7.2 1.3 0.4"));
        assert!((whole.best().value.to_f64() / tenths.best().value.to_f64() - 10.0).abs() < 1e-12);
        assert_eq!(tenths.best().inside.unwrap().class.to_string(), "16.3");
        assert_eq!(
            (tenths.best().cluster.unwrap().expected, tenths.significance.unwrap().p_value()),
            (9.0, 0.05)
        );
    }
}

#[test]
fn bad_rows_are_named_and_counted() {
    let people = || integers("people", &[1; 4]);
    let far_north =
        Question::new(Family::Circles, plane(&[0; 4], &[1, 91, 2, 95])).cases(decimals("cases", "1 1 1 1"));
    let lost = Question::new(Family::Circles, vec![decimals("x", "1 ? 2 ?"), decimals("y", "1 1 1 1")]);
    let questions = [
        (far_north.population(people()).lonlat(true), 1, "latitude"),
        (two_towns("0 0 2 1").population(integers("people", &[1, 0, 0, 0])), 2, "no population"),
        (
            two_towns("1 1 1 1").population(people()).time(decimals("day", "1 2 8 9")).study_period(1, 7),
            2,
            "study period",
        ),
        (two_towns("1 1 1 1").population(people()).time(decimals("day", "1 2.5 3.5 4")), 1, "whole numbers"),
        (
            lost.cases(decimals("cases", "1 1 1 1")).population(people()).id(texts("town", "a b c d")),
            1,
            "no value",
        ),
    ];
    for (question, first_row, words) in questions {
        let Err(Error::Data { row, message, .. }) = question.solve(&Options::new()) else {
            panic!("{words}")
        };
        assert!(row == Some(first_row) && message.contains(words) && message.contains("2 rows"), "{message}");
    }
}

#[test]
fn a_setting_that_would_do_nothing_is_refused() {
    let scan = || two_towns("1 2 3 4").population(integers("people", &[1; 4]));
    let boxes = || Question::new(Family::Boxes, plane(&[0, 1], &[0, 1])).labels(texts("kind", "a b"));
    let questions = [
        (scan().prospective(true), "`time`"),
        (scan().compactness(1.0), "`compactness`"),
        (scan().max_radius(f64::NAN), "`max_radius`"),
        (scan().direction(Rates::Low).min_cases(5), "`min_cases`"),
        (scan().early_stop(5), "`permutations`"),
        (scan().model(Model::Permutation).time(decimals("day", "1 2 1 2")), "cases alone"),
        (boxes().direction(Rates::Low), "`direction`"),
        (boxes().max_radius(1.0), "`max_radius`"),
        (boxes().lonlat(true), "`lonlat`"),
    ];
    for (question, words) in questions {
        let Err(Error::Settings { message, .. }) = question.solve(&Options::new()) else { panic!("{words}") };
        assert!(message.contains(words), "{message}");
    }
}

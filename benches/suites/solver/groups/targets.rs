//! The speed and memory that the project asks of itself, each as a ratio within this run.

use bench_report::Table;
use bench_report::figures::{count, rounded, time, times};
use bench_report::target::{Goal, Targets, verdict};
use separability::Method;

use crate::input::{Input, Kind, Solve};
use crate::stopwatch::{Stopwatch, time_sort};
use crate::{Result, Settings, family::Family};

struct Trials {
    watch: Stopwatch,
    /// The lesser size of the comparisons on small inputs, and of those on large ones.
    small: usize,
    large: usize,
    ratios: Targets,
    threads: Table,
}

/// `skin` is CP-SAT's solve of the strict skin cuboid and ours, if this run has them.
pub(crate) fn run(settings: &Settings, skin: Option<[Solve; 2]>) -> Result<String> {
    let (small, large, budget) = if settings.quick { (50, 5000, 0.0) } else { (1000, 1_000_000, 1.5) };
    let mut targets = Trials {
        watch: Stopwatch { limit: 30.0, budget },
        small,
        large,
        ratios: Targets::default(),
        threads: Table::new(["Solve", "Peak memory", "One thread", "Two", "All", "One ÷ two", "Target 1.7×"]),
    };
    let [lmr, lwr, lmc] = Kind::TOUCHING;
    targets.against_cp_sat(skin);
    [lmr, lwr].into_iter().try_for_each(|kind| targets.against_sweep(kind))?;
    [lmr, lwr, lmc].into_iter().try_for_each(|kind| targets.planted(kind))?;
    [lmr, lwr].into_iter().try_for_each(|kind| targets.noise(kind))?;
    targets.on_threads(&Input::generate(lmc, Family::Noise, 200 * small), Method::Auto)?;
    Ok(format!("{}\n{}", targets.ratios, targets.threads))
}

impl Trials {
    fn against_cp_sat(&mut self, skin: Option<[Solve; 2]>) {
        let what = "LMC, strict, skin.csv: CP-SAT ÷ `auto`";
        let goal = Goal::AtLeast(300.0);
        match skin {
            Some([peer, ours]) => self.judge_times(what.into(), peer, ours, goal),
            None => self.ratios.skip(what, "needs `--data` and `--peers`", goal),
        }
    }

    fn against_sweep(&mut self, kind: Kind) -> Result<()> {
        let input = Input::generate(kind, Family::Planted, self.small);
        let (sweep, auto) = (self.on_threads(&input, Method::Sweep)?, self.watch.time(&input, Method::Auto)?);
        self.judge_times(format!("{}: `sweep` ÷ `auto`", input.name), sweep, auto, Goal::AtLeast(200.0));
        Ok(())
    }

    fn planted(&mut self, kind: Kind) -> Result<()> {
        let input = Input::generate(kind, Family::Planted, self.large);
        let (solve, sort) = (self.on_threads(&input, Method::Auto)?, time_sort(&input));
        self.ratios.judge(
            format!("{}: time ÷ one sort", input.name),
            format!("{solve} ÷ {}", time(sort)),
            solve.seconds / sort,
            Goal::AtMost(if kind == Kind::Lwr { 100.0 } else { 50.0 }),
            solve.is_proven(),
        );

        let is_cuboid = matches!(kind, Kind::Lmc(_));
        let tenfold = Input::generate(kind, Family::Planted, 10 * self.large);
        let larger = self.on_threads(&tenfold, Method::Auto)?;
        let what = |measure| format!("{}: {measure} ÷ that of {}", tenfold.name, count(input.size()));
        self.judge_times(what("time"), larger, solve, Goal::AtMost(if is_cuboid { 12.0 } else { 13.0 }));
        self.ratios.judge(
            what("memory"),
            format!("{} ÷ {}", megabytes(larger), megabytes(solve)),
            larger.peak_bytes as f64 / solve.peak_bytes as f64,
            Goal::AtMost(11.0),
            larger.is_proven(),
        );
        self.judge_memory([(&input, solve), (&tenfold, larger)], if is_cuboid { 80.0 } else { 100.0 });
        Ok(())
    }

    fn noise(&mut self, kind: Kind) -> Result<()> {
        let [input, tenfold] =
            [1, 10].map(|factor| Input::generate(kind, Family::Noise, factor * self.small));
        let (solve, larger) =
            (self.watch.time(&input, Method::Auto)?, self.on_threads(&tenfold, Method::Auto)?);
        let what = format!("{}: time to prove ÷ that of {}", tenfold.name, count(self.small));
        self.judge_times(what, larger, solve, Goal::AtMost(130.0));
        Ok(())
    }

    /// Adds a row to the table of threads, and returns the solve on all of them.
    fn on_threads(&mut self, input: &Input, method: Method) -> Result<Solve> {
        let (one, two) = (self.watch.time_on(1, input, method)?, self.watch.time_on(2, input, method)?);
        let all = if rayon::current_num_threads() == 2 { two } else { self.watch.time(input, method)? };
        let gain = one.seconds / two.seconds;
        let result = match one.seconds > 1.0 {
            true if two.is_proven() && !one.is_proven() && gain < 1.7 => "undecided".into(),
            true => verdict(two.is_proven() && gain >= 1.7),
            false => "under a second".into(),
        };
        let name = format!("{}, `{method}`", input.name);
        let solves = [one, two, all].map(|solve| solve.to_string());
        self.threads.row([name, megabytes(all)].into_iter().chain(solves).chain([times(gain), result]));
        Ok(all)
    }

    /// The target allows a constant, which the difference between two sizes leaves out.
    fn judge_memory(&mut self, [(input, solve), (tenfold, larger)]: [(&Input, Solve); 2], most_bytes: f64) {
        let points = tenfold.size() - input.size();
        self.ratios.judge(
            format!("{}: peak bytes for each point beyond {}", tenfold.name, count(input.size())),
            format!("({} − {}) ÷ {}", megabytes(larger), megabytes(solve), count(points)),
            larger.peak_bytes.saturating_sub(solve.peak_bytes) as f64 / points as f64,
            Goal::AtMost(most_bytes),
            larger.is_proven(),
        );
    }

    fn judge_times(&mut self, what: String, above: Solve, below: Solve, goal: Goal) {
        // A stopped numerator understates the ratio, which cannot flatter a lower limit.
        let is_sound = below.is_proven() && (above.is_proven() || matches!(goal, Goal::AtLeast(_)));
        self.ratios.judge(what, format!("{above} ÷ {below}"), above.seconds / below.seconds, goal, is_sound);
    }
}

fn megabytes(solve: Solve) -> String {
    format!("{} MB", rounded(solve.peak_bytes as f64 / 1e6))
}

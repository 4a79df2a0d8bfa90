//! A column under construction.

use hashbrown::HashMap;
use separability::decimal::{self, Decimal};
use separability::{Column, Notation};

/// Greater than the code of any text, which marks a gap.
const NO_TEXT: u32 = u32::MAX;

/// The values of one column in some consecutive rows. It takes either numbers or texts, as it was made.
pub(crate) struct Builder {
    /// `None` for a column of texts.
    notation: Option<Notation>,
    rows: usize,
    numbers: decimal::Column,
    missing_numbers: Vec<usize>,
    /// How many of the gaps were infinite in the file.
    pub(super) infinities: usize,
    /// The most decimal places that a short double has had so far.
    places: usize,
    codes: Vec<u32>,
    code_of_text: HashMap<String, u32>,
}

impl Builder {
    pub(crate) fn numbers(notation: Notation) -> Self {
        Self { notation: Some(notation), ..Self::texts() }
    }

    pub(crate) fn texts() -> Self {
        Self {
            notation: None,
            rows: 0,
            numbers: decimal::Column::default(),
            missing_numbers: Vec::new(),
            infinities: 0,
            places: 0,
            codes: Vec::new(),
            code_of_text: HashMap::new(),
        }
    }

    pub(crate) fn push_missing(&mut self) {
        if self.notation.is_some() {
            self.missing_numbers.push(self.rows);
            self.numbers.push(Decimal::default());
        } else {
            self.codes.push(NO_TEXT);
        }
        self.rows += 1;
    }

    #[inline(always)]
    pub(crate) fn push_number(&mut self, number: Option<Decimal>) {
        let Some(number) = number else { return self.push_missing() };
        self.numbers.push(number);
        self.rows += 1;
    }

    /// Adds the `decimal` that stands for a float, or a gap for NaN and the infinities.
    #[inline(always)]
    pub(crate) fn push_float(&mut self, decimal: Option<Decimal>, is_infinite: bool) {
        self.infinities += usize::from(is_infinite);
        self.push_number(decimal);
    }

    /// Adds the shortest decimal that prints a double. NaN and the infinities are gaps.
    ///
    /// Measurements mostly have a few decimal places, and then need no printing. No two decimals of up to 15 digits
    /// share a double, so one that divides back to `value` is its shortest.
    #[inline]
    pub(crate) fn push_double(&mut self, value: f64) {
        /// All exact, so that a division by one rounds as reading the decimal would.
        const POWERS: [f64; 13] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
        const SIXTEEN_DIGITS: u64 = 10_u64.pow(15);
        let power = POWERS[self.places];
        let units = (value * power + 0.5_f64.copysign(value)) as i64;
        if units.unsigned_abs() < SIXTEEN_DIGITS && units as f64 / power == value {
            return self.push_number(Some(Decimal::new(units.into(), -(self.places as i16))));
        }
        let number = Decimal::from_f64(value);
        // Finding the places costs more than printing, so only the first rows are asked.
        if let Some(number) = number.filter(|_| self.rows < 64)
            && let Ok(places) = usize::try_from(-number.to_parts().1)
            && places < POWERS.len()
        {
            self.places = self.places.max(places);
        }
        self.push_float(number, value.is_infinite());
    }

    #[cfg_attr(not(feature = "parquet"), expect(dead_code, reason = "no other binary format holds text"))]
    pub(crate) fn push_text(&mut self, text: &str) {
        let code = self.code(text);
        self.codes.push(code);
        self.rows += 1;
    }

    fn code(&mut self, text: &str) -> u32 {
        let next = self.code_of_text.len() as u32;
        *self.code_of_text.entry_ref(text).or_insert(next)
    }

    /// The different texts, in the order of their codes, which is that of their first rows.
    fn names(code_of_text: HashMap<String, u32>) -> Vec<String> {
        let mut names = vec![String::new(); code_of_text.len()];
        code_of_text.into_iter().for_each(|(name, code)| names[code as usize] = name);
        names
    }

    /// Adds the rows that follow these.
    pub(super) fn append(&mut self, next: Self) {
        self.numbers.append(next.numbers);
        self.missing_numbers.extend(next.missing_numbers.iter().map(|row| self.rows + row));
        let recoded: Vec<u32> = Self::names(next.code_of_text).iter().map(|name| self.code(name)).collect();
        self.codes.extend(next.codes.iter().map(|&code| *recoded.get(code as usize).unwrap_or(&NO_TEXT)));
        self.infinities += next.infinities;
        self.rows += next.rows;
    }

    pub(crate) fn finish(self, name: String) -> Column {
        match self.notation {
            Some(notation) => Column::decimals(name, self.numbers, self.missing_numbers).written_as(notation),
            None => Column::categories(name, self.codes, Self::names(self.code_of_text)),
        }
    }
}

//! A column from Rust's own types.

use super::Column;
use geom_core::decimal::{self, Decimal};
use hashbrown::HashMap;
use std::borrow::Cow;

/// What [`Column::from_values`] takes: the primitive numbers up to 64 bits, [`Decimal`], `bool`, `str` and `String`;
/// references to them; and `Option`s of them, where `None` is a missing value. The trait is sealed.
pub trait ColumnValue: Sealed {}

impl<T: Sealed + ?Sized> ColumnValue for T {}

/// A type is a number or a category, and the other method gives `None`.
pub trait Sealed {
    const IS_CATEGORY: bool = false;

    fn number(&self) -> Option<Decimal> {
        None
    }

    fn category(&self) -> Option<&str> {
        None
    }
}

macro_rules! numbers {
    ($($number:ty),* => $convert:expr) => {$(
        impl Sealed for $number {
            fn number(&self) -> Option<Decimal> {
                $convert(*self)
            }
        }
    )*};
}

numbers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize => |whole| Some(Decimal::new(whole as i128, 0)));
numbers!(f32 => Decimal::from_f32);
numbers!(f64 => Decimal::from_f64);
numbers!(Decimal => Some);

macro_rules! categories {
    ($($category:ty),* => |$value:ident| $name:expr) => {$(
        impl Sealed for $category {
            const IS_CATEGORY: bool = true;

            fn category(&self) -> Option<&str> {
                let $value = self;
                Some($name)
            }
        }
    )*};
}

categories!(str, String, Cow<'_, str> => |text| text);
categories!(bool => |flag| if *flag { "true" } else { "false" });

impl<T: Sealed + ?Sized> Sealed for &T {
    const IS_CATEGORY: bool = T::IS_CATEGORY;

    fn number(&self) -> Option<Decimal> {
        T::number(self)
    }

    fn category(&self) -> Option<&str> {
        T::category(self)
    }
}

impl<T: Sealed> Sealed for Option<T> {
    const IS_CATEGORY: bool = T::IS_CATEGORY;

    fn number(&self) -> Option<Decimal> {
        self.as_ref()?.number()
    }

    fn category(&self) -> Option<&str> {
        self.as_ref()?.category()
    }
}

impl Column {
    /// A column of any [`ColumnValue`]. Text and booleans are categories, the latter called `true` and `false`. A
    /// float is the shortest decimal that prints it at its own precision, and missing unless it is finite.
    ///
    /// ```
    /// use separability::Column;
    ///
    /// let towns = vec![String::from("Ely"), String::from("Rye")];
    /// let columns = [
    ///     Column::from_values("town", &towns),
    ///     Column::from_values("visits", [Some(3_u32), None]),
    ///     Column::from_values("paid", [true, false]),
    /// ];
    /// assert_eq!(columns.each_ref().map(Column::missing_rows), [vec![], vec![1], vec![]]);
    /// ```
    pub fn from_values<T: ColumnValue>(name: impl Into<String>, values: impl IntoIterator<Item = T>) -> Self {
        if !T::IS_CATEGORY {
            return Self::of_numbers(name.into(), &mut values.into_iter().map(|value| value.number()));
        }
        let (mut known, mut names) = (HashMap::<String, u32>::new(), Vec::new());
        let mut code_of = |text: &str| {
            *known.entry_ref(text).or_insert_with(|| {
                names.push(text.to_owned());
                (names.len() - 1) as u32
            })
        };
        let codes = values.into_iter().map(|value| value.category().map_or(u32::MAX, &mut code_of)).collect();
        Self::categories(name, codes, names)
    }

    fn of_numbers(name: String, numbers: &mut dyn Iterator<Item = Option<Decimal>>) -> Self {
        let (mut column, mut missing) = (decimal::Column::with_capacity(numbers.size_hint().0), Vec::new());
        for (row, number) in numbers.enumerate() {
            missing.extend(number.is_none().then_some(row));
            column.push(number.unwrap_or_default());
        }
        Self::decimals(name, column, missing)
    }
}

//! Files that are cut short or changed at random give an error or a table, and never a panic.
//!
//! `SEPARABILITY_FUZZ_ROUNDS` sets the number of changed copies of each file, for a longer run by hand.

use std::io::sink;

use quickcheck::{Arbitrary, Gen};

use super::{arff, clouds, geojson, las, try_cells};
use crate::read::{Format, Request, Table, Task};

/// Files whose every byte is needed, with the length from which they are recognised.
fn strict_samples() -> Vec<(Vec<u8>, usize)> {
    let ply = ["binary_little_endian", "binary_big_endian"].map(|order| (clouds::binary_ply(order), 10));
    let pcd = [false, true].map(|is_compressed| (clouds::binary_pcd(is_compressed), 6));
    let mut samples = vec![(las::sample(1), 5), (las::sample(8), 5), (geojson::COLLECTION.into(), 40)];
    samples.extend(ply.into_iter().chain(pcd));
    #[cfg(feature = "parquet")]
    samples.extend(super::parquet::samples().into_iter().map(|bytes| (bytes, 8)));
    #[cfg(feature = "excel")]
    samples.extend(super::workbooks::zipped_samples().into_iter().map(|bytes| (bytes, 4)));
    samples
}

/// Files that can lose their last rows or their padding and still be whole.
fn other_samples() -> Vec<Vec<u8>> {
    let texts =
        [arff::DENSE, arff::SPARSE, arff::KEEL, clouds::PLY, clouds::PCD, clouds::PTS, geojson::SEQUENCE];
    let samples = texts.into_iter().map(Vec::from);
    #[cfg(feature = "laz")]
    let samples = samples.chain([1, 8].map(|format| las::compressed(&las::sample(format), Some(2))));
    #[cfg(feature = "excel")]
    let samples = samples.chain([super::workbooks::xls()]);
    samples.collect()
}

#[test]
fn a_file_that_is_cut_short_is_called_damaged() {
    for (bytes, shortest) in strict_samples() {
        for length in (shortest..bytes.len()).rev().step_by(1 + bytes.len() / 200) {
            let message = try_cells(&bytes[..length], &Format::new()).unwrap_err();
            assert!(message.contains("damaged or cut short: "), "{length} of {:?}: {message}", &bytes[..4]);
        }
    }
}

fn change(bytes: &mut Vec<u8>, random: &mut Gen) {
    const WORDS: [&[u8]; 12] = [
        b"\xff\xff\xff\x7f",
        b"\xff\xff\xff\xff\x07",
        b"\0\0\0\0",
        b"99999999999",
        b"-1",
        b"0",
        b"\n",
        b"'",
        b"{",
        b"}",
        b" ",
        "é".as_bytes(),
    ];
    let mut below = |limit: usize| (u32::arbitrary(random) ^ u32::arbitrary(random)) as usize % limit;
    let at = below(bytes.len() + 1);
    let near = (at + below(24)).min(bytes.len());
    let word = WORDS[below(WORDS.len())];
    match below(8) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..near)),
        2 => drop(bytes.splice(at..at, word.iter().copied())),
        3 => drop(bytes.splice(at..at, bytes[at..near].to_vec())),
        4 | 5 => bytes[at..].iter_mut().zip(word).for_each(|(byte, new)| *byte = *new),
        _ => bytes[at..].iter_mut().take(1).for_each(|byte| *byte ^= 1 << below(8)),
    }
}

#[test]
fn a_changed_file_gives_an_error_or_columns_of_one_length() {
    let rounds = std::env::var("SEPARABILITY_FUZZ_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let mut random = Gen::from_size_and_seed(1, rounds);
    let (mut changed, mut opened, mut read) = (0, 0, 0);
    for sample in strict_samples().into_iter().map(|(bytes, _)| bytes).chain(other_samples()) {
        for round in 0..rounds {
            let mut bytes = sample.clone();
            (0..=round % 3).for_each(|_| change(&mut bytes, &mut random));
            changed += 1;
            let Ok(table) = Table::from_reader(&bytes[..], &Format::new(), &Request::new(Task::Subgroup))
            else {
                continue;
            };
            opened += 1;
            if let Ok(data) = table.read() {
                read += 1;
                let labels = data.labels.expect("a subgroup has labels");
                assert!(data.coords.iter().all(|column| column.len() == labels.len()), "{bytes:?}");
            }
            if let Err(error) = table.write_rows([], sink()) {
                assert!(!error.to_string().contains(char::is_control), "{error}");
            }
        }
    }
    // Were nearly all the files refused at once, the checks above would have had nothing to check.
    assert!(
        10 * opened > changed && 20 * read > changed,
        "of {changed} files, {opened} opened and {read} were read"
    );
}

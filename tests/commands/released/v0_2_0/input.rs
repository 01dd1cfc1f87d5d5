//! `stockfront::input` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::input as _;
use stockfront::*;

mod Change_ {
    use super::*;

    fn _parts(it: input::Change) {
        match it {
            input::Change { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: input::Change,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::str::FromStr<Err = input::InputError>
    + std::fmt::Display {
        it
    }
    fn is_for_reading<'it>(it: &'it input::Change) -> bool {
        input::Change::is_for_reading(it)
    }
}

mod DateOrder_ {
    use super::*;

    fn _parts(it: input::DateOrder) {
        match it {
            input::DateOrder::Dmy => {}
            input::DateOrder::Mdy => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: input::DateOrder,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
}

mod History_ {
    use super::*;

    fn _parts(it: input::History) {
        match it {
            input::History { bucket, buckets, series, description, .. } => {
                let _: Periods = bucket;
                let _: usize = buckets;
                let _: Vec<input::Series> = series;
                let _: String = description;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: input::History,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Series_ {
    use super::*;

    fn _parts(it: input::Series) {
        match it {
            input::Series { id, quantities, start, .. } => {
                let _: String = id;
                let _: Vec<f64> = quantities;
                let _: usize = start;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: input::Series,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Sourcing_ {
    use super::*;

    fn _parts(it: input::Sourcing) {
        match it {
            input::Sourcing { location, made, moved, bought, .. } => {
                let _: Option<String> = location;
                let _: usize = made;
                let _: usize = moved;
                let _: usize = bought;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: input::Sourcing,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod InputError_ {
    use super::*;

    fn _parts(it: input::InputError) {
        match it {
            input::InputError { faults, warnings, .. } => {
                let _: Vec<input::Remark> = faults;
                let _: Vec<input::Remark> = warnings;
            }
        }
    }
    fn _traits_0<'a>(
        it: input::InputError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::error::Error
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<input::InputError> {
        it
    }
}

mod Remark_ {
    use super::*;

    fn _parts(it: input::Remark) {
        match it {
            input::Remark { place, message, cell, .. } => {
                let _: String = place;
                let _: String = message;
                let _: Option<input::TableCell> = cell;
            }
        }
    }
    fn _traits_0<'a>(
        it: input::Remark,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + std::fmt::Display {
        it
    }
}

mod TableCell_ {
    use super::*;

    fn _parts(it: input::TableCell) {
        match it {
            input::TableCell { table, row, column, .. } => {
                let _: String = table;
                let _: Option<u32> = row;
                let _: Option<String> = column;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: input::TableCell,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod ColumnChoice_ {
    use super::*;

    fn _parts(it: input::ColumnChoice) {
        match it {
            input::ColumnChoice { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: input::ColumnChoice,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::str::FromStr<Err = input::UnknownColumn> {
        it
    }
    fn new(column: &str, heading: &str) -> Result<input::ColumnChoice, input::UnknownColumn> {
        input::ColumnChoice::new(column, heading)
    }
}

mod UnknownColumn_ {
    use super::*;

    fn _parts(it: input::UnknownColumn) {
        match it {
            input::UnknownColumn { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: input::UnknownColumn,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::error::Error
    + std::fmt::Display {
        it
    }
}

fn load_value(
    value: &serde_json::Value,
    name: &str,
    options: &input::ReadOptions,
) -> Result<input::Loaded, input::InputError> {
    input::load_value(value, name, options)
}

fn write_json(instance: &network::Instance, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    input::write_json(instance, out)
}

fn write_yaml(instance: &network::Instance, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    input::write_yaml(instance, out)
}

mod Charset_ {
    use super::*;

    fn _parts(it: input::Charset) {
        match it {
            input::Charset { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: input::Charset,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::str::FromStr<Err = input::UnknownCharset> {
        it
    }
}

mod Decimal_ {
    use super::*;

    fn _parts(it: input::Decimal) {
        match it {
            input::Decimal::Point => {}
            input::Decimal::Comma => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: input::Decimal,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
}

mod MAX_FILE_SIZE_ {
    use super::*;

    const _: u64 = input::MAX_FILE_SIZE;
}

mod UnknownCharset_ {
    use super::*;

    fn _parts(it: input::UnknownCharset) {
        match it {
            input::UnknownCharset { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: input::UnknownCharset,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::error::Error
    + std::fmt::Display {
        it
    }
}

mod ReadOptions_ {
    use super::*;

    fn _parts(it: input::ReadOptions) {
        match it {
            input::ReadOptions {
                time_step,
                auto_time_step,
                demand_at,
                stage_times,
                without_returns,
                holding_rate,
                chain,
                instance,
                decimal,
                charset,
                columns,
                dates,
                changes,
                ..
            } => {
                let _: Option<Periods> = time_step;
                let _: bool = auto_time_step;
                let _: Option<network::DemandAt> = demand_at;
                let _: Option<input::StageTimes> = stage_times;
                let _: Option<network::Returns> = without_returns;
                let _: Option<f64> = holding_rate;
                let _: Option<u32> = chain;
                let _: Option<String> = instance;
                let _: Option<input::Decimal> = decimal;
                let _: Option<input::Charset> = charset;
                let _: Vec<input::ColumnChoice> = columns;
                let _: Option<input::DateOrder> = dates;
                let _: Vec<input::Change> = changes;
            }
        }
    }
    fn _traits_0<'a>(
        it: input::ReadOptions,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
}

mod StageTimes_ {
    use super::*;

    fn _parts(it: input::StageTimes) {
        match it {
            input::StageTimes::Random => {}
            input::StageTimes::Mean => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: input::StageTimes,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
}

mod Loaded_ {
    use super::*;

    fn _parts(it: input::Loaded) {
        match it {
            input::Loaded { network, warnings, .. } => {
                let _: network::Network = network;
                let _: Vec<input::Remark> = warnings;
            }
        }
    }
    fn _traits_0<'a>(
        it: input::Loaded,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn _traits_1<'a>(it: command::Case) -> impl From<input::Loaded> {
        it
    }
    fn doubts<'it>(it: &'it input::Loaded) -> Vec<input::Remark> {
        input::Loaded::doubts(it)
    }
    fn history<'it>(it: &'it input::Loaded) -> Option<&'it input::History> {
        input::Loaded::history(it)
    }
    fn sourcing<'it>(it: &'it input::Loaded) -> &'it [input::Sourcing] {
        input::Loaded::sourcing(it)
    }
}

fn read(path: impl AsRef<std::path::Path>) -> Result<network::Network, input::InputError> {
    input::read(path)
}

fn load(
    path: impl AsRef<std::path::Path>,
    options: &input::ReadOptions,
) -> Result<input::Loaded, input::InputError> {
    input::load(path, options)
}

fn load_from(
    source: impl std::io::Read,
    name: &str,
    options: &input::ReadOptions,
) -> Result<input::Loaded, input::InputError> {
    input::load_from(source, name, options)
}

fn load_frames(
    frames: &[&dyn sheet::Frame],
    name: &str,
    options: &input::ReadOptions,
) -> Result<input::Loaded, input::InputError> {
    input::load_frames(frames, name, options)
}

fn from_yaml(text: &str) -> Result<network::Network, input::InputError> {
    input::from_yaml(text)
}

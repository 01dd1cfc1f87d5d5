//! The instances that ship with stockfront.

use serde::Serialize;

use super::table_set::embed;
use super::{Answer, Error, Findings, TableSet};
use crate::sheet::Sheet;
use crate::text::Align::Left;
use crate::text::table;

/// An instance that ships with stockfront.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Example {
    /// Its name.
    pub name: &'static str,
    /// The command to try it with.
    pub command: &'static str,
    /// What it is.
    pub about: &'static str,
    /// Its file, in YAML; empty if it is a set of [`tables`](Self::tables).
    #[serde(skip)]
    pub text: &'static str,
    #[serde(skip)]
    tables: &'static [(&'static str, &'static str)],
}

impl Example {
    /// Its planning tables, unless it is one YAML file.
    pub fn tables(&self) -> Option<TableSet> {
        (!self.tables.is_empty()).then(|| TableSet::of(self.tables))
    }
}

const EXAMPLES: &[Example] = &[
    Example {
        name: "distributor",
        command: "compare",
        about: "A planner's exports: 10 items at 5 warehouses, and a year of sales",
        text: "",
        tables: embed!("../../instances/distributor": "item_locations", "lanes", "history", "settings"),
    },
    Example {
        name: "electronics",
        command: "front",
        about: "18 stages with by-products and customer returns",
        text: include_str!("../../instances/electronics.yaml"),
        tables: &[],
    },
    Example {
        name: "electronics-internal",
        command: "front",
        about: "The same chain with by-products only",
        text: include_str!("../../instances/electronics-internal.yaml"),
        tables: &[],
    },
    Example {
        name: "minner-1",
        command: "solve",
        about: "5 stages, where it pays to synchronise a by-product",
        text: include_str!("../../instances/minner-1.yaml"),
        tables: &[],
    },
    Example {
        name: "minner-2",
        command: "solve",
        about: "5 stages, where a by-product raises the cost",
        text: include_str!("../../instances/minner-2.yaml"),
        tables: &[],
    },
    Example {
        name: "minner-3",
        command: "solve",
        about: "5 stages, where a by-product lowers the cost",
        text: include_str!("../../instances/minner-3.yaml"),
        tables: &[],
    },
    Example {
        name: "wang-koo",
        command: "site reorder",
        about: "One plant that buys new and recycled plastic",
        text: include_str!("../../instances/site/wang-koo.yaml"),
        tables: &[],
    },
];

/// The result of [`examples`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Examples {
    /// Every example.
    pub examples: &'static [Example],
    #[serde(skip)]
    findings: Findings,
}

/// Lists the examples.
pub fn examples() -> Examples {
    Examples { examples: EXAMPLES, findings: Findings::default() }
}

/// The example with this name.
///
/// # Errors
///
/// If there is none.
pub fn example(name: &str) -> Result<Example, Error> {
    EXAMPLES.iter().find(|example| example.name == name).copied().ok_or_else(|| {
        let names: Vec<&str> = EXAMPLES.iter().map(|example| example.name).collect();
        Error::Refused(format!("there is no example {name:?}; choose one of {}", names.join(", ")))
    })
}

impl Examples {
    fn rows<T: From<&'static str>>(&self) -> Vec<Vec<T>> {
        let row = |example: &Example| [example.name, example.command, example.about].map(T::from).into();
        self.examples.iter().map(row).collect()
    }
}

impl Answer for Examples {
    fn text(&self) -> String {
        table(&[("name", Left), ("try with", Left), ("what it is", Left)], &self.rows())
    }

    fn sheet(&self) -> Sheet {
        Sheet::new("examples", &["name", "command", "about"], self.rows())
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}

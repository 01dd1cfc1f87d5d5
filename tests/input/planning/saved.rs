//! The same tables, saved in other ways, are the same network.

use super::{Tables, day, shop};

/// Long enough for the history to be read in several blocks, with the first accent in a later one.
fn tables(weeks: usize) -> Tables {
    let line = |number: usize| {
        let place = if number < weeks * 99 { "east" } else { "Köln" };
        format!("{},A,{place},{}.5,the remark of a clerk", day(7 * (number % weeks)), number % 7)
    };
    let lines: Vec<_> = (0..weeks * 100).map(line).collect();
    let history = format!("date,item,location,quantity,remark\n{}\n", lines.join("\n"));
    shop().and("lanes", "dc,Köln,2").with("history", history)
}

fn resaved(tables: &Tables, save: impl Fn(&str) -> Vec<u8>) -> Tables {
    let files = tables.files.iter().map(|(&name, content)| (name, save(str::from_utf8(content).unwrap())));
    Tables { files: files.collect(), ..tables.clone() }
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

fn utf_16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn each_line(text: &str, change: impl Fn(usize, &str) -> String) -> Vec<u8> {
    text.lines().enumerate().map(|(number, line)| change(number, line) + "\n").collect::<String>().into()
}

#[test]
fn encodings_separators_titles_and_empty_rows() {
    type Save = fn(&str) -> Vec<u8>;
    let ways: [(&str, Save); 11] = [
        ("Latin 1", latin_1),
        ("UTF-16 with tabs", |text| utf_16(&text.replace(',', "\t"))),
        ("a mark and CR LF", |text| format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n")).into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("no last line end", |text| text.trim_end().into()),
        ("decimal commas", |text| text.replace(',', ";").replace(".5", ",5").replace("0.95", "0,95").into()),
        ("a title", |text| format!("Export of 3 May\n\n{text}").into()),
        ("empty rows", |text| text.replace('\n', "\n,,\n\n").into()),
        ("capitals", |text| {
            each_line(text, |number, line| if number == 0 { line.to_uppercase() } else { line.into() })
        }),
        ("quotes", |text| {
            each_line(text, |_, line| format!("\"{}\"", line.replace(',', "\",\"").replace(" of a ", "\n")))
        }),
        ("headings on each page", |text| {
            let headings = text.lines().next().unwrap();
            each_line(
                text,
                |number, line| if number % 50 == 49 { format!("{headings}\n{line}") } else { line.into() },
            )
        }),
    ];
    let tables = tables(70);
    let expected = tables.load();
    for (way, save) in ways {
        let loaded = resaved(&tables, save).try_load().unwrap_or_else(|error| panic!("{way}: {error}"));
        assert_eq!(loaded.network.instance(), expected.network.instance(), "{way}");
    }
}

#[test]
fn a_fault_in_a_later_block_has_its_line() {
    let tables = tables(70).and("history", "2024-01-01,A,east,many");
    for end in ["\n", "\r\n", "\r"] {
        resaved(&tables, |text| text.replace('\n', end).into()).fails(&["line 7002, cell D7002"]);
    }
    resaved(&self::tables(70), latin_1).warns(&["history.csv, line 6932", "windows-1252", "Köln"]);
}

#[test]
fn dates_in_other_spellings() {
    let expected = shop().load();
    let spellings = [
        ["01.01.2024", "08.01.2024", "15.01.2024"],
        ["1/1/24", "1/8/24", "1/15/24"],
        ["20240101", "20240108", "20240115"],
        ["2024-W01", "2024-W02", "2024-W03"],
        ["1-Jan-24", "8-Jan-24", "15-Jan-24"],
        ["45292", "45299", "45306"],
        ["2024-01-01 08:15", "2024-01-08T17:00:00Z", "2024/01/15"],
    ];
    for dates in spellings {
        let loaded = shop().dated("history", dates.into_iter().zip([10.0, 20.0, 30.0])).load();
        assert_eq!(loaded.history(), expected.history(), "{dates:?}");
    }
}

#[test]
fn a_mark_that_may_separate_thousands_is_settled_or_refused() {
    let history = |last: &str| {
        shop().with("history", format!("date;item;location;qty\n1;A;east;1.500\n2;A;east;{last}\n"))
    };
    history("2").fails(&["cell D2", "`decimal = comma`"]);
    let loaded = history("2,5").warns(&["\"1.500\" as 1500"]);
    assert_eq!(loaded.history().unwrap().series[0].quantities, [1_500.0, 2.5]);
}

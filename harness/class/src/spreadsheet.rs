//! CSV for spreadsheets.

/// The rows as Excel expects them: UTF-8 with a byte-order mark, and CRLF. No cell is a formula.
pub fn spreadsheet(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    const IN_MEMORY: &str = "writing to memory cannot fail";
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .flexible(true)
        .from_writer(Vec::from("\u{feff}"));
    for row in rows {
        writer.write_record(row.iter().map(|cell| defuse(cell))).expect(IN_MEMORY);
    }
    writer.into_inner().expect(IN_MEMORY)
}

/// Where the list separator is a semicolon, Excel starts a new cell after each one.
fn defuse(cell: &str) -> String {
    let defuse = |piece: &str| {
        let start = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("'{piece}") } else { piece.to_owned() }
    };
    cell.split_inclusive([';', '\t', '\r', '\n']).map(defuse).collect()
}

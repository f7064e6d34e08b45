//! The rules, shared by the writers and the readers, that let any name survive lines and CSV.

/// The mark that makes a spreadsheet take a cell for text.
pub const FORMULA_GUARD: char = '\'';

/// Whether a spreadsheet could run `name`. A name that looks guarded already is guarded again, so
/// that [`unguarded`] is exact.
pub fn needs_formula_guard(name: &str) -> bool {
    let bare = name.trim_start_matches([FORMULA_GUARD, ' ']);
    let is_negative_number = bare
        .strip_prefix('-')
        .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'));
    bare.starts_with(['=', '+', '-', '@', '\t', '\r', '\n']) && !is_negative_number
}

pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix(FORMULA_GUARD).filter(|name| needs_formula_guard(name)).unwrap_or(cell)
}

/// Whether `name` would not be read back as itself from between two tabs.
pub fn needs_quotes(name: &str) -> bool {
    name.is_empty()
        || name.starts_with(['"', '#', '\u{feff}'])
        || name.trim() != name
        || name.contains(char::is_control)
}

/// Whether `name` could be taken for several on a line without tabs.
pub fn needs_quotes_alone(name: &str) -> bool {
    name.contains(|c: char| c.is_whitespace() || c == ',' || c == ';')
}

//! Finds one person's line, by whatever their platform says of them.

use itertools::Itertools;

use super::index::{Doubt, Found, Index, Kind, Lines, one};
use super::readings;
use crate::gradebook::sheet::Platform;
use crate::names::{are_compatible, is_digits, words};
use crate::person::Person;
use crate::platform::Layout;

const LOGINS: [Kind; 2] = [Kind::Login, Kind::Mailbox];
const SCHOOL_IDS: [Kind; 4] = [Kind::StudentNumber, Kind::Login, Kind::Mailbox, Kind::Address];

pub struct Finder<'a> {
    index: &'a Index<'a>,
    layout: Layout,
    /// What the number is that a file or folder was named after.
    numbers: Vec<Kind>,
    /// What Blackboard's ids are.
    usernames: Vec<Kind>,
}

/// What Gradescope or a classroom's `scores.csv` says.
struct Profile<'a> {
    name: &'a str,
    number: Option<&'a str>,
    address: Option<&'a str>,
    /// Chosen by the student, so it may be another student's login at the school.
    github: Option<&'a str>,
}

impl<'a> Finder<'a> {
    pub fn new(index: &'a Index, layout: Layout, class: &[Person]) -> Finder<'a> {
        let names = class.iter().filter(|person| person.id.is_none()).map(|person| &*person.name);
        let numbers = match index.sheet.platform {
            Platform::Canvas => {
                kinds_in_use(index, names.filter(|it| is_digits(it)), &SCHOOL_IDS, Kind::Platform)
            }
            Platform::Moodle(_) => SCHOOL_IDS.into(),
        };
        let ids = class.iter().filter_map(|person| person.id.as_deref());
        Finder {
            index,
            layout,
            numbers,
            usernames: kinds_in_use(index, ids, &LOGINS, Kind::StudentNumber),
        }
    }

    pub fn find(&self, person: &Person) -> Found {
        let Finder { index, layout, .. } = *self;
        if !person.readings.is_empty() {
            return Err(self.in_doubt(person));
        }
        let (addresses, names): (Vec<_>, Vec<_>) =
            person.aliases.iter().map(String::as_str).partition(|alias| alias.contains('@'));
        let (name, address) = (&*person.name, addresses.first().copied());
        match (layout, person.id.as_deref()) {
            (Layout::Gradescope, number) => {
                self.by_profile(&Profile { name, number, address, github: None })
            }
            (Layout::Classroom, Some(login)) => {
                let name = names.first().copied().unwrap_or_default();
                self.by_profile(&Profile { name, number: None, address, github: Some(login) })
            }
            (Layout::Autolab, address @ Some(_)) => {
                self.by_profile(&Profile { name: "", number: None, address, github: None })
            }
            (Layout::Canvas, Some(id)) => self.by_canvas_id(name, id),
            (Layout::Blackboard, Some(id)) => self.by_username(id),
            // The numbers of Moodle and Brightspace mean nothing elsewhere.
            (Layout::Moodle | Layout::Brightspace, Some(_)) => one(index.by_name(name)),
            _ => self.by_label(name),
        }
    }

    fn in_doubt(&self, person: &Person) -> Doubt {
        let lines = |reading| readings::lines(self.index, self.layout, reading);
        let lines: Lines = person.readings.iter().flat_map(lines).collect();
        let ids = person.readings.iter().map(|reading| &reading.id).join(" or ");
        if lines.is_empty() {
            return Doubt::NoRow(format!("has no row, whether the id is {ids}"));
        }
        Doubt::Among(lines, format!("has the id {ids}, and so may or may not be"))
    }

    fn by_canvas_id(&self, name: &str, id: &str) -> Found {
        let Platform::Canvas = self.index.sheet.platform else {
            return one(self.index.by_name(&words(name).concat()));
        };
        let mut lines = self.index.by_id(&[Kind::Platform], id);
        // An anonymous id is no user's, even if it is all digits.
        if name.strip_prefix("anon_") == Some(id) {
            lines.retain(|&at| readings::is_written_as(&self.index.line(at).name, "anon"));
            return one(lines).map_err(|_| Doubt::NoRow("was downloaded anonymously".to_owned()));
        }
        one(lines)
    }

    fn by_username(&self, id: &str) -> Found {
        let mut lines = self.index.by_id(&self.usernames, id);
        if lines.is_empty() {
            lines = one(self.index.by_name(id))?;
            self.agrees(&lines, "login", id, |line| &self.index.line(line).logins)?;
        }
        one(lines)
    }

    /// A file or folder that someone named: it may be anything that says who.
    fn by_label(&self, label: &str) -> Found {
        let kinds = if is_digits(label) { &self.numbers[..] } else { &SCHOOL_IDS };
        let mut lines = &self.index.by_id(kinds, label) | &self.index.by_name(label);
        if let Platform::Moodle(worksheet) = &self.index.sheet.platform
            && let Some(number) = label.strip_prefix(&worksheet.participant)
            && number != label
        {
            lines.extend(self.index.by_id(&[Kind::Platform], number));
        }
        one(lines)
    }

    fn by_profile(&self, profile: &Profile) -> Found {
        let index = self.index;
        let by = |kinds: &[Kind], id: Option<&str>| {
            id.map(|id| index.by_id(kinds, id)).unwrap_or_default()
        };
        let by_number = by(&[Kind::StudentNumber], profile.number);
        let by_address = by(&[Kind::Address], profile.address);
        let by_id = &by_number | &by_address;
        let lines = one(if by_id.is_empty() { self.by_name_and_login(profile) } else { by_id })?;
        // Some schools use logins as student numbers.
        if lines.is_subset(&(&by_number | &by(&[Kind::Login], profile.number))) {
            return Ok(lines);
        }
        if let Some(number) = profile.number {
            self.agrees(&lines, "student number", number, |line| &index.line(line).numbers)?;
        }
        if let Some(address) = profile.address.filter(|_| by_address.is_empty()) {
            self.agrees(&lines, "e-mail address", address, |line| &index.line(line).addresses)?;
        }
        Ok(lines)
    }

    /// What only looks like a login counts where the name does not speak against it.
    fn by_name_and_login(&self, profile: &Profile) -> Lines {
        let Profile { name, number, address, github } = *profile;
        let mailbox = address.and_then(|address| address.split('@').next());
        let lookalikes = [(number, &LOGINS[..1]), (mailbox, &LOGINS[..1]), (github, &LOGINS[..])];
        let by_login = lookalikes.into_iter().filter_map(|(id, kinds)| Some((id?, kinds)));
        let by_login = by_login.flat_map(|(id, kinds)| self.index.by_id(kinds, id));
        let is_compatible =
            |&at: &usize| name.is_empty() || are_compatible(name, &self.index.line(at).name);
        let by_login: Lines = by_login.filter(is_compatible).collect();
        let by_name = self.index.by_name(if name.is_empty() { github.unwrap_or("") } else { name });
        if by_login.is_disjoint(&by_name) { &by_login | &by_name } else { &by_login & &by_name }
    }

    /// Fails if a line has an id of this kind, which is already known not to be `ours`.
    fn agrees(
        &self,
        lines: &Lines,
        kind: &str,
        ours: &str,
        theirs: impl Fn(usize) -> &'a Vec<String>,
    ) -> Result<(), Doubt> {
        let Some((at, theirs)) = lines.iter().find_map(|&at| Some((at, theirs(at).first()?)))
        else {
            return Ok(());
        };
        let row = self.index.sheet.label(self.index.line(at));
        Err(Doubt::NoRow(format!("has the {kind} {ours}, but the row of {row} has {theirs}")))
    }
}

/// Which of two kinds `ids` are, going by those that are in the gradebook as one kind alone.
/// If there are none, either may be meant.
fn kinds_in_use<'a>(
    index: &Index,
    ids: impl Iterator<Item = &'a str>,
    usual: &[Kind],
    other: Kind,
) -> Vec<Kind> {
    let (mut as_usual, mut as_other) = (0, 0);
    for id in ids {
        match (index.by_id(usual, id).is_empty(), index.by_id(&[other], id).is_empty()) {
            (false, true) => as_usual += 1,
            (true, false) => as_other += 1,
            _ => {}
        }
    }
    match (as_usual, as_other) {
        (0, 0) => [usual, &[other]].concat(),
        _ if as_usual >= as_other => usual.to_vec(),
        _ => vec![other],
    }
}

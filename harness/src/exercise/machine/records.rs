//! The kit's states, to and from the records of the protocol for terms.

use std::collections::HashMap;

use kit::kfae::Env;
use kit::kfae::grader::State;
use kit::limit::{MAX_DIGITS, within};
use kit::terms::record;
use kit::wire::{Reader, Writer};
use rules::{ConstructorId, SortId};

use super::part::Part;
use super::rules_file::definition;
use crate::worker::Death;

/// Far more than a worker keeps before it empties its table, in the longest run that is allowed.
const MOST_NODES: usize = 16 << 20;

/// The nodes that both sides have numbered.
#[derive(Clone, Default)]
pub struct Table(Vec<Part>);

/// A job that steps the machine from `state`, and the table with which it begins.
pub fn start(State { k, s }: &State) -> (Vec<u8>, Table) {
    let (mut out, mut table, mut numbers) = (Writer::default(), Vec::new(), HashMap::new());
    out.number(record::VERSION);
    out.byte(record::STEP);
    out.number(0);
    let parts = [Part::Cont(k.clone()), Part::Stack(s.clone())];
    let mut pending: Vec<_> = parts.iter().map(|part| (part.clone(), None)).collect();
    while let Some((part, opened)) = pending.pop() {
        if numbers.contains_key(&part.digest()) {
            continue;
        }
        let Some((constructor, fields)) = opened else {
            let (constructor, fields) = part.open();
            pending.push((part, Some((constructor, fields.clone()))));
            pending.extend(fields.into_iter().map(|field| (field, None)));
            continue;
        };
        write_head(&part, constructor, fields.len() as u64, &mut out);
        fields.iter().for_each(|field| out.number(numbers[&field.digest()]));
        numbers.insert(part.digest(), table.len() as u64);
        table.push(part);
    }
    out.byte(record::PARTS);
    out.number(2);
    parts.iter().for_each(|part| out.number(numbers[&part.digest()]));
    (out.0, Table(table))
}

fn write_head(part: &Part, constructor: Option<ConstructorId>, fields: u64, out: &mut Writer) {
    match (part, constructor) {
        (Part::Int(n), _) => {
            out.byte(record::INT);
            out.text(&n.to_string());
        }
        (Part::Name(x), _) => {
            out.byte(record::NAME);
            out.text(x.as_str());
        }
        (_, Some(id)) => {
            out.byte(record::CONSTRUCTOR);
            [id.0.into(), fields].into_iter().for_each(|number| out.number(number));
        }
        (_, None) => {
            out.byte(record::MAP);
            [env().0.into(), 0, fields / 2].into_iter().for_each(|number| out.number(number));
        }
    }
}

fn env() -> SortId {
    definition().syntax.sort_named("Env").expect("the file has it")
}

impl Table {
    /// The state in the bytes of one reply, which are not trusted.
    pub fn state(&mut self, bytes: &[u8]) -> Result<State, Death> {
        match within(|| self.read(&mut Reader(bytes))) {
            Ok(Some(state)) => Ok(state),
            Ok(None) if self.0.len() <= MOST_NODES => Err(Death::Garbled),
            _ => Err(Death::Oversized),
        }
    }

    fn read(&mut self, input: &mut Reader) -> Option<State> {
        if let [record::FORGET, rest @ ..] = input.0 {
            (self.0, input.0) = (Vec::new(), rest);
        }
        while self.0.len() <= MOST_NODES {
            let node = match input.byte()? {
                record::INT => {
                    let text = input.text().filter(|text| text.len() <= MAX_DIGITS + 1)?;
                    let decimal = rules::Int::parse_hexadecimal(text).map(|n| n.to_string());
                    Part::Int(decimal.as_deref().unwrap_or(text).parse().ok()?)
                }
                record::NAME => Part::Name(input.text()?.into()),
                record::CONSTRUCTOR => {
                    let known = definition().syntax.constructors.len() as u64;
                    let id = input.number().filter(|&id| id < known)?;
                    Part::build(ConstructorId(id as u32), &self.nodes(input, 1)?)?
                }
                record::MAP => Part::Env(self.env(input)?),
                record::PARTS => match self.nodes(input, 1)?[..] {
                    [Part::Cont(k), Part::Stack(s)] if input.0.is_empty() => {
                        return Some(State { k: k.clone(), s: s.clone() });
                    }
                    _ => return None,
                },
                _ => return None,
            };
            self.0.push(node);
        }
        None
    }

    fn env(&self, input: &mut Reader) -> Option<Env> {
        input.number().filter(|&sort| sort == u64::from(env().0))?;
        let base = match input.number()?.checked_sub(1).map(|base| self.node(base)) {
            None => Env::empty(),
            Some(Some(Part::Env(base))) => base.clone(),
            Some(_) => return None,
        };
        self.nodes(input, 2)?.chunks(2).try_fold(base, |env, pair| match pair {
            [Part::Name(x), Part::Value(v)] => Some(env.extend(x.clone(), v.clone())),
            _ => None,
        })
    }

    /// A count, and then `each` nodes for each.
    fn nodes(&self, input: &mut Reader, each: u64) -> Option<Vec<&Part>> {
        (0..input.number()?.checked_mul(each)?).map(|_| self.node(input.number()?)).collect()
    }

    fn node(&self, number: u64) -> Option<&Part> {
        self.0.get(usize::try_from(number).ok()?)
    }
}

#[cfg(test)]
mod tests {
    use kit::kfae::grader::Machine;
    use kit::worker::Subject;
    use reference::Random;
    use reference::kfae::{Dialect, generate};
    use reference::solutions::kfae::reduce;

    use super::*;

    #[test]
    fn a_state_is_read_back_whole_and_no_part_of_its_bytes_is_one() {
        let mut random = Random::new(13, "records");
        for _ in 0..100 {
            let program = generate(&mut random, 25, Dialect::Kfae);
            let mut machine = Machine::new(reduce, State::start(program));
            for _ in 0..30 {
                let records = &start(machine.state()).0[3..];
                assert_eq!(Table::default().state(records).as_ref(), Ok(machine.state()));
                let cut = &records[..random.below(records.len())];
                assert_eq!(Table::default().state(cut), Err(Death::Garbled));
                if machine.ending().is_some() || machine.step().is_err() {
                    break;
                }
            }
        }
    }
}

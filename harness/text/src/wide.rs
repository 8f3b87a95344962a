//! UTF-16 and UTF-32, as Notepad's "Unicode" and PowerShell's `>` write them.

use crate::Problem;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Wide {
    Utf16(Order),
    Utf32(Order),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Order {
    Little,
    Big,
}

impl Wide {
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xff, 0xfe, 0, 0, ..] => Some(Self::Utf32(Order::Little)),
            [0, 0, 0xfe, 0xff, ..] => Some(Self::Utf32(Order::Big)),
            [0xff, 0xfe, ..] => Some(Self::Utf16(Order::Little)),
            [0xfe, 0xff, ..] => Some(Self::Utf16(Order::Big)),
            _ if bytes.contains(&0) => unmarked_order(bytes).map(Self::Utf16),
            _ => None,
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Result<String, Problem> {
        let (name, width, characters): (_, _, Vec<Option<char>>) = match self {
            Self::Utf16(order) => {
                let decoded = char::decode_utf16(order.units16(bytes));
                ("UTF-16", 2, decoded.map(Result::ok).collect())
            }
            Self::Utf32(order) => {
                let units = bytes.as_chunks().0.iter();
                let decoded = units.map(|&unit| u32::from_be_bytes(order.arrange(unit)));
                ("UTF-32", 4, decoded.map(char::from_u32).collect())
            }
        };
        let text: String = characters.iter().map_while(|&c| c).collect();
        let fault = if characters.contains(&None) {
            "holds an invalid character"
        } else if !bytes.len().is_multiple_of(width) {
            "ends in the middle of a character"
        } else {
            return Ok(text);
        };
        let message = format!("this {name} file {fault}; save it again as UTF-8");
        Err(Problem::after(&text, message))
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf16(order) => {
                text.encode_utf16().flat_map(|unit| order.arrange(unit.to_be_bytes())).collect()
            }
            Self::Utf32(order) => {
                text.chars().flat_map(|c| order.arrange(u32::from(c).to_be_bytes())).collect()
            }
        }
    }
}

impl Order {
    /// Converts between this order and big-endian, in either direction.
    fn arrange<const N: usize>(self, mut unit: [u8; N]) -> [u8; N] {
        if let Self::Little = self {
            unit.reverse();
        }
        unit
    }

    fn units16(self, bytes: &[u8]) -> impl Iterator<Item = u16> {
        let units = bytes.as_chunks().0.iter();
        units.map(move |&unit| u16::from_be_bytes(self.arrange(unit)))
    }
}

/// Every format read here is rich in ASCII, which in UTF-16 has a zero byte on one side.
fn unmarked_order(bytes: &[u8]) -> Option<Order> {
    let is_ascii = |unit: &u16| matches!(unit, 0x09..=0x0d | 0x20..=0x7e);
    let ascii_count = |order: Order| order.units16(bytes).filter(is_ascii).count();
    let order = [Order::Big, Order::Little].into_iter().max_by_key(|&order| ascii_count(order))?;
    let rich_in_ascii = ascii_count(order) * 4 > bytes.len() / 2;
    // Not so for a UTF-8 file to which PowerShell's `>>` appended UTF-16.
    let from_the_start = order.units16(bytes).take(8).any(|unit| is_ascii(&unit));
    let no_nul = order.units16(bytes).all(|unit| unit != 0);
    (rich_in_ascii && from_the_start && no_nul).then_some(order)
}

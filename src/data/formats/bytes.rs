//! Taking numbers off the front of a binary format, which may end anywhere.

use geo::Coord;

pub struct Bytes<'a> {
    pub rest: &'a [u8],
    pub is_big_endian: bool,
}

impl<'a> Bytes<'a> {
    pub fn new(rest: &'a [u8]) -> Self {
        Self { rest, is_big_endian: false }
    }

    pub fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn little_endian<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes: [u8; N] = self.take(N)?.try_into().ok()?;
        if self.is_big_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    pub fn short(&mut self) -> Option<usize> {
        self.little_endian().map(|it| u16::from_le_bytes(it).into())
    }

    pub fn count(&mut self) -> Option<usize> {
        self.little_endian().map(|it| u32::from_le_bytes(it) as usize)
    }

    pub fn float(&mut self) -> Option<f64> {
        self.little_endian().map(f64::from_le_bytes)
    }

    /// Each has so many further numbers, which are dropped. A wrong count fails before it takes memory.
    pub fn coords(&mut self, count: usize, further: usize) -> Option<Vec<Coord>> {
        (0..count)
            .map(|_| {
                Some(Coord { x: self.float()?, y: self.float()? })
                    .filter(|_| self.take(8 * further).is_some())
            })
            .collect()
    }
}

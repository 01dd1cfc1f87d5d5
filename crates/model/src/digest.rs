//! A hash for stored files. The standard library's may change between releases.

/// The 64-bit FNV-1a hash of `bytes`.
pub fn digest(bytes: &[u8]) -> u64 {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix)
}

#[cfg(test)]
mod tests {
    #[test]
    fn meets_the_published_test_vector() {
        assert_eq!(super::digest(b"foobar"), 0x8594_4171_f739_67e8);
    }
}

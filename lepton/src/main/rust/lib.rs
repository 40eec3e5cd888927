//! A C ABI over `lepton_jpeg`. The caller owns every buffer, so there is nothing to free, and
//! a panic becomes an ordinary failure. All work happens on the calling thread.

use std::io::Cursor;
use std::panic::{self, AssertUnwindSafe};
use std::slice;
use std::sync::Once;

use lepton_jpeg::{EnabledFeatures, LeptonError, SingleThreadPool, decode_lepton, encode_lepton};

type Output<'a> = Cursor<&'a mut [u8]>;

/// Turns a JPEG into a Lepton file. Returns its length, or minus Lepton's error code.
///
/// # Safety
/// Each pointer must be valid for its length, and the two ranges must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn refold_lepton_encode(
    input: *const u8,
    input_length: u32,
    output: *mut u8,
    output_capacity: u32,
) -> i32 {
    let (input, output) = unsafe { buffers(input, input_length, output, output_capacity) };
    guarded(output, |output| {
        let mut features = EnabledFeatures::compat_lepton_vector_write();
        // Partitions cost bytes and only help a thread pool.
        features.max_partitions = 1;
        encode_lepton(&mut Cursor::new(input), output, &features, &SingleThreadPool {}).map(drop)
    })
}

/// Turns a Lepton file into a JPEG. Returns its length, or minus Lepton's error code.
///
/// # Safety
/// Each pointer must be valid for its length, and the two ranges must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn refold_lepton_decode(
    input: *const u8,
    input_length: u32,
    output: *mut u8,
    output_capacity: u32,
    max_width: u32,
    max_height: u32,
) -> i32 {
    let (input, output) = unsafe { buffers(input, input_length, output, output_capacity) };
    guarded(output, |output| {
        let mut features = EnabledFeatures::compat_lepton_vector_read();
        features.max_jpeg_width = max_width;
        features.max_jpeg_height = max_height;
        features.max_jpeg_file_size = output_capacity;
        decode_lepton(&mut Cursor::new(input), output, &features, &SingleThreadPool {}).map(drop)
    })
}

unsafe fn buffers<'a>(
    input: *const u8,
    input_length: u32,
    output: *mut u8,
    output_capacity: u32,
) -> (&'a [u8], &'a mut [u8]) {
    unsafe {
        (
            slice::from_raw_parts(input, input_length as usize),
            slice::from_raw_parts_mut(output, output_capacity as usize),
        )
    }
}

fn guarded(output: &mut [u8], work: impl FnOnce(&mut Output) -> Result<(), LeptonError>) -> i32 {
    const PANICKED: i32 = -1;
    static SILENCE: Once = Once::new();
    // The hook belongs to this library's copy of the runtime; the default one writes to stderr.
    SILENCE.call_once(|| panic::set_hook(Box::new(|_| {})));

    let mut cursor = Cursor::new(output);
    match panic::catch_unwind(AssertUnwindSafe(|| work(&mut cursor))) {
        Ok(Ok(())) => i32::try_from(cursor.position()).unwrap_or(PANICKED),
        Ok(Err(error)) => -error.exit_code().as_integer_error_code().max(1),
        Err(_) => PANICKED,
    }
}

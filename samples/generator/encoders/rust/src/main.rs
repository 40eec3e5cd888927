//! `encode ENCODER LEVEL`: standard input as a raw DEFLATE stream on standard output.

use std::io::{Read, Write};

fn main() {
    let args: Vec<String> = std::env::args().collect();
    let level: u8 = args[2].parse().unwrap();
    let mut plain = Vec::new();
    std::io::stdin().read_to_end(&mut plain).unwrap();
    let stream = match args[1].as_str() {
        "libdeflate" => libdeflate(&plain, level),
        "miniz" => miniz(&plain, level),
        "oxide-0.6" => oxide_0_6::deflate::compress_to_vec(&plain, level),
        "oxide-0.8" => oxide_0_8::deflate::compress_to_vec(&plain, level),
        "oxide-0.9" => oxide_0_9::deflate::compress_to_vec(&plain, level),
        "fdeflate" => without_zlib_wrapper(&fdeflate::compress_to_vec(&plain)),
        "png" => png(&plain),
        "zlib-rs" => zlib_rs(&plain, level),
        other => panic!("unknown encoder {other}"),
    };
    std::io::stdout().write_all(&stream).unwrap();
}

fn room_for(plain: &[u8]) -> Vec<u8> {
    vec![0; 2 * plain.len() + 1024]
}

fn without_zlib_wrapper(wrapped: &[u8]) -> Vec<u8> {
    wrapped[2..wrapped.len() - 4].to_vec()
}

fn libdeflate(plain: &[u8], level: u8) -> Vec<u8> {
    let level = libdeflater::CompressionLvl::new(level.into()).unwrap();
    let mut stream = room_for(plain);
    let length = libdeflater::Compressor::new(level).deflate_compress(plain, &mut stream).unwrap();
    stream[..length].to_vec()
}

fn miniz(plain: &[u8], level: u8) -> Vec<u8> {
    use miniz_sys::*;
    let mut stream = room_for(plain);
    // SAFETY: a zeroed mz_stream asks for the default allocator, and both buffers outlive it.
    unsafe {
        let mut state: mz_stream = std::mem::zeroed();
        assert_eq!(mz_deflateInit2(&mut state, level.into(), MZ_DEFLATED, -15, 9, 0), MZ_OK);
        state.next_in = plain.as_ptr();
        state.avail_in = plain.len() as _;
        state.next_out = stream.as_mut_ptr();
        state.avail_out = stream.len() as _;
        assert_eq!(mz_deflate(&mut state, MZ_FINISH), MZ_STREAM_END);
        stream.truncate(state.total_out as usize);
        mz_deflateEnd(&mut state);
    }
    stream
}

/// Takes the text as the pixels of an image, and returns its data chunk: filtered rows, not the text.
fn png(plain: &[u8]) -> Vec<u8> {
    const WIDTH: usize = 300;
    let height = plain.len() / WIDTH;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, height as u32);
    encoder.set_compression(png::Compression::Fast);
    encoder.write_header().unwrap().write_image_data(&plain[..WIDTH * height]).unwrap();
    let start = file.windows(4).position(|name| name == b"IDAT").unwrap() + 4;
    without_zlib_wrapper(&file[start..file.len() - 16])
}

fn zlib_rs(plain: &[u8], level: u8) -> Vec<u8> {
    let config = zlib_rs::DeflateConfig::new(level.into());
    without_zlib_wrapper(zlib_rs::compress_slice(&mut room_for(plain), plain, config).0)
}

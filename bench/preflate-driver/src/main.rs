//! Times the preflate-rs crate on one raw DEFLATE stream.
//!
//! Usage: preflate-driver FILE SECONDS. Prints the mean seconds to unfold, the mean seconds to refold and the length
//! of the corrections, or "refused".

use preflate_rs::{preflate_whole_deflate_stream, recreate_whole_deflate_stream, PreflateConfig};
use std::{env, error::Error, fs, hint::black_box, time::Instant};

fn mean_seconds<T>(budget: f64, mut work: impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    let mut runs = 0.0;
    loop {
        black_box(work());
        runs += 1.0;
        let elapsed = start.elapsed().as_secs_f64();
        if elapsed >= budget {
            return elapsed / runs;
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = env::args().collect();
    let [_, file, seconds] = args.as_slice() else {
        return Err("usage: preflate-driver FILE SECONDS".into());
    };
    let (stream, budget) = (fs::read(file)?, seconds.parse()?);
    // Refolding is timed apart, so unfolding must not include it.
    let config = PreflateConfig { verify_compression: false, ..PreflateConfig::default() };
    let unfold = || preflate_whole_deflate_stream(black_box(&stream), &config);
    let Ok((unfolded, plain)) = unfold() else {
        println!("refused");
        return Ok(());
    };
    let refold = || recreate_whole_deflate_stream(black_box(plain.text()), &unfolded.corrections);
    if refold().ok().as_ref() != Some(&stream) {
        println!("refused");
        return Ok(());
    }
    println!("{} {} {}", mean_seconds(budget, unfold), mean_seconds(budget, refold), unfolded.corrections.len());
    Ok(())
}

/**
 * Parity files, as the Parchive project's Parity Volume Set Specification 2.0 defines them, and repair.
 *
 * <p>A file is cut into <i>slices</i> of one size, the last padded with zeros, and each has a checksum. A <i>recovery
 * slice</i> with exponent e is the sum of all slices, each times the e-th power of a constant of its own, word by word in
 * {@link io.refold.container.parity.Galois GF(2^16)}. With k slices lost, k recovery slices give k equations for them.
 *
 * <p>Each word depends only on the words at the same offset in other slices. So the work is cut into <i>stripes</i>, a
 * range of offsets across all slices, which bounds the memory at any size and gives each thread a task of its own.
 */
package io.refold.container.parity;

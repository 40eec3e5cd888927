/**
 * Unfolds one raw DEFLATE stream (RFC 1951) into its plain text and small corrections, and refolds it bit for bit.
 *
 * <p>{@link io.refold.core.Deflate} handles a stream in memory. {@link io.refold.core.ChunkedUnfolder} and
 * {@link io.refold.core.ChunkedRefolder} handle one of any length in bounded memory. Corrections carry no checksum:
 * whoever stores them and the text must guard both against damage.
 */
package io.refold.core;

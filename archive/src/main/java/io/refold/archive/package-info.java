/** Archives: a folder as one packed pax tar. Start at {@link io.refold.archive.Archive}. */
package io.refold.archive;

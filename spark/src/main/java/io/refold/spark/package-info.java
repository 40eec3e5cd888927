/** A Hadoop codec for packed files, and a Spark job that packs, verifies or restores a whole tree. */
@NullMarked
package io.refold.spark;

import org.jspecify.annotations.NullMarked;

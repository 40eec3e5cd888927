/**
 * Turns a tree into an archive in which like files meet.
 *
 * <ol>
 *   <li>{@code Sketcher} gives each file 16 MinHash values, from its first megabyte with its streams inflated.
 *   <li>{@code Grouping} joins files that share values, the most alike first, until a group would outgrow a frame.
 *       Groups are ordered by kind of content, then by extension and name.
 *   <li>Frames end between groups. Large files, their likes and their copies may fill the largest frame.
 * </ol>
 *
 * <p>Identical files lie side by side, where the compressor stores them once. Its window ends at about 30 MiB of
 * unfolded content, or half that of compressed formats. So a copy of a larger file, or one of a megabyte or more that
 * no longer fits the frame, is a reference. Other tars make a hard link of that, so it is stored again if its rights or
 * attributes differ, or it has hard links of its own. A smaller copy is stored once in each frame that it reaches, and
 * level 0 or little memory stores more copies again.
 *
 * <p>Sketching runs on the caller's thread in the library, and packing on those of the options. The bytes depend on
 * neither.
 */
package io.refold.archive.create;

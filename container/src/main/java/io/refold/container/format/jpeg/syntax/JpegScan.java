package io.refold.container.format.jpeg.syntax;

/**
 * A scan's header, with the tables in force where it stands.
 *
 * @param components indices into the frame's components, in the order they are interleaved
 * @param tables for each of those, the table of the first coefficient in the band
 * @param acTables for each of those, the AC table of a sequential scan
 * @param first the band's first coefficient, in zigzag order
 * @param last the band's last coefficient
 * @param shift how many low bits are left to later scans
 * @param restartInterval units between restart markers, or zero
 * @param start where the entropy-coded bytes begin
 */
public record JpegScan(
        Kind kind,
        int[] components,
        HuffmanTable[] tables,
        HuffmanTable[] acTables,
        int first,
        int last,
        int shift,
        int restartInterval,
        int start) {

    /** The five ways a scan spells a block. */
    public enum Kind {
        SEQUENTIAL,
        DC_FIRST,
        DC_REFINEMENT,
        AC_FIRST,
        AC_REFINEMENT
    }

    /** Returns the AC coefficients of the band, a bit each. */
    public long band() {
        return (-1L << first) & (-1L >>> (63 - last)) & ~1L;
    }

    /** Returns how many units a complete scan has. In a scan of one component each visible block is a unit. */
    public int units(Frame frame) {
        return components.length == 1
                ? frame.visibleAcross(components[0]) * frame.visibleDown(components[0])
                : frame.unitsAcross() * frame.rows();
    }

    /** Returns how many units the scan has in one whole row of the frame. */
    public int unitsPerRow(Frame frame) {
        return components.length == 1
                ? frame.visibleAcross(components[0])
                        * frame.components().get(components[0]).down()
                : frame.unitsAcross();
    }
}

package io.refold.cli.show;

import static io.refold.cli.show.Text.right;

import io.refold.Statistics;
import io.refold.StreamInfo;
import java.util.List;

/** The tables of {@code -l}: a row for each file, or a tree of its streams. */
public final class ContentsTable {
    /** The reasons that depend on the back end. */
    private static final List<String> WANT_STRONGER = List.of("would not shrink", "needs a stronger back end");

    private static final String BOX_DRAWING = "├└│─";

    private int files;
    private int rows;
    private long originalSum;
    private long packedSum;

    public void row(String name, Contents contents) {
        if (rows++ == 0) {
            line("Original", "Packed", "Saved", "CRC-32", "File");
        }
        if (!contents.hasSizes()) {
            line("?", "?", "?", "?", Text.plain(name) + baseOf(contents));
            return;
        }
        String crc = contents.crc().isEmpty() ? "?" : contents.crc();
        sizes(contents.originalBytes(), contents.packedBytes(), crc, Text.plain(name) + baseOf(contents));
        originalSum += contents.originalBytes();
        packedSum += contents.packedBytes();
    }

    public void tree(String name, Contents contents, Statistics statistics, boolean strongest) {
        Console.print((files++ > 0 ? System.lineSeparator() : "") + Text.plain(name) + ": "
                + Text.size(contents.originalBytes()) + (contents.packed() ? " packed to " : " would pack to ")
                + Text.size(contents.packedBytes()) + ", saving "
                + Text.saving(contents.originalBytes(), contents.packedBytes()) + baseOf(contents));
        for (String finding : Text.findings(statistics)) {
            Console.print(Text.plain(finding));
        }
        if (!strongest && WANT_STRONGER.stream().anyMatch(statistics.streamsLeftAlone()::containsKey)) {
            Console.print("  advice:      --best or --ultra may shrink what was left alone");
        }
        if (!contents.streams().isEmpty()) {
            Console.print("");
            streamLine("Offset", "Size", "Unfolded", "Corrections", "Stream");
            String strokes = Console.canShow(BOX_DRAWING) ? BOX_DRAWING : "|`|-";
            for (StreamInfo stream : contents.streams()) {
                branch(stream, "", "", strokes);
            }
        }
    }

    public void finish() {
        if (rows > 1) {
            sizes(originalSum, packedSum, "", "total");
        }
    }

    private static String baseOf(Contents contents) {
        return contents.base().isEmpty() ? "" : " (needs the base with SHA-256 " + contents.base() + ")";
    }

    private static void branch(StreamInfo stream, String lead, String childLead, String strokes) {
        boolean unfolded = stream.reasonLeftAlone().isEmpty();
        streamLine(
                stream.offset(),
                stream.length() > 0 ? stream.length() : "-",
                unfolded && stream.plainLength() > 0 ? stream.plainLength() : "-",
                unfolded && stream.codedBytes() == 0 ? stream.correctionBytes() : "-",
                lead + Text.plain(describe(stream)));
        List<StreamInfo> children = stream.children();
        for (int i = 0; i < children.size(); i++) {
            boolean last = i == children.size() - 1;
            branch(
                    children.get(i),
                    childLead + strokes.charAt(last ? 1 : 0) + strokes.charAt(3) + " ",
                    childLead + (last ? ' ' : strokes.charAt(2)) + "  ",
                    strokes);
        }
    }

    private static String describe(StreamInfo stream) {
        String what = stream.format() + (stream.name().isEmpty() ? "" : " " + stream.name());
        if (stream.reasonLeftAlone().isPresent()) {
            return what + " [left alone: " + stream.reasonLeftAlone().get() + "]";
        } else if (stream.encoder().isEmpty()) {
            return what;
        }
        return what + " [" + stream.encoder() + (stream.codedBytes() > 0 ? ", coded to " + stream.codedBytes() : "")
                + "]";
    }

    private static void streamLine(Object offset, Object size, Object unfolded, Object corrections, String stream) {
        Console.print(
                right(offset, 11) + right(size, 11) + right(unfolded, 11) + right(corrections, 13) + "  " + stream);
    }

    private static void sizes(long original, long packed, String crc, String name) {
        line(Text.size(original), Text.size(packed), Text.saving(original, packed), crc, name);
    }

    private static void line(String original, String packed, String saved, String crc, String name) {
        Console.print(right(original, 10) + right(packed, 11) + right(saved, 8) + right(crc, 10) + "  " + name);
    }
}

package io.refold.cli.show;

import io.refold.archive.files.RawNames;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.StringJoiner;

/** The members of an archive, laid out as {@code tar -tv} does. */
public final class MemberTable {
    private static final int LINES_AT_ONCE = 256;

    private MemberTable() {}

    /** Each line begins with the prefix. */
    public static void print(String prefix, List<Header> headers) {
        int width = 0;
        for (Header header : headers) {
            width = Math.max(
                    width,
                    owner(header).length() + 1 + Long.toString(header.size()).length());
        }
        for (int start = 0; start < headers.size(); start += LINES_AT_ONCE) {
            StringJoiner lines = new StringJoiner(System.lineSeparator());
            for (Header header : headers.subList(start, Math.min(start + LINES_AT_ONCE, headers.size()))) {
                String owner = owner(header);
                lines.add(Text.plain(prefix) + mode(header) + " " + owner
                        + Text.right(header.size(), width - owner.length()) + " " + time(header.modified()) + " "
                        + Text.plain(RawNames.text(header.name() + suffix(header))));
            }
            Console.print(lines.toString());
        }
    }

    /** Returns the word for a kind in JSON. */
    static String type(Kind kind) {
        return switch (kind) {
            case FILE, COPY, TORN -> "file";
            case FOLDER -> "folder";
            case SYMBOLIC_LINK -> "symbolic_link";
            case HARD_LINK -> "hard_link";
            case FIFO, CHARACTER_DEVICE, BLOCK_DEVICE -> "special";
        };
    }

    private static String suffix(Header header) {
        return switch (header.kind()) {
            case FOLDER -> header.name().endsWith("/") ? "" : "/";
            case SYMBOLIC_LINK -> " -> " + header.link();
            case HARD_LINK -> " link to " + header.link();
            case TORN -> " (incomplete)";
            default -> "";
        };
    }

    private static String mode(Header header) {
        StringBuilder text = new StringBuilder().append("-hlcbdp--".charAt(header.kind().number));
        for (int bit = 0; bit < 9; bit++) {
            boolean set = ((header.mode() >> (8 - bit)) & 1) == 1;
            boolean special = bit % 3 == 2 && ((header.mode() >> (11 - (bit / 3))) & 1) == 1;
            text.append(special ? (set ? "sst" : "SST").charAt(bit / 3) : set ? "rwx".charAt(bit % 3) : '-');
        }
        return text.toString();
    }

    private static String owner(Header header) {
        var owner = header.owner();
        return Text.plain(RawNames.text((owner.user().isEmpty() ? Long.toString(owner.userId()) : owner.user()) + "/"
                + (owner.group().isEmpty() ? Long.toString(owner.groupId()) : owner.group())));
    }

    private static String time(Instant time) {
        try {
            return LocalDateTime.ofInstant(time, ZoneId.systemDefault())
                    .truncatedTo(ChronoUnit.MINUTES)
                    .toString()
                    .replace('T', ' ');
        } catch (DateTimeException beyondTheCalendar) {
            return Long.toString(time.getEpochSecond());
        }
    }
}

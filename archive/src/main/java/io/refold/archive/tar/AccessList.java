package io.refold.archive.tar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A POSIX access control list, and its text in a tar: {@code user::rw-,user:daemon:r--:1,group::---,...}. */
public record AccessList(List<Grant> grants) {
    /** The id of a grant that names nobody, or only by name. */
    public static final long NO_ID = 0xFFFFFFFFL;

    /** GNU tar leaves out the last number, and may write a number for the name. */
    private static final Pattern GRANT =
            Pattern.compile("(user|group|mask|other):(?:(\\d{1,10}):|([^:]*):)?([r-])([w-])([x-])(?::(\\d{1,10}))?");

    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-3][0-7][0-7])");
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][\\w.@$-]*");

    /** To whom a grant is made, in the order that Linux demands. */
    public enum Whom {
        OWNER("user", 0x01),
        USER("user", 0x02),
        OWNING_GROUP("group", 0x04),
        GROUP("group", 0x08),
        MASK("mask", 0x10),
        OTHERS("other", 0x20);

        /** What Linux calls it. */
        public final short tag;

        private final String word;

        Whom(String word, int tag) {
            this.tag = (short) tag;
            this.word = word;
        }

        /** A tag that is unknown can only narrow what the others get. */
        public static Whom tagged(short tag) {
            return Arrays.stream(values())
                    .filter(whom -> whom.tag == tag)
                    .findAny()
                    .orElse(OTHERS);
        }

        public boolean isNamed() {
            return this == USER || this == GROUP;
        }
    }

    /** One line of the list. The name is raw, or empty, and the rights are three bits of a mode. */
    public record Grant(Whom whom, String name, long id, int rights) {
        private String text() {
            String letters =
                    ((rights & 4) == 0 ? "-" : "r") + ((rights & 2) == 0 ? "-" : "w") + ((rights & 1) == 0 ? "-" : "x");
            if (PLAIN_NAME.matcher(name).matches()) {
                return whom.word + ":" + name + ":" + letters + ":" + id;
            }
            return whom.word + ":" + (whom.isNamed() ? Long.toString(id) : "") + ":" + letters;
        }
    }

    /** Returns null for a text that is no such list. */
    public static @Nullable AccessList parse(String text) {
        List<Grant> grants = new ArrayList<>();
        for (String line : text.split("[,\n]", -1)) {
            String bare = line.split("#", 2)[0].strip();
            Matcher parts = GRANT.matcher(bare);
            if (parts.matches()) {
                grants.add(grant(parts));
            } else if (!bare.isEmpty()) {
                return null;
            }
        }
        return new AccessList(grants);
    }

    /**
     * Returns the most of a mode that gives nobody more than a list does, should the list be lost. With a list, the
     * mode's group bits are only a mask, and somebody who is named may have less than the group or the others.
     */
    public static int narrow(int mode, String text) {
        if (text.isEmpty()) {
            return mode;
        }
        AccessList list = parse(text);
        if (list == null) {
            return mode & ~077;
        }
        int mask = list.least(Whom.MASK, 7);
        int users = list.least(Whom.USER, mask);
        int group = list.least(Whom.OWNING_GROUP, mask) & users;
        int others = list.least(Whom.OTHERS, 7) & list.least(Whom.GROUP, mask) & users;
        return mode & (~077 | (group << 3) | others);
    }

    public String text() {
        return grants.stream().map(Grant::text).collect(Collectors.joining(","));
    }

    private int least(Whom whom, int mask) {
        int rights = 7;
        for (Grant grant : grants) {
            rights &= grant.whom == whom ? grant.rights & mask : 7;
        }
        return rights;
    }

    private static Grant grant(Matcher parts) {
        String number = parts.group(7) != null ? parts.group(7) : parts.group(2);
        String name = ESCAPE.matcher(parts.group(3) == null ? "" : parts.group(3))
                .replaceAll(octal -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(octal.group(1), 8))));
        boolean named = parts.group(2) != null || !name.isEmpty();
        Whom whom =
                switch (parts.group(1)) {
                    case "user" -> named ? Whom.USER : Whom.OWNER;
                    case "group" -> named ? Whom.GROUP : Whom.OWNING_GROUP;
                    case "mask" -> Whom.MASK;
                    default -> Whom.OTHERS;
                };
        int rights = 0;
        for (int letter = 4; letter <= 6; letter++) {
            rights = (rights << 1) | (parts.group(letter).equals("-") ? 0 : 1);
        }
        return new Grant(whom, name, number == null ? NO_ID : Math.min(Long.parseLong(number), NO_ID), rights);
    }
}

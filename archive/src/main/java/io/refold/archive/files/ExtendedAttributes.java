package io.refold.archive.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.refold.archive.tar.AccessList;
import io.refold.archive.tar.AccessList.Grant;
import io.refold.archive.tar.AccessList.Whom;
import io.refold.archive.tar.Extras;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Carries extended attributes between files and headers, where {@link Linux#serves Linux serves}. To Linux, access
 * control lists are two more of them, laid out as in its {@code posix_acl_xattr.h}. Not thread-safe.
 */
public final class ExtendedAttributes {
    public static final String ACCESS = "system.posix_acl_access";
    public static final String DEFAULTS = "system.posix_acl_default";

    private static final int VERSION = 2;
    private static final int GRANT_LENGTH = 8;
    private static final int MAX_REMEMBERED = 4096;

    /** bsdtar refuses an extended header of over a megabyte. */
    private static final int MAX_TOTAL = 960 << 10;

    /** Lists by their other form, since most files share theirs, and asking for names is slow. */
    private final Map<String, String> texts = new HashMap<>();

    private final Map<String, String> values = new HashMap<>();

    /** Returns all of a file's attributes, as Linux has them. */
    public static SortedMap<String, String> read(Path path) throws IOException {
        SortedMap<String, String> attributes = new TreeMap<>();
        int total = 0;
        for (String name : Linux.serves(path) ? Linux.attributeNames(path) : List.<String>of()) {
            String value = Linux.attribute(path, name);
            total += 3 * name.length() + value.length() + 32;
            if (total > MAX_TOTAL) {
                throw new IOException("they are too large for a tar");
            }
            attributes.put(name, value);
        }
        return attributes;
    }

    public static void set(Path path, String name, String value) throws IOException {
        if (!Linux.serves(path)) {
            throw new IOException("not supported on this system");
        }
        Linux.setAttribute(path, name, value);
    }

    /** Takes from a new file or folder the lists that its folder has handed on, which its mode would bring to life. */
    public static void disinherit(Path path) throws IOException {
        for (String name : Linux.serves(path) ? Linux.attributeNames(path) : List.<String>of()) {
            if (name.equals(ACCESS) || name.equals(DEFAULTS)) {
                Linux.removeAttribute(path, name);
            }
        }
    }

    /** Returns attributes as a header has them. */
    public Extras toExtras(SortedMap<String, String> attributes, long device) {
        if (attributes.isEmpty() && device == 0) {
            return Extras.NONE;
        }
        SortedMap<String, String> others = new TreeMap<>(attributes);
        others.keySet().removeAll(List.of(ACCESS, DEFAULTS));
        return new Extras(
                others, text(attributes.getOrDefault(ACCESS, "")), text(attributes.getOrDefault(DEFAULTS, "")), device);
    }

    /** Returns the text of a header's access list. GNU tar may have stored that as an attribute, and only so. */
    public String accessList(Extras extras) {
        return extras.access().isEmpty() ? text(extras.attributes().getOrDefault(ACCESS, "")) : extras.access();
    }

    /** Returns a header's attributes as Linux has them. A list that cannot be understood is one that it refuses. */
    public SortedMap<String, String> of(Extras extras) {
        SortedMap<String, String> attributes = new TreeMap<>(extras.attributes());
        // GNU tar spells out the mode as a list for a folder that has only the other one.
        if (!extras.access().isEmpty() && value(extras.access()).length() != Integer.BYTES + 3 * GRANT_LENGTH) {
            attributes.put(ACCESS, value(extras.access()));
        }
        if (!extras.defaults().isEmpty()) {
            attributes.put(DEFAULTS, value(extras.defaults()));
        }
        return attributes;
    }

    private String text(String value) {
        if (texts.size() > MAX_REMEMBERED) {
            texts.clear();
        }
        return value.isEmpty() ? "" : texts.computeIfAbsent(value, ExtendedAttributes::decode);
    }

    private String value(String text) {
        if (values.size() > MAX_REMEMBERED) {
            values.clear();
        }
        return values.computeIfAbsent(text, ExtendedAttributes::encode);
    }

    private static String decode(String value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        List<Grant> grants = new ArrayList<>();
        for (int at = Integer.BYTES; at + GRANT_LENGTH <= bytes.limit(); at += GRANT_LENGTH) {
            Whom whom = Whom.tagged(bytes.getShort(at));
            long id = Integer.toUnsignedLong(bytes.getInt(at + 4));
            Linux.Account account = whom.isNamed() ? Linux.account(whom == Whom.GROUP, id) : null;
            grants.add(new Grant(whom, account == null ? "" : account.name(), id, bytes.get(at + 2) & 7));
        }
        return new AccessList(grants).text();
    }

    /** As with owners, a name that the system knows counts before the number. */
    private static String encode(String text) {
        AccessList list = AccessList.parse(text);
        if (list == null) {
            return "?";
        }
        List<Grant> grants = new ArrayList<>();
        for (Grant grant : list.grants()) {
            Linux.Account known =
                    grant.name().isEmpty() ? null : Linux.account(grant.whom() == Whom.GROUP, grant.name());
            grants.add(known == null ? grant : new Grant(grant.whom(), grant.name(), known.id(), grant.rights()));
        }
        grants.sort(Comparator.comparing(Grant::whom).thenComparing(Grant::id));
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + GRANT_LENGTH * grants.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(VERSION);
        for (Grant grant : grants) {
            bytes.putShort(grant.whom().tag).putShort((short) grant.rights()).putInt((int) grant.id());
        }
        return new String(bytes.array(), ISO_8859_1);
    }
}

package io.refold.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URLDecoder;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What only the tar's own headers say of a member, and the index does not. Names and values are raw.
 *
 * @param attributes the extended attributes
 * @param access the text of its {@link AccessList}, or empty
 * @param defaults the text of the list that a folder hands on to new files, or empty
 * @param device a device's number, as Linux gives it
 */
public record Extras(SortedMap<String, String> attributes, String access, String defaults, long device) {
    public static final Extras NONE = new Extras(Collections.emptySortedMap(), "", "", 0);

    private static final String ATTRIBUTE = "SCHILY.xattr.";
    private static final String ENCODED_ATTRIBUTE = "LIBARCHIVE.xattr.";
    private static final String ACCESS = "SCHILY.acl.access";
    private static final String DEFAULTS = "SCHILY.acl.default";

    /** The lists of NFSv4 and macOS. They count as an access list that cannot be understood. */
    private static final String OTHER_LIST = "SCHILY.acl.ace";

    /** Reads pax records. bsdtar writes each attribute in two ways, and escapes more of its name than GNU tar. */
    static Extras of(Map<String, String> records, long device) {
        if (device == 0 && records.size() == (records.containsKey("mtime") ? 1 : 0)) {
            return NONE;
        }
        SortedMap<String, String> plain = new TreeMap<>();
        SortedMap<String, String> encoded = new TreeMap<>();
        records.forEach((keyword, value) -> {
            if (keyword.startsWith(ATTRIBUTE)) {
                String name = keyword.substring(ATTRIBUTE.length());
                plain.put(name.replace("%3D", "=").replace("%25", "%"), value);
            } else if (keyword.startsWith(ENCODED_ATTRIBUTE)) {
                String name = keyword.substring(ENCODED_ATTRIBUTE.length()).replace("+", "%2B");
                try {
                    encoded.put(
                            URLDecoder.decode(name, ISO_8859_1),
                            new String(Base64.getDecoder().decode(value), ISO_8859_1));
                } catch (IllegalArgumentException malformed) {
                    // It names no attribute.
                }
            }
        });
        return new Extras(
                encoded.isEmpty() ? plain : encoded,
                records.getOrDefault(ACCESS, records.getOrDefault(OTHER_LIST, "")),
                records.getOrDefault(DEFAULTS, ""),
                device);
    }

    /** Returns the pax records that GNU tar and bsdtar read. */
    Map<String, String> records() {
        Map<String, String> records = new LinkedHashMap<>();
        if (!access.isEmpty()) {
            records.put(ACCESS, access);
        }
        if (!defaults.isEmpty()) {
            records.put(DEFAULTS, defaults);
        }
        attributes.forEach((name, value) ->
                records.put(ATTRIBUTE + name.replace("%", "%25").replace("=", "%3D"), value));
        return records;
    }
}

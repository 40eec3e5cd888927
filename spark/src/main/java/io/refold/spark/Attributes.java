package io.refold.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Extended attributes, as which Hadoop also shows an object's {@link ObjectHeaders headers}. What a store has no place
 * for is kept in one attribute, the <em>parcel</em>, spelled like the query of a URL. Stored parcels must stay readable.
 */
final class Attributes {
    static final String PARCEL = "refold-metadata";

    private static final String USER = "user.";

    private Attributes() {}

    /** Returns the attributes, with the parcel opened. An attribute's value has a char for each byte. */
    static SortedMap<String, String> read(Place file) throws IOException {
        SortedMap<String, String> found = new TreeMap<>();
        readRaw(file).forEach((name, value) -> {
            if (name.startsWith(ObjectHeaders.PREFIX)) {
                ObjectHeaders.note(found, name, new String(value, UTF_8));
            } else {
                found.put(name, value == null ? "" : new String(value, ISO_8859_1));
            }
        });
        for (String name : new String[] {USER + PARCEL, ObjectHeaders.PREFIX + PARCEL}) {
            SortedMap<String, String> inside = open(found.remove(name));
            // Where files have owners and rights, whoever can set an attribute must not overrule them.
            inside.keySet().removeIf(key -> file.isFaithful() && !key.startsWith(ObjectHeaders.PREFIX));
            found.putAll(inside);
        }
        return found;
    }

    /** Sets what the store lets us. An object has had its headers since it was made. */
    static void write(Place file, Map<String, String> attributes) {
        SortedMap<String, String> rest = new TreeMap<>();
        attributes.forEach((name, value) -> {
            if (name.contains(".") && !name.startsWith(ObjectHeaders.PREFIX)) {
                set(file, name, value);
            } else {
                rest.put(name, value);
            }
        });
        if (!rest.isEmpty()) {
            set(file, USER + PARCEL, wrap(rest));
        }
    }

    static String wrap(SortedMap<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> escape(entry.getKey()) + "=" + escape(entry.getValue()))
                .collect(Collectors.joining("&"));
    }

    static SortedMap<String, String> open(@Nullable String parcel) {
        SortedMap<String, String> entries = new TreeMap<>();
        for (String entry : parcel == null ? new String[0] : parcel.split("&", -1)) {
            String[] parts = entry.split("=", 2);
            entries.put(URLDecoder.decode(parts[0], UTF_8), parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
        }
        return entries;
    }

    private static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("%2F", "/");
    }

    private static Map<String, byte[]> readRaw(Place file) throws IOException {
        UserDefinedFileAttributeView local = localView(file);
        try {
            return local == null ? file.store().getXAttrs(file.path()) : readLocal(local);
        } catch (UnsupportedOperationException none) {
            return Map.of();
        } catch (IOException e) {
            java.nio.file.Path path = file.local();
            boolean hasNone = path == null
                    ? String.valueOf(e.getMessage()).contains("dfs.namenode.xattrs.enabled")
                    : !Files.getFileStore(path).supportsFileAttributeView(UserDefinedFileAttributeView.class);
            if (hasNone) {
                return Map.of();
            }
            throw e;
        }
    }

    private static Map<String, byte[]> readLocal(UserDefinedFileAttributeView view) throws IOException {
        Map<String, byte[]> values = new TreeMap<>();
        for (String name : view.list()) {
            ByteBuffer value = ByteBuffer.allocate(view.size(name));
            view.read(name, value);
            values.put(USER + name, value.array());
        }
        return values;
    }

    private static void set(Place file, String name, String value) {
        try {
            UserDefinedFileAttributeView local = localView(file);
            if (local == null) {
                file.store().setXAttr(file.path(), name, value.getBytes(ISO_8859_1));
            } else if (name.startsWith(USER)) {
                local.write(name.substring(USER.length()), ISO_8859_1.encode(value));
            }
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException refused) {
            // The output is sound without it, and reading it back shows that its source must stay.
        }
    }

    /** Hadoop shows no attributes of local files, but the JDK does. */
    private static @Nullable UserDefinedFileAttributeView localView(Place file) throws IOException {
        java.nio.file.Path local = file.local();
        return local == null ? null : Files.getFileAttributeView(local, UserDefinedFileAttributeView.class);
    }
}

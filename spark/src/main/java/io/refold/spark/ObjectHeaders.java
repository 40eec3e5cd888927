package io.refold.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The headers of an S3 object. S3A shows them all, but can set only user metadata, and only when it makes the object.
 * So HTTP's headers travel in the {@link Attributes parcel}, which suits a packed object: they do not describe it.
 */
final class ObjectHeaders {
    static final String PREFIX = "header.";

    private static final String CREATE_OPTION = "fs.s3a.create.header.";
    private static final String TYPE = "Content-Type";
    private static final String ENCODING = "Content-Encoding";

    /** With their names in the AWS SDK. */
    private static final Map<String, String> HTTP = Map.of(
            TYPE,
            "contentType",
            ENCODING,
            "contentEncoding",
            "Content-Language",
            "contentLanguage",
            "Content-Disposition",
            "contentDisposition",
            "Cache-Control",
            "cacheControl");

    private static final Pattern STORES_OWN = Pattern.compile("Content-(Length|MD5|Range)|ETag|Last-Modified|x-amz-.*");
    private static final Set<String> NO_TYPE = Set.of("application/octet-stream", "binary/octet-stream");

    /** What passes unchanged through HTTP, and through a Hadoop configuration, which would expand a dollar sign. */
    private static final Pattern PLAIN = Pattern.compile("[!-#%-~]+( [!-#%-~]+)*");

    /** S3's limit on the names and values of user metadata together. */
    private static final int MOST_BYTES = 2048;

    private ObjectHeaders() {}

    /** Adds a header, unless it only says how the store holds the object. Servers differ in the case of users' names. */
    static void note(Map<String, String> attributes, String attribute, String value) {
        String name = attribute.substring(PREFIX.length());
        if (name.equals(ENCODING)) {
            // Some servers also keep the encoding of the upload.
            String own = value.replaceAll("^aws-chunked,? *|, *aws-chunked", "");
            if (!own.isEmpty()) {
                attributes.put(attribute, own);
            }
        } else if (!STORES_OWN.matcher(name).matches() && !(name.equals(TYPE) && NO_TYPE.contains(value))) {
            attributes.put(PREFIX + (HTTP.containsKey(name) ? name : name.toLowerCase(Locale.ROOT)), value);
        }
    }

    /** Returns the options that make an object with these attributes, or without any if they do not fit. */
    static Map<String, String> createOptions(SortedMap<String, String> attributes) {
        SortedMap<String, String> rest = new TreeMap<>(attributes);
        Map<String, String> metadata = takeHeaders(rest);
        for (String name : Set.copyOf(metadata.keySet())) {
            if (HTTP.containsKey(name) || !PLAIN.matcher(metadata.get(name)).matches()) {
                rest.put(PREFIX + name, metadata.remove(name));
            }
        }
        addParcel(metadata, rest);
        Map<String, String> options = new TreeMap<>();
        int size = 0;
        for (Map.Entry<String, String> entry : metadata.entrySet()) {
            options.put(CREATE_OPTION + entry.getKey(), entry.getValue());
            size += entry.getKey().length() + entry.getValue().length();
        }
        return size <= MOST_BYTES ? options : Map.of();
    }

    /** Tells whether an object on S3 has headers in its parcel, which a restored one should not. */
    static boolean areWrapped(Place object) throws IOException {
        return S3Copy.isPossibleOn(object)
                && object.store().getXAttrs(object.path()).entrySet().stream()
                        .filter(header -> header.getKey().equalsIgnoreCase(PREFIX + Attributes.PARCEL))
                        .map(parcel -> Attributes.open(new String(parcel.getValue(), UTF_8)))
                        .anyMatch(inside -> !takeHeaders(inside).isEmpty());
    }

    /** Copies an object, and makes real headers of those in its parcel. */
    static void copyUnwrapped(Place object, Place target) throws IOException {
        SortedMap<String, String> rest = Attributes.read(object);
        Map<String, String> metadata = takeHeaders(rest);
        addParcel(metadata, rest);
        Map<String, Object> fields = new TreeMap<>(Map.of("metadata", metadata));
        HTTP.forEach((header, field) -> fields.compute(field, (unused, none) -> metadata.remove(header)));
        S3Copy.run(object, target, fields);
    }

    /** Moves the headers out of the attributes, and returns them without their prefix. */
    private static Map<String, String> takeHeaders(SortedMap<String, String> attributes) {
        Map<String, String> prefixed = attributes.subMap(PREFIX, PREFIX + Character.MAX_VALUE);
        Map<String, String> headers = new TreeMap<>();
        prefixed.forEach((name, value) -> headers.put(name.substring(PREFIX.length()), value));
        prefixed.clear();
        return headers;
    }

    private static void addParcel(Map<String, String> metadata, SortedMap<String, String> rest) {
        if (!rest.isEmpty()) {
            metadata.put(Attributes.PARCEL, Attributes.wrap(rest));
        }
    }
}

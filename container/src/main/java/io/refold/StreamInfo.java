package io.refold;

import io.refold.container.inventory.Entry;
import io.refold.container.transform.Description;
import java.util.List;
import java.util.Optional;

/**
 * A stream found in a file, with the streams inside it. Immutable. The texts are for people to read, and may be worded
 * differently in later releases.
 */
public final class StreamInfo {
    private final Description description;
    private final long offset;
    private final long length;
    private final long plainLength;
    private final long codedLength;
    private final String reason;
    private final List<StreamInfo> children;

    StreamInfo(Entry entry) {
        description = entry.description();
        offset = entry.offset();
        length = entry.length();
        plainLength = entry.payloadLength();
        codedLength = entry.codedLength();
        reason = entry.reason();
        children = entry.children().stream().map(StreamInfo::new).toList();
    }

    /** {@return the format, such as "gzip", "zip" or "jpeg"} */
    public String format() {
        return description.format();
    }

    /** {@return the name of an archive's entry, exactly as found and so not to be trusted, or an empty string} */
    public String name() {
        return description.name();
    }

    /** {@return the DEFLATE encoder recognised or the codec used, or an empty string} */
    public String encoder() {
        return description.method();
    }

    /** {@return where the stream begins in its parent's plain text, or in the file} */
    public long offset() {
        return offset;
    }

    /** {@return how many bytes it takes there, wrapper included; 0 if it was left alone before its end was known} */
    public long length() {
        return length;
    }

    /** {@return how many bytes it unfolded to, in which its children lie} */
    public long plainLength() {
        return plainLength;
    }

    /** {@return how many bytes of corrections a DEFLATE, LZW, run-length or encrypted stream took; else 0} */
    public long correctionBytes() {
        return description.corrects() ? codedLength : 0;
    }

    /** {@return how many bytes an image codec made of it; 0 for other formats} */
    public long codedBytes() {
        return description.corrects() ? 0 : codedLength;
    }

    /** {@return why it was left as it is, if it was} */
    public Optional<String> reasonLeftAlone() {
        return reason.isEmpty() ? Optional.empty() : Optional.of(reason);
    }

    /** {@return the streams in its plain text, in order} */
    public List<StreamInfo> children() {
        return children;
    }

    @Override
    public String toString() {
        return format() + " at " + offset + " (" + (reason.isEmpty() ? encoder() : reason) + ")"
                + (children.isEmpty() ? "" : " " + children);
    }
}

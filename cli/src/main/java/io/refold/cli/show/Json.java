package io.refold.cli.show;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.refold.FileFacts;
import io.refold.Statistics;
import io.refold.StreamInfo;
import io.refold.archive.create.TreeComparison;
import io.refold.archive.files.RawNames;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one document that {@code --json} prints, in ASCII. Fields may be added, but never changed or removed. */
public final class Json {
    private interface Part {
        void write() throws IOException;
    }

    private final JsonGenerator out;

    public Json() {
        OutputStream console = new OutputStream() {
            @Override
            public void write(int octet) {
                write(new byte[] {(byte) octet}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                Console.print(bytes, offset, length);
            }
        };
        try {
            out = JsonFactory.builder()
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .build()
                    .createGenerator(console)
                    .setHighestNonEscapedChar('~')
                    .useDefaultPrettyPrinter();
            out.writeStartObject();
            out.writeArrayFieldStart("files");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints the whole document of a run that could not begin. */
    public static void printRefusal(String name, String reason, boolean writes) {
        ArchiveReport report = new ArchiveReport();
        report.faults.add(new ArchiveReport.Remark(name, reason));
        Json json = new Json();
        json.worked(name, report, writes);
        json.finish(null);
    }

    public void checked(String name, RoundTrips trip) {
        file(name, true, () -> sums(trip));
    }

    public void failed(String name, String reason) {
        file(name, false, () -> out.writeStringField("error", reason));
    }

    public void listed(String name, Contents contents, boolean withStreams) {
        file(name, true, () -> {
            out.writeBooleanField("packed", contents.packed());
            optional("base", contents.base());
            if (!contents.hasSizes()) {
                return;
            }
            out.writeNumberField("original_bytes", contents.originalBytes());
            out.writeNumberField("packed_bytes", contents.packedBytes());
            FileFacts facts = contents.facts();
            if (facts != null) {
                out.writeStringField("crc32", contents.crc());
                out.writeBooleanField("seekable", facts.isSeekable());
            }
            Statistics statistics = contents.statistics();
            if (statistics == null) {
                return;
            }
            out.writeNumberField("correction_bytes", statistics.correctionBytes());
            out.writeObjectFieldStart("formats");
            for (Map.Entry<String, Long> count : statistics.streamsByFormat().entrySet()) {
                out.writeNumberField(count.getKey(), count.getValue());
            }
            out.writeEndObject();
            if (withStreams) {
                streams(contents.streams());
            }
            if (!contents.members().isEmpty()) {
                members(contents.members(), contents.digests());
            }
        });
    }

    public void tested(String name, long original, long packed) {
        file(name, true, () -> {
            out.writeNumberField("original_bytes", original);
            out.writeNumberField("packed_bytes", packed);
        });
    }

    /** With {@code writes}, it says whether the archive was written. */
    public void worked(String name, ArchiveReport report, boolean writes) {
        file(name, report.isOk(), () -> {
            if (writes) {
                out.writeBooleanField("written", report.written >= 0);
            }
            if (!writes || report.written >= 0) {
                out.writeNumberField("member_count", report.members);
                out.writeNumberField("original_bytes", report.bytes);
            }
            if (report.written >= 0) {
                out.writeNumberField("packed_bytes", report.written);
            }
            faults(name, report);
            remarks("skipped", "reason", report.skipped);
            if (report.differences != null) {
                differences(report.differences);
            }
        });
    }

    public void searched(String name, ArchiveReport report, List<Header> found) {
        file(name, report.isOk(), () -> {
            faults(name, report);
            members(found, Map.of());
        });
    }

    public static String word(TreeComparison.Change change) {
        return switch (change) {
            case CHANGED -> "changed";
            case MISSING -> "missing";
            case NEW -> "new";
        };
    }

    public void sampled(String name, long original, long packed) {
        file(name, true, () -> {
            out.writeNumberField("sampled_bytes", original);
            out.writeNumberField("packed_bytes", packed);
        });
    }

    public void finish(@Nullable RoundTrips total) {
        end(() -> {
            if (total != null) {
                out.writeObjectFieldStart("total");
                out.writeNumberField("files", total.files());
                sums(total);
                out.writeEndObject();
            }
        });
    }

    public void finishEstimate(Forecast forecast) {
        end(() -> {
            out.writeObjectFieldStart("estimate");
            out.writeNumberField("files", forecast.files());
            out.writeNumberField("original_bytes", forecast.original());
            out.writeNumberField("packed_bytes", forecast.packed());
            out.writeNumberField("margin_bytes", forecast.margin());
            out.writeNumberField("sampled_bytes", forecast.sampledBytes());
            out.writeNumberField("pack_seconds", forecast.seconds());
            out.writeEndObject();
        });
    }

    private void end(Part afterFiles) {
        unchecked(() -> {
            out.writeEndArray();
            afterFiles.write();
            out.writeEndObject();
            out.writeRaw(System.lineSeparator());
            out.close();
        });
    }

    private void file(String name, boolean ok, Part fields) {
        unchecked(() -> {
            out.writeStartObject();
            out.writeStringField("name", name);
            out.writeBooleanField("ok", ok);
            fields.write();
            out.writeEndObject();
        });
    }

    private void sums(RoundTrips trips) throws IOException {
        out.writeNumberField("original_bytes", trips.original());
        out.writeNumberField("packed_bytes", trips.packed());
        if (trips.baseline() > 0) {
            out.writeNumberField("baseline_bytes", trips.baseline());
        }
        out.writeNumberField("pack_seconds", trips.packNanos() / 1e9);
        out.writeNumberField("restore_seconds", trips.restoreNanos() / 1e9);
    }

    private void streams(List<StreamInfo> streams) throws IOException {
        out.writeArrayFieldStart("streams");
        for (StreamInfo stream : streams) {
            out.writeStartObject();
            out.writeStringField("format", stream.format());
            optional("name", stream.name());
            optional("encoder", stream.encoder());
            optional("left_alone", stream.reasonLeftAlone().orElse(""));
            out.writeNumberField("offset", stream.offset());
            out.writeNumberField("bytes", stream.length());
            out.writeNumberField("unfolded_bytes", stream.plainLength());
            out.writeNumberField("correction_bytes", stream.correctionBytes());
            out.writeNumberField("coded_bytes", stream.codedBytes());
            streams(stream.children());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void members(List<Header> members, Map<String, Digest> digests) throws IOException {
        out.writeArrayFieldStart("members");
        for (Header member : members) {
            out.writeStartObject();
            out.writeStringField("name", RawNames.text(member.name()));
            out.writeStringField("type", MemberTable.type(member.kind()));
            out.writeNumberField("bytes", member.size());
            out.writeNumberField("mode", member.mode());
            out.writeStringField("modified", member.modified().toString());
            optional("sha256", Objects.toString(digests.get(member.name()), ""));
            optional("link", member.kind() == Kind.COPY ? "" : RawNames.text(member.link()));
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** The error is the last fault of the archive itself, which ended the work if any did. */
    private void faults(String name, ArchiveReport report) throws IOException {
        String error = "";
        for (ArchiveReport.Remark fault : report.faults) {
            error = fault.name().equals(name) ? fault.text() : error;
        }
        optional("error", error);
        remarks("faults", "error", report.faults);
    }

    private void remarks(String field, String textField, List<ArchiveReport.Remark> remarks) throws IOException {
        out.writeArrayFieldStart(field);
        for (ArchiveReport.Remark remark : remarks) {
            out.writeStartObject();
            out.writeStringField("name", remark.name());
            out.writeStringField(textField, remark.text());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void differences(Map<String, TreeComparison.Difference> differences) throws IOException {
        out.writeArrayFieldStart("differences");
        for (Map.Entry<String, TreeComparison.Difference> entry : differences.entrySet()) {
            out.writeStartObject();
            out.writeStringField("name", RawNames.text(entry.getKey()));
            out.writeStringField("change", word(entry.getValue().change()));
            optional("reason", entry.getValue().reason());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void optional(String field, String text) throws IOException {
        if (!text.isEmpty()) {
            out.writeStringField(field, text);
        }
    }

    private static void unchecked(Part part) {
        try {
            part.write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

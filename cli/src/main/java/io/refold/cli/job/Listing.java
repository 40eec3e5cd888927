package io.refold.cli.job;

import io.refold.BaseException;
import io.refold.NotRefoldException;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.Statistics;
import io.refold.StreamInfo;
import io.refold.cli.archive.MemberList;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.files.Input;
import io.refold.cli.show.Contents;
import io.refold.cli.show.ContentsTable;
import io.refold.cli.show.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code -l}: learns what a file holds by restoring it or, if it is an ordinary one, by packing it. */
public final class Listing implements Job<Contents> {
    private static final int SIGNATURE_LENGTH = 5;

    private final boolean withStreams;
    private final boolean hasBase;
    private final @Nullable Json json;
    private final ContentsTable table = new ContentsTable();

    public Listing(Arguments arguments) {
        withStreams = arguments.has(Flag.VERBOSE);
        hasBase = arguments.has(Flag.BASE);
        json = arguments.has(Flag.JSON) ? new Json() : null;
    }

    @Override
    public Contents run(Input input, RefoldOptions options) throws IOException {
        List<StreamInfo> streams = new ArrayList<>();
        RefoldOptions listening = withStreams ? options.withStreamListener(streams::add) : options;
        try (PushbackInputStream in = new PushbackInputStream(input.open(), SIGNATURE_LENGTH)) {
            byte[] signature = in.readNBytes(SIGNATURE_LENGTH);
            in.unread(signature);
            boolean packed = isPacked(signature);
            if (!packed && !withStreams) {
                throw new IOException("not a packed file; -l -v shows the streams in any file");
            }
            RefoldProcessor processor =
                    packed ? RefoldProcessor.restorer(listening) : RefoldProcessor.packer(listening);
            try {
                Statistics statistics = Pump.run(in, processor, OutputStream.nullOutputStream());
                boolean withMembers = json != null && packed && input.isRegular();
                return new Contents(
                        packed, statistics, streams, withMembers ? MemberList.of(input, options) : List.of(), "");
            } catch (BaseException e) {
                if (hasBase) {
                    throw e;
                }
                return new Contents(
                        packed,
                        processor.statistics(),
                        List.of(),
                        List.of(),
                        e.neededHash().orElseThrow());
            }
        }
    }

    private static boolean isPacked(byte[] signature) throws IOException {
        try {
            Refold.restore(signature);
            return true;
        } catch (RefoldException e) {
            return signature.length > 0 && !(e instanceof NotRefoldException);
        }
    }

    @Override
    public boolean report(Input input, Contents contents) {
        if (json != null) {
            json.listed(input.name(), contents, withStreams);
        } else if (withStreams && contents.isKnown()) {
            table.tree(input.name(), contents);
        } else {
            table.row(input.name(), contents);
        }
        return true;
    }

    @Override
    public void failed(Input input, String reason) {
        if (json != null) {
            json.failed(input.name(), reason);
        }
    }

    @Override
    public void finish() {
        if (json != null) {
            json.finish(null);
        } else {
            table.finish();
        }
    }
}

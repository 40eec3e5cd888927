package io.refold.cli.job;

import io.refold.BaseException;
import io.refold.FileFacts;
import io.refold.Refold;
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
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code -l}: learns what a file holds from its framing. Where more is asked for, it restores the file or, if it is
 * an ordinary one, packs it.
 */
public final class Listing implements Job<Contents> {
    private final boolean withStreams;
    private final boolean hasBase;
    private final boolean strongest;
    private final @Nullable Json json;
    private final ContentsTable table = new ContentsTable();

    public Listing(Arguments arguments) {
        withStreams = arguments.has(Flag.VERBOSE);
        hasBase = arguments.has(Flag.BASE);
        strongest = arguments.has(Flag.BEST) || arguments.has(Flag.ULTRA);
        json = arguments.has(Flag.JSON) ? new Json() : null;
    }

    @Override
    public Contents run(Input input, RefoldOptions options) throws IOException {
        List<StreamInfo> streams = new ArrayList<>();
        RefoldOptions listening = withStreams ? options.withStreamListener(streams::add) : options;
        try (PushbackInputStream in = new PushbackInputStream(input.open(), Input.SIGNATURE_LENGTH)) {
            byte[] signature = in.readNBytes(Input.SIGNATURE_LENGTH);
            in.unread(signature);
            boolean packed = Input.isSignature(signature);
            if (!packed && !withStreams) {
                throw new IOException("not a packed file; -l -v shows the streams in any file");
            }
            boolean framed = packed && input.isRegular();
            // Only restoring shows whether a base is the right one.
            if (framed && !withStreams && json == null && !hasBase) {
                FileFacts facts = facts(input, true);
                return Contents.unopened(input.size(), facts, String.join(", ", facts.baseHashes()));
            }
            RefoldProcessor processor =
                    packed ? RefoldProcessor.restorer(listening) : RefoldProcessor.packer(listening);
            try {
                Statistics statistics = Pump.run(in, processor, OutputStream.nullOutputStream());
                return new Contents(
                        packed,
                        packed ? statistics.bytesIn() : statistics.bytesOut(),
                        framed ? facts(input, false) : null,
                        statistics,
                        streams,
                        framed && json != null ? MemberList.of(input, options) : List.of(),
                        framed && json != null ? MemberList.digests(input, options) : Map.of(),
                        statistics.baseHash().orElse(""));
            } catch (BaseException e) {
                if (hasBase) {
                    throw e;
                }
                return Contents.unopened(
                        input.size(),
                        framed ? facts(input, true) : null,
                        e.neededHash().orElseThrow());
            }
        }
    }

    /** Checking the blocks lets the exit status tell of damage, where nothing is restored. */
    private static FileFacts facts(Input input, boolean checked) throws IOException {
        try (SeekableByteChannel channel = input.openChannel()) {
            return checked ? Refold.checkBlocks(channel) : Refold.readFacts(channel);
        }
    }

    @Override
    public boolean report(Input input, Contents contents) {
        Statistics statistics = contents.statistics();
        if (json != null) {
            json.listed(input.name(), contents, withStreams);
        } else if (withStreams && statistics != null) {
            table.tree(input.name(), contents, statistics, strongest);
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

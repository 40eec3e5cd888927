package io.refold.container.mixing;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Worksite;
import io.refold.core.coder.ArithmeticCoder;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A context-mixed stream that persists across blocks, in either direction. It takes its memory when first used.
 *
 * <p>Lanes, each with a model of its own, code parts of a body side by side, in rounds of equal work. Between rounds
 * they get each other's bytes to match, and an idle lane takes over half of what the busiest has left. All this follows
 * from the bytes alone, so both directions do the same on any number of threads.
 */
public final class MixedStream {
    /** A lane begins out of context, which does not pay on less than half of this. */
    private static final int WORTH_SHARING = 128 << 10;

    /** Priming looks for an interrupt after each part of this length. */
    private static final int PRIMED_AT_ONCE = 1 << 20;

    /** Clearing this many bytes of tables is one unit of work. */
    private static final int CLEARED_PER_UNIT = 64;

    private final Layout layout;
    private final Worksite site;
    private final MatchWindow window;
    private List<Lane> lanes = List.of();

    public MixedStream(Layout layout, Worksite site) {
        this.layout = layout;
        this.site = site;
        window = new MatchWindow(layout.windowLog());
    }

    /** Lets later bodies match these bytes, as if they had come before. Both directions must be told the same. */
    public void prime(Slice bytes) {
        for (int done = 0; done < bytes.length(); ) {
            site.cancellation().check();
            int length = Math.min(Math.min(bytes.length() - done, PRIMED_AT_ONCE), window.room());
            int start = window.open(length);
            bytes.slice(done, length).copyTo(window.bytes, start);
            window.publish(start, start + length);
            done += length;
        }
    }

    /** Compresses a body, which its pieces must cover. A new number of lanes forgets all but the window. */
    public void compress(Slice body, List<Piece> list, int lanesLog, ByteSink output) {
        assert lanesLog <= layout.maxLanesLog() : "the decoder refuses more lanes";
        useLanes(lanesLog);
        assert list.stream().mapToLong(Piece::length).sum() == body.length();
        Pieces pieces = new Pieces(list);
        pieces.write(output.put(lanesLog));
        lanes.forEach(lane -> lane.coder = ArithmeticCoder.encoder());
        for (int done = 0; done < body.length(); ) {
            int length = Math.min(body.length() - done, window.room());
            int start = window.open(length);
            body.slice(done, length).copyTo(window.bytes, start);
            code(start, length, pieces, done, work -> {});
            done += length;
        }
        for (int i = 0; i < lanes.size(); i++) {
            Slice coded = Slice.of(lanes.get(i).coder.finish());
            if (i < lanes.size() - 1) {
                output.putVarint(coded.length());
            }
            output.put(coded);
        }
    }

    /**
     * Decodes the next body. Any bytes decode to something, which the checks on its steps then refuse.
     *
     * @param charge is told, round by round, of the work beyond one unit for each byte, and may throw
     */
    public Slice decompress(ByteSource input, int bodyLength, LongConsumer charge) {
        int lanesLog = input.getVarint(layout.maxLanesLog());
        charge.accept(lanes.size() == 1 << lanesLog ? 0 : layout.memory() / CLEARED_PER_UNIT);
        useLanes(lanesLog);
        Pieces pieces = Pieces.read(input, bodyLength);
        for (int i = 0; i < lanes.size(); i++) {
            Slice coded = i < lanes.size() - 1 ? input.takeCounted() : input.rest();
            lanes.get(i).coder = ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
        }
        ByteSink body = new ByteSink(Math.min(bodyLength, window.room()));
        while (body.size() < bodyLength) {
            int length = Math.min(bodyLength - body.size(), window.room());
            int start = window.open(length);
            code(start, length, pieces, body.size(), charge);
            body.put(window.bytes, start, length);
        }
        return body.slice();
    }

    private void useLanes(int lanesLog) {
        if (lanes.size() != 1 << lanesLog) {
            window.setLanes(1 << lanesLog);
            lanes = IntStream.range(0, 1 << lanesLog)
                    .mapToObj(number -> new Lane(window, number, layout.tableLog() - lanesLog))
                    .toList();
        }
    }

    /** Codes a stretch of the window, which {@code done} bytes of the body come before. */
    private void code(int start, int length, Pieces pieces, int done, LongConsumer charge) {
        lanes.get(0).position = start;
        lanes.get(0).end = start + length;
        while (true) {
            List<Lane> busy = share();
            if (busy.isEmpty()) {
                return;
            }
            site.workers().forEach(busy.size(), i -> busy.get(i).run(pieces, start - done, site.cancellation()));
            for (Lane lane : busy) {
                lane.publish();
                charge.accept(lane.extraWork());
            }
        }
    }

    /** Gives idle lanes work, and returns those that have some. */
    private List<Lane> share() {
        for (Lane lane : lanes) {
            Lane busiest = lanes.get(0);
            for (Lane other : lanes) {
                busiest = other.remaining() > busiest.remaining() ? other : busiest;
            }
            if (lane.remaining() == 0 && busiest.remaining() >= WORTH_SHARING) {
                lane.end = busiest.end;
                busiest.end -= busiest.remaining() / 2;
                lane.position = busiest.end;
            }
        }
        for (int i = 0; i < lanes.size(); i++) {
            window.setHole(i, lanes.get(i).position, lanes.get(i).end);
        }
        return lanes.stream().filter(lane -> lane.remaining() > 0).toList();
    }
}

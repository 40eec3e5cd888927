package io.refold.container.mixing;

import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/** One thread's worth of a stream: a model, a coder, and the part of the window that it has still to code. */
final class Lane {
    /** The work of one round, some tens of milliseconds. */
    private static final int QUOTA = 1 << 19;

    /** An interrupt is seen after this much work, which is brief even before the code has been compiled. */
    private static final int BETWEEN_CHECKS = 1 << 12;

    private final MatchWindow window;
    private final int number;
    private final int tableLog;
    private @Nullable LaneModel model;

    ArithmeticCoder coder = ArithmeticCoder.encoder();
    int position;
    int end;
    private int roundStart;
    private int roundWork;

    Lane(MatchWindow window, int number, int tableLog) {
        this.window = window;
        this.number = number;
        this.tableLog = tableLog;
    }

    int remaining() {
        return end - position;
    }

    /** Codes one round. The body's first byte is, or would be, at {@code origin} in the window. */
    void run(Pieces pieces, int origin, Cancellation cancellation) {
        if (model == null) {
            model = new LaneModel(window, number, tableLog);
        }
        roundStart = position;
        Past past = model.past;
        past.position = position;
        past.work = 0;
        past.matches.resume(position);
        while (position < end && past.work < QUOTA) {
            cancellation.check();
            int piece = pieces.find(position - origin);
            past.piece = pieces.get(piece);
            past.offset = position - origin - pieces.start(piece);
            int pieceEnd = position - past.offset + past.piece.length();
            model.code(coder, window.bytes, Math.min(end, pieceEnd), Math.min(QUOTA, past.work + BETWEEN_CHECKS));
            position = past.position;
        }
        assert position > roundStart && position <= end : "a round gets on, and stays in its own hole";
        roundWork = past.work;
    }

    /** Returns the last round's work, less one unit for each of its bytes. */
    int extraWork() {
        return roundWork - (position - roundStart);
    }

    /** Lets all lanes find the bytes of the last round. */
    void publish() {
        window.publish(roundStart, position);
    }
}

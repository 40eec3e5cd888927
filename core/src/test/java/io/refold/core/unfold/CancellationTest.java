package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.core.model.Choice;
import io.refold.core.model.zlib.ZlibTrees;
import io.refold.core.refold.Refolder;
import io.refold.core.refold.SegmentCoder;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Even inside one long block, every model must notice soon that its caller has given up. */
class CancellationTest {
    private static final int TOKENS = 24_000;
    /** Some models check by the text, of which each of these tokens is one byte. */
    private static final int TOKENS_PER_CHECK = 4096;

    private static final byte[] STREAM = oneBlockOfLiterals();
    private static final Segment SEGMENT =
            MadeUpStream.segments(STREAM, 1 << 20).get(0);

    private final AtomicInteger checks = new AtomicInteger();

    @ParameterizedTest
    @CsvSource({
        "0, 1", "0, 6", "1, 0", "7, 6", "8, 6", "9, 1", "10, 5", "10, 9", "11, 6", "12, 0", "13, 0", "16, 0", "17, 0",
        "18, 12"
    })
    void everyModelChecksInBothDirections(int model, int parameters) throws DataFormatException {
        SegmentCoder coder = new SegmentCoder();
        coder.watch(checks::incrementAndGet);
        byte[] corrections =
                coder.encode(SEGMENT.parse(), SEGMENT.text(), 0, TOKENS, new Choice(model, parameters), null);
        assertThat(checks.getAndSet(0)).isGreaterThan(TOKENS / TOKENS_PER_CHECK);

        Refolder refolder = new Refolder();
        assertThat(refold(refolder, corrections, checks::incrementAndGet)).isEqualTo(STREAM);
        assertThat(checks.getAndSet(0)).isGreaterThan(TOKENS / TOKENS_PER_CHECK);

        assertThatThrownBy(() -> refold(refolder, corrections, this::cancelAtThird))
                .isInstanceOf(CancellationException.class);
        assertThat(refolder.refold(SEGMENT.text(), 0, TOKENS, corrections, STREAM.length))
                .isEqualTo(STREAM);
        assertThat(checks).hasValue(3);
    }

    @Test
    void noTrialSwallowsACancellationAndNoCheckOutlivesItsCall() {
        Unfolder unfolder = new Unfolder();
        Search search = new Search(Unfolder.DEFAULT_MAX_CHAIN, true, true, false);

        assertThatThrownBy(() -> unfolder.unfold(SEGMENT, null, search, this::cancelAtThird))
                .isInstanceOf(CancellationException.class);

        assertThat(unfolder.unfold(SEGMENT, null, search).bytes())
                .isEqualTo(new Unfolder().unfold(SEGMENT, null, search).bytes());
        assertThat(checks).hasValue(3);
    }

    private void cancelAtThird() {
        if (checks.incrementAndGet() == 3) {
            throw new CancellationException();
        }
    }

    private static byte[] refold(Refolder refolder, byte[] corrections, Runnable check) throws DataFormatException {
        byte[] output = new byte[STREAM.length];
        refolder.refold(
                SEGMENT.text(), 0, 0, TOKENS, corrections, 0, corrections.length, output, 0, output.length, check);
        return output;
    }

    private static byte[] oneBlockOfLiterals() {
        MadeUpStream stream = new MadeUpStream(MadeUpStream.text(1, TOKENS));
        while (stream.position < TOKENS) {
            stream.add(0);
        }
        return stream.write(new ZlibTrees(), TOKENS);
    }
}

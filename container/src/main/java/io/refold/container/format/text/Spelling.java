package io.refold.container.format.text;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** What stands for the three Base64 digits that are no letter or numeral, and that URLs, JSON and XML trip over. */
public record Spelling(Slice plus, Slice slash, Slice pad) {
    public static final Spelling PLAIN =
            new Spelling(Slice.of(Ascii.of("+")), Slice.of(Ascii.of("/")), Slice.of(Ascii.of("=")));

    static Spelling read(ByteSource recipe) {
        return new Spelling(recipe.takeCounted(), recipe.takeCounted(), recipe.takeCounted());
    }

    public void write(ByteSink recipe) {
        recipe.putCounted(plus).putCounted(slash).putCounted(pad);
    }

    public boolean isPlain() {
        return plus.sameBytes(PLAIN.plus) && slash.sameBytes(PLAIN.slash) && pad.sameBytes(PLAIN.pad);
    }

    /** Returns how many bytes more than their number some digits take. */
    public int surplus(Slice digits) {
        int surplus = 0;
        for (int at = digits.offset(); at < digits.end(); at++) {
            Slice spelt = of(digits.array()[at]);
            surplus += spelt == null ? 0 : spelt.length() - 1;
        }
        return surplus;
    }

    void put(byte[] digits, int from, int count, FixedSink sink) {
        for (int at = from; at < from + count; at++) {
            Slice spelt = of(digits[at]);
            if (spelt == null) {
                sink.put(digits[at]);
            } else {
                sink.put(spelt);
            }
        }
    }

    private @Nullable Slice of(byte digit) {
        return digit == '+' ? plus : digit == '/' ? slash : digit == '=' ? pad : null;
    }
}

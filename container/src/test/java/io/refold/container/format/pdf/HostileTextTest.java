package io.refold.container.format.pdf;

import static io.refold.container.format.pdf.PdfFile.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Transforms;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Worksite;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Floods and arbitrary parts for PDF, fonts, text encodings and executables. */
class HostileTextTest {
    /** The time limit only tells linear from endless. What comes before the bar is not repeated. */
    @ParameterizedTest(name = "{index}")
    @Timeout(60)
    @ValueSource(
            strings = {
                "|%PDF-\n(",
                "|%PDF-1.4\n1 0 obj<<>>endobj (((((((((((((((((((((((((((((((((((((((((((((",
                "%PDF-\n1 0 obj|<</Filter/Fl>>stream\nx\u009cendstream ",
                "%PDF-\n1 0 obj|1111111111 0 R",
                "%PDF-\n1 0 obj|1",
                "%PDF-\n1 0 obj|\n0 9\n0000000000 00000 n \n",
                "%PDF-\n1 0 obj<</Filter/A85>>stream\n|uuuuu",
                "|%!FontType1",
                "|%!FontType1 currentfile eexec 0123456789",
                "|H4sI=",
                "|eJzzzzzzzz",
                "|\u007fELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0"
            })
    void floodsTakeLinearTime(String pattern) {
        String[] parts = pattern.split("\\|");
        byte[] flood = ascii(parts[0] + parts[1].repeat((1 << 20) / parts[1].length()));

        assertThat(RoundTrip.of(flood, RefoldOptions.defaults().withLevel(4)).ratio())
                .isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 31, 32, 33, 34, 35, 36, 37, 38, 39})
    void arbitraryPartsAreRefusedOrGiveBytes(int id) {
        Transform transform = Transforms.byId(id);
        Random random = new Random(id);
        int refused = 0;
        try (Worksite site = new Worksite(1, 1 << 20)) {
            for (int i = 0; i < 2000; i++) {
                Slice recipe = smallBytes(random);
                Slice payload = smallBytes(random);
                Ledgers ledgers = new Ledgers();
                byte[] output = new byte[random.nextBoolean() ? payload.length() : random.nextInt(100)];
                try {
                    transform.describe(recipe, Slice.EMPTY);
                    transform.fold(new Parts(recipe, Slice.EMPTY, payload, 0, ledgers.at(2), site), output);
                    ledgers.pass(2, transform, recipe, Slice.of(output));
                } catch (Refusal expected) {
                    refused++;
                }
            }
        }

        assertThat(refused).isGreaterThan(1000);
    }

    /** Mostly marks and small counts, which get past the first checks. */
    private static Slice smallBytes(Random random) {
        byte[] bytes = new byte[random.nextInt(30)];
        for (int i = 0; i < bytes.length; i++) {
            int[] choices = {random.nextInt(3), random.nextInt(9), 0x80 + random.nextInt(17), '#', 0xF6, 0xFF};
            bytes[i] = (byte) choices[random.nextInt(random.nextBoolean() ? 2 : choices.length)];
        }
        return Slice.of(bytes);
    }
}

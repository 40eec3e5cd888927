package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.inventory.Entry;
import io.refold.container.inventory.Inventory;
import io.refold.container.transform.Description;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

/** Listings show what is there, and why anything stays folded. */
class ListingTest {
    private static final String TOO_MUCH = "over the limit on unfolded bytes";

    @Test
    void smoothBytesHoldNoZlibStreams() {
        Random random = new Random(1);
        byte[] pixels = new byte[1 << 20];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (byte) (90 + (50 * Math.sin((i / 900.0) + (i % 3))) + random.nextInt(9));
        }
        assertThat(RoundTrip.of(pixels, RefoldOptions.defaults().without(Feature.NUMBERS))
                        .streams())
                .isEmpty();
    }

    @Test
    void eachReasonIsCountedOnceForEachRow() {
        List<Entry> rows = new ArrayList<>();
        Inventory inventory = new Inventory(rows::add);
        inventory.leftAlone(2, Description.of("pixels", "", false), 900, "unknown row filter");
        inventory.literal(2, 900);
        inventory.step(1, Description.of("zlib", "", false), 800, 900, 3);
        inventory.step(0, Description.of("png", "", false), 860, 800, 0);
        inventory.revoke("would not shrink");
        inventory.commit(true);
        assertThat(rows).extracting(Entry::reason).containsExactly("would not shrink");
        assertThat(inventory.total().reasons).isEqualTo(Map.of("would not shrink", 1L));
    }

    @Test
    void aFormatThatIsNotOpenedIsNamed() {
        byte[] xz = Samples.concat(new byte[] {(byte) 0xFD, '7', 'z', 'X', 'Z', 0}, Samples.text(1, 5000));
        assertThat(RoundTrip.of(Samples.gzip(xz), RefoldOptions.defaults().withLevel(0))
                        .streams())
                .hasToString("[gzip at 0 (zlib 6) [xz at 0 (not a format that Refold opens)]]");
    }

    @Test
    void soIsOneThatLiesTooDeep() {
        byte[] nested = Samples.gzip(Samples.zip(ZipEntry.STORED, Samples.text(1, 5000)));
        assertThat(RoundTrip.of(nested, RefoldOptions.defaults().withLevel(0).withMaxDepth(1))
                        .streams())
                .hasToString("[gzip at 0 (zlib 6) [zip at 0 (over the limit on nesting)]]");
    }

    @Test
    void anEntryThatStaysFoldedKeepsItsName() {
        byte[] zip = Samples.zip(ZipEntry.DEFLATED, Samples.text(1, 50_000));
        String name = RoundTrip.of(zip).streams().get(0).name();
        RefoldOptions options = RefoldOptions.defaults();
        Map.of(options.withMaxChain(4), "too slow for these settings", options.withMaxUnfoldedSize(9), TOO_MUCH)
                .forEach((limited, reason) -> {
                    StreamInfo entry = RoundTrip.of(zip, limited).streams().get(0);
                    assertThat(entry.name()).isNotEmpty().isEqualTo(name);
                    assertThat(entry.reasonLeftAlone()).contains(reason);
                });
    }

    @Test
    void textBeyondTheLimitGetsOneRow() {
        RefoldOptions limited = RefoldOptions.defaults().withMaxUnfoldedSize(9);
        byte[] base64 = Base64.getMimeEncoder().encode(Samples.gzip(Samples.text(1, 50_000)));
        byte[] wide = "Some words, spelt in two bytes each. ".repeat(500).getBytes(StandardCharsets.UTF_16LE);
        assertThat(RoundTrip.of(base64, limited).streams()).hasToString("[base64 at 0 (" + TOO_MUCH + ")]");
        assertThat(RoundTrip.of(wide, limited).streams()).hasToString("[utf-16 at 0 (" + TOO_MUCH + ")]");
    }

    @Test
    void aStepDoesNotCarryOnAnotherFormatsRow() {
        List<Entry> rows = new ArrayList<>();
        Inventory inventory = new Inventory(rows::add);
        inventory.step(0, Description.of("pdf", "", false), 500, 0, 0);
        inventory.step(0, Description.of("zlib", "", false), 40, 0, 0);
        inventory.step(0, Description.of("pdf", "", true), 9000, 0, 0);
        inventory.commit(true);
        assertThat(rows).extracting(Entry::length).containsExactly(500L, 40L, 9000L);
    }
}

package io.refold.container.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Samples;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Piece;
import io.refold.container.mixing.Style;
import io.refold.container.transform.Column;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PieceFinderTest {
    private static List<Piece> pieces(byte[] column, int tag) {
        PieceFinder finder = new PieceFinder(() -> {});
        finder.add(Slice.of(column), tag);
        return finder.pieces();
    }

    @Test
    void theTextIsKnownByItsLook() {
        byte[] page = "[(some\u0081word)]TJ\n".repeat(128).getBytes(StandardCharsets.ISO_8859_1);
        byte[] records = Samples.noise(1, 4096);
        for (int i = 0; i < records.length; i++) {
            records[i] = i % 12 < 8 ? (byte) (i % 12 * 30) : records[i];
        }

        assertThat(pieces(Samples.concat(Samples.text(1, 2048), page, Samples.noise(2, 1024), records), Column.TEXT))
                .containsExactly(
                        new Piece(Style.TEXT, 0, 0, 2048),
                        new Piece(Style.PAGE, 0, 0, 2048),
                        new Piece(Style.NOISE, 0, 0, 1024),
                        new Piece(Style.BINARY, 0, 12, 4096));
    }

    @Test
    void packedNibblesAreNoPage() {
        Random random = new Random(3);
        byte[] bases = new byte[4096];
        for (int i = 0; i < bases.length; i++) {
            bases[i] = (byte) ((16 << random.nextInt(4)) | (1 << random.nextInt(4)));
        }

        assertThat(pieces(bases, Column.TEXT)).extracting(Piece::style).containsOnly(Style.BINARY);
    }

    @Test
    void otherColumnsAreKnownByTheirTags() {
        byte[] text = Samples.text(4, 3000);

        assertThat(pieces(text, 5)).containsExactly(new Piece(Style.NAMES, 5, 0, 3000));
        assertThat(pieces(text, 18)).containsExactly(new Piece(Style.FIELDS, 18, 1, 3000));
        assertThat(pieces(text, 97)).containsExactly(new Piece(Style.BINARY, 97, 0, 3000));
    }
}

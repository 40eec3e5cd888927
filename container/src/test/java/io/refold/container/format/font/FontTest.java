package io.refold.container.format.font;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ColumnSteps;
import io.refold.container.transform.Column;
import io.refold.container.transform.ColumnSource;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.FontTags;
import io.refold.container.work.Worksite;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FontTest {
    private static final RefoldOptions QUICK = RefoldOptions.defaults().withLevel(2);
    private static final byte[] GLYPHS = TrueTypeFonts.glyphs(1, 400, false);
    private static final byte[] CFF = PostScriptFonts.cff(PostScriptFonts.glyphs(1, 300), 1);

    static Stream<Named<byte[]>> places() {
        byte[] font = TrueTypeFonts.font(GLYPHS);
        byte[] scrambled = font.clone();
        System.arraycopy(Samples.noise(1, 32), 0, scrambled, 0, 32);
        byte[] collection = ByteBuffer.allocate(28)
                .put(Ascii.of("ttcf"))
                .putInt(1 << 16)
                .putInt(1)
                .putInt(16)
                .putInt(1 << 16)
                .array();
        return Stream.of(
                Named.of("TrueType", font),
                Named.of("collection", TrueTypeFonts.font(collection, "glyf", GLYPHS)),
                Named.of("OpenType", TrueTypeFonts.font(Arrays.copyOf(Ascii.of("OTTO"), 12), "CFF ", CFF)),
                Named.of("WOFF of glyphs", TrueTypeFonts.woff("glyf", GLYPHS)),
                Named.of("WOFF of charstrings", TrueTypeFonts.woff("CFF ", CFF)),
                Named.of("as Word embeds it", Samples.zip(ZipEntry.DEFLATED, scrambled)),
                Named.of("TrueType in a PDF", pdf("/Length1 " + font.length, font)),
                Named.of("CFF in a PDF", pdf("/Subtype /Type1C", CFF)),
                Named.of("Type 1", PostScriptFonts.type1(PostScriptFonts.glyphs(1, 300))));
    }

    @ParameterizedTest
    @MethodSource("places")
    void outlinesAreFoundAndShrink(byte[] file) {
        RoundTrip split = RoundTrip.of(file);
        RoundTrip plain = RoundTrip.of(file, RefoldOptions.defaults().without(Feature.FONTS));

        assertThat(split.found("font")).isOne();
        assertThat(plain.found("font")).isZero();
        assertThat(split.packed().length).isLessThan(plain.packed().length * 9 / 10);
    }

    @Test
    void rightBoxesAndMasksThatDependOnSubroutinesLeaveNothingRaw() {
        byte[] simple = TrueTypeFonts.font(GLYPHS);

        assertThat(length(CFF, FontTags.RAW)).isZero();
        assertThat(length(CFF, FontTags.MASKS)).isEqualTo(2 * 300);
        assertThat(length(simple, FontTags.RAW)).as("padding").isLessThan(2 * 400);
        assertThat(length(simple, FontTags.BOXES)).as("of composite glyphs").isBetween(1, 400 / 3);
    }

    @Test
    void aSecondSubsetOfAFontCostsLittle() {
        List<byte[]> glyphs = PostScriptFonts.glyphs(1, 300);
        byte[] subset = PostScriptFonts.cff(
                glyphs.stream().filter(glyph -> glyph.length % 3 > 0).toList(), 1);

        RoundTrip both = RoundTrip.of(Samples.zip(ZipEntry.DEFLATED, CFF, subset));

        assertThat(both.found("font")).isEqualTo(2);
        assertThat(both.packed().length).isLessThan(RoundTrip.of(CFF).packed().length * 5 / 4);
    }

    @Test
    void oddOutlinesAreTakenApartToo() {
        List<Long> found = odd().stream()
                .map(font -> RoundTrip.of(font, QUICK).found("font"))
                .toList();

        assertThat(found).containsExactly(1L, 2L, 1L);
    }

    @Test
    void aLongTableIsCutIntoSegments() {
        byte[] font = TrueTypeFonts.font(TrueTypeFonts.glyphs(2, 2000, false));

        assertThat(RoundTrip.of(font, QUICK.withSegmentSize(64 << 10)).found("font"))
                .isEqualTo((font.length >> 16) + 1);
    }

    @Test
    void aCharstringOverTheLimitLeavesItsIndexAsItIs() {
        for (int length : new int[] {65_536, 65_537}) {
            byte[] lines = new byte[length];
            Arrays.fill(lines, (byte) Operators.LINES);
            lines[length - 1] = Operators.END_CHAR;

            assertThat(RoundTrip.of(PostScriptFonts.cff(List.of(lines), 1), QUICK)
                            .found("font"))
                    .isEqualTo(65_537 - length);
        }
    }

    @Test
    void foldingRefusesTooLongAnOutputAndEndsWhenInterrupted() {
        int operators = length(CFF, FontTags.OPERATORS);
        List<Column> columns = ColumnSteps.of(CFF).get(0).outcome().columns();
        try (Worksite site = new Worksite(1, 1 << 20)) {
            Parts parts = new Parts(
                    Slice.EMPTY, Slice.EMPTY, new ColumnSource(columns), Slice.EMPTY, 0, new Ledgers().at(0), site);

            assertThatThrownBy(() -> FontTransform.CHARSTRINGS.fold(parts, new byte[FontTransform.MAX_LENGTH + 1]))
                    .isInstanceOf(Refusal.class);
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> FontTransform.CHARSTRINGS.fold(parts, new byte[CFF.length]))
                    .isInstanceOf(CancellationException.class);
            assertThat(parts.columns().of(FontTags.OPERATORS).remaining()).isEqualTo(operators);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void damagedAndTruncatedFontsRoundTrip() {
        Random random = new Random(1);
        List<byte[]> fonts = odd();
        long found = 0;
        for (int i = 0; i < 300; i++) {
            byte[] file = fonts.get(i % 2).clone();
            file[random.nextInt(i % 3 == 0 ? 100 : file.length)] = (byte) random.nextInt();
            byte[] cut = Arrays.copyOf(file, i % 7 == 0 ? random.nextInt(file.length) : file.length);
            found += RoundTrip.of(cut, QUICK).found("font");
        }

        assertThat(found).isBetween(250L, 449L);
    }

    @Test
    void damagedColumnsAreRefusedOrGiveBytes() {
        byte[] fonts = Samples.zip(ZipEntry.STORED, odd().toArray(byte[][]::new));

        assertThat(ColumnSteps.of(fonts)).hasSizeGreaterThanOrEqualTo(4);
        assertThat(ColumnSteps.refusals(fonts, 2000)).isGreaterThan(500);
    }

    /** Returns a TrueType, a CFF and a Type 1 font. */
    static List<byte[]> odd() {
        List<byte[]> glyphs = Stream.concat(PostScriptFonts.glyphs(1, 5).stream(), PostScriptFonts.oddGlyphs().stream())
                .toList();
        return List.of(
                TrueTypeFonts.font(TrueTypeFonts.glyphs(1, 70, true)),
                PostScriptFonts.cff(glyphs, 130),
                PostScriptFonts.type1(glyphs.subList(0, 20)));
    }

    private static int length(byte[] font, int tag) {
        List<Column> columns = ColumnSteps.of(font).get(0).outcome().columns();
        return columns.stream()
                .filter(column -> column.tag() == tag)
                .mapToInt(column -> column.bytes().length())
                .sum();
    }

    private static byte[] pdf(String entries, byte[] font) {
        byte[] data = Samples.zlib(font);
        return Samples.concat(
                Ascii.of("%PDF-1.4\n1 0 obj\n<< " + entries + " /Filter /FlateDecode /Length " + data.length
                        + " >>\nstream\n"),
                data,
                Ascii.of("\nendstream\nendobj\n%%EOF\n"));
    }
}

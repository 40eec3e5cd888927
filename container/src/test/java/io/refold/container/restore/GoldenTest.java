package io.refold.container.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.refold.DamagedInputException;
import io.refold.LimitExceededException;
import io.refold.MissingCodecException;
import io.refold.NewerFormatException;
import io.refold.NotRefoldException;
import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.TruncatedInputException;
import io.refold.container.bytes.ByteSource;
import io.refold.container.format.Transforms;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.work.Worksite;
import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What format 1 has packed must restore for ever. If this fails, fix the code: the files are never made again. */
class GoldenTest {
    private static final Path GOLDEN = Path.of("..", "samples", "golden", "format-1");
    private static final Path PINNED = GOLDEN.resolve("pinned");
    private static final Path BASED = GOLDEN.resolve("based");
    private static final Path BASED_ON_MIXED = GOLDEN.resolve("based-on-mixed");
    private static final Path INCREMENTS = GOLDEN.resolve("increments");
    private static final Path ARCHIVES = GOLDEN.resolve("archives");
    private static final String NEEDS_LEPTON = "jpeg-lepton";
    private static final int ID_LIMIT = 256;

    private static final Map<String, Class<? extends RefoldException>> REFUSALS = Map.of(
            "foreign", NotRefoldException.class,
            "damaged", DamagedInputException.class,
            "truncated", TruncatedInputException.class,
            "newer", NewerFormatException.class,
            "limit", LimitExceededException.class);

    static Stream<String> names() throws IOException {
        return list(GOLDEN, ".rfd").map(name -> name.replace(".rfd", "")).filter(name -> !name.equals(NEEDS_LEPTON));
    }

    static Stream<String> pinned() throws IOException {
        return list(PINNED, ".rfd").map(name -> name.replace(".rfd", ""));
    }

    static Stream<String> based() throws IOException {
        return list(BASED, ".rfd").map(name -> name.replace(".rfd", ""));
    }

    static Stream<String> increments() throws IOException {
        return list(INCREMENTS, ".rfd").map(name -> name.replace(".rfd", ""));
    }

    static Stream<String> refused() throws IOException {
        return list(GOLDEN.resolve("refused"), ".bad");
    }

    @ParameterizedTest
    @MethodSource("names")
    void restoresWithAnyThreadCountInAnyLocale(String name) throws Exception {
        Locale before = Locale.getDefault();
        try {
            for (int threads : new int[] {1, 5}) {
                Locale.setDefault(Locale.forLanguageTag(threads == 1 ? "tr-TR" : "ar-EG"));
                assertRestores(GOLDEN, name, threads);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @MethodSource("pinned")
    void everyParameterAndLimitIsAsReleased(String name) throws Exception {
        assertRestores(PINNED, name, 1);
    }

    @ParameterizedTest
    @MethodSource("based")
    void restoresAgainstItsBase(String name) throws Exception {
        assertRestores(BASED, name, 2);
    }

    @ParameterizedTest
    @MethodSource("increments")
    void restoresAgainstExcerptsOfItsBase(String name) throws Exception {
        assertRestores(INCREMENTS, name, 2);
    }

    @Test
    void restoresAgainstABaseOfMixedAndOriginalBlocks() throws Exception {
        assertRestores(BASED_ON_MIXED, "base", 2);
        assertRestores(BASED_ON_MIXED, "copies", 2);
    }

    @Test
    void anArchiveAndItsIncrementRestore() throws Exception {
        assertRestores(ARCHIVES, "base", 2);
        assertRestores(ARCHIVES, "increment", 2);
    }

    @Test
    void everyTypeOfBlockThatUsesABaseOrIsLooseHasAGoldenFile() throws IOException {
        Set<Integer> types = new TreeSet<>();
        for (Path file : Stream.concat(based().map(BASED::resolve), increments().map(INCREMENTS::resolve))
                .toList()) {
            BlockParser parser = new BlockParser(0, false, Long.MAX_VALUE);
            for (ByteBuffer input = ByteBuffer.wrap(Files.readAllBytes(Path.of(file + ".rfd")));
                    input.hasRemaining(); ) {
                types.add(parser.parse(input).type());
            }
        }
        assertThat(types).contains(Format.BASE, Format.EXCERPT, Format.SPLICE, Format.ZSTD_SPLICE);
        for (int kind : new int[] {Format.FIRST_STEPS, Format.MORE_STEPS}) {
            assertThat(types).contains(kind | Format.LOOSE, kind | Format.LOOSE | Format.FROM_BASE);
            for (int compression = Format.RAW; compression <= Format.NAMED; compression++) {
                assertThat(types).contains((compression << Format.COMPRESSION_SHIFT) | kind | Format.FROM_BASE);
            }
        }
    }

    @Test
    void noFileHasGoneMissing() throws IOException {
        for (Path folder : List.of(GOLDEN, PINNED, BASED, BASED_ON_MIXED, INCREMENTS, ARCHIVES)) {
            assertThat(Files.readAllLines(folder.resolve("SHA256SUMS")))
                    .allSatisfy(line -> assertThat(folder.resolve(line.substring(66) + ".rfd"))
                            .exists());
        }
    }

    @Test
    void theLeptonFileNamesWhatIsMissingHere() {
        assertThatThrownBy(() -> Refold.restore(read(NEEDS_LEPTON)))
                .isInstanceOf(MissingCodecException.class)
                .hasMessageContaining("Lepton");
    }

    @ParameterizedTest
    @MethodSource("refused")
    void refuses(String name) throws IOException {
        byte[] bad = Files.readAllBytes(GOLDEN.resolve("refused").resolve(name));
        String kind = name.substring(0, name.indexOf('-'));

        assertThatThrownBy(() -> Refold.restore(bad, RefoldOptions.defaults().withMemoryLimit(256 << 20)))
                .isInstanceOf(REFUSALS.get(kind))
                .hasMessageContaining(kind.equals("newer") ? "upgrade" : "");
    }

    @Test
    void everyIdHasAGoldenFile() throws IOException {
        Set<String> expected = new TreeSet<>(List.of("repeat"));
        IntStream.rangeClosed(0, Format.INDEX).forEach(kind -> expected.add("kind " + kind));
        Stream.of(Method.values()).forEach(method -> expected.add("method " + method));
        IntStream.rangeClosed(0, Format.FORGET).forEach(id -> expected.add("step " + id));
        expected.add("history");
        for (int i = 0; i < ID_LIMIT; i++) {
            int id = i;
            if (catchThrowable(() -> Transforms.byId(id)) == null) {
                assertThat(Transforms.byId(id).id()).isEqualTo(id);
                expected.add("step " + id);
            }
            if (catchThrowable(() -> new Models().get(id)) == null) {
                expected.add("model " + id);
            }
        }
        Set<String> used = new TreeSet<>();

        for (String name : Stream.concat(names(), Stream.of(NEEDS_LEPTON)).toList()) {
            collect(read(name), used);
        }

        assertThat(used).containsAll(expected);
    }

    private static void collect(byte[] packed, Set<String> used) {
        BlockParser parser = new BlockParser(0, false, Long.MAX_VALUE);
        try (BlockDecoder decoder = new BlockDecoder(() -> {}, new Worksite(1, Long.MAX_VALUE))) {
            for (ByteBuffer input = ByteBuffer.wrap(packed); input.hasRemaining(); ) {
                Block block = parser.parse(input);
                used.add("kind " + block.kind());
                if (block.holdsSteps()) {
                    used.add(block.continues() ? "" : "method " + Method.read(block, new ByteSource(block.content())));
                    collect(decoder.decode(block), block, used);
                }
            }
        }
    }

    private static void collect(StepDecoder step, Block block, Set<String> used) {
        while (step.next()) {
            used.add("step " + step.id);
            if (step.history > 0) {
                used.add("history");
            }
            if (step.id > Format.FORGET && step.coded.array() != block.content().array()) {
                used.add("repeat");
            }
            if (step.id > Format.FORGET
                    && Transforms.byId(step.id)
                            .describe(step.recipe, step.coded)
                            .deflate()) {
                ArithmeticCoder coder =
                        ArithmeticCoder.decoder(step.coded.array(), step.coded.offset(), step.coded.length());
                used.add("model " + Choice.USUAL.code(coder).model());
            }
        }
    }

    private static void assertRestores(Path folder, String name, int threads) throws Exception {
        byte[] packed = Files.readAllBytes(folder.resolve(name + ".rfd"));
        RefoldOptions options = RefoldOptions.defaults().withThreads(threads);
        byte[] original = Refold.restore(
                packed,
                Files.exists(folder.resolve("base.rfd"))
                        ? options.withBase(RefoldBase.load(folder.resolve("base.rfd"), options))
                        : options);
        String sum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(original));

        assertThat(Files.readAllLines(folder.resolve("SHA256SUMS"))).contains(sum + "  " + name);
    }

    private static byte[] read(String name) throws IOException {
        return Files.readAllBytes(GOLDEN.resolve(name + ".rfd"));
    }

    private static Stream<String> list(Path folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(suffix))
                    .sorted()
                    .toList()
                    .stream();
        }
    }
}

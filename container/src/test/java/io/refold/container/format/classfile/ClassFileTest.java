package io.refold.container.format.classfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.format.ColumnSteps;
import io.refold.container.transform.Column;
import io.refold.container.transform.Tags.ClassTags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassFileTest {
    private static final RefoldOptions QUICK = RefoldOptions.defaults().withLevel(2);
    private static List<byte[]> samples;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        samples = Classes.compiled(folder);
        samples.add(Classes.odd());
    }

    @Test
    void everyKindOfClassIsTakenApartWhereverItLies() {
        byte[][] classes = samples.toArray(byte[][]::new);

        assertThat(RoundTrip.of(Samples.concat(classes)).found("class")).isEqualTo(classes.length);
        assertThat(RoundTrip.of(Samples.zip(ZipEntry.DEFLATED, classes)).found("class"))
                .isEqualTo(classes.length);
    }

    /** These come from javac before and after 13, and from Kotlin. */
    @ParameterizedTest
    @ValueSource(strings = {"org.tukaani.xz.XZ", "org.junit.jupiter.api.Test", "kotlin.Unit"})
    void librariesShrinkByAThirdAndTheirPoolsOrderCostsLittle(String member) throws Exception {
        List<byte[]> classes = classesBeside(member);
        byte[] all = Samples.concat(classes.toArray(byte[][]::new));

        RoundTrip split = RoundTrip.of(all);
        RoundTrip plain = RoundTrip.of(all, RefoldOptions.defaults().without(Feature.CLASSES));

        assertThat(split.found("class")).isEqualTo(classes.size());
        assertThat(plain.found("class")).isZero();
        assertThat(split.packed().length).isLessThan(plain.packed().length * 2 / 3);
        assertThat(ColumnSteps.of(all).stream()
                        .flatMap(step -> step.outcome().columns().stream())
                        .filter(column -> column.tag() == ClassTags.ORDER)
                        .mapToInt(column -> column.bytes().length())
                        .sum())
                .isLessThan(all.length / 100);
    }

    @Test
    void eachFrameHasItsOwnColumnsWithAnyThreadCount() throws Exception {
        List<byte[]> classes = classesBeside("org.tukaani.xz.XZ");
        byte[] jar = Samples.zip(ZipEntry.DEFLATED, classes.toArray(byte[][]::new));
        RefoldOptions small = RefoldOptions.defaults().withSeekable(64 << 10);

        RoundTrip alone = RoundTrip.of(jar, small.withThreads(1));

        assertThat(alone.found("class")).isGreaterThan(classes.size() - 5);
        assertThat(RoundTrip.of(jar, small.withThreads(4)).packed()).isEqualTo(alone.packed());
    }

    @Test
    void aClassGivesTheSameColumnsWhateverCameBefore() {
        List<Column> alone = ColumnSteps.of(samples.get(2)).get(0).outcome().columns();
        List<Column> second = ColumnSteps.of(Samples.concat(samples.get(1), samples.get(2)))
                .get(1)
                .outcome()
                .columns();

        assertThat(second)
                .zipSatisfy(
                        alone,
                        (one, other) -> assertThat(one.bytes().toArray())
                                .isEqualTo(other.bytes().toArray()));
    }

    @Test
    void damagedAndTruncatedClassesRoundTrip() {
        Random random = new Random(1);
        long found = 0;
        for (int i = 0; i < 1000; i++) {
            byte[] file = samples.get(i % samples.size()).clone();
            file[file.length - 1 - random.nextInt(file.length / (1 + (i % 3)))] ^= (byte) (1 << random.nextInt(8));
            byte[] cut = Arrays.copyOf(file, i % 7 == 0 ? random.nextInt(file.length) : file.length);
            found += RoundTrip.of(cut, QUICK).found("class");
        }

        assertThat(found).isBetween(200L, 800L);
    }

    @Test
    void levelZeroLeavesClassesAsTheyAre() {
        assertThat(RoundTrip.of(samples.get(0), RefoldOptions.defaults().withLevel(0))
                        .packed())
                .containsSequence(samples.get(0));
    }

    @Test
    void damagedColumnsAreRefusedOrGiveBytes() {
        assertThat(ColumnSteps.refusals(Samples.concat(samples.toArray(byte[][]::new)), 5000))
                .isGreaterThan(2000);
    }

    private static List<byte[]> classesBeside(String member) throws Exception {
        Path jar = Path.of(Class.forName(member)
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<byte[]> classes = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class") && entry.getSize() < 30_000 && classes.size() < 200) {
                    classes.add(zip.getInputStream(entry).readAllBytes());
                }
            }
        }
        return classes;
    }
}

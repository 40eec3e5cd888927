package io.refold.container.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.container.format.deflate.GzipTransform;
import io.refold.container.frame.Format;
import io.refold.core.model.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompatibilityTest {
    @Test
    void theLastRowIsThisRelease() throws IOException {
        assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + Compatibility.LATEST + ".");
    }

    @Test
    void aReleaseReadsItsOwnIdsAndEarlierOnes() {
        Compatibility release = Compatibility.V1_1;
        int[] transforms = IntStream.range(3, 256).filter(release::readsStep).toArray();

        assertThat(transforms).hasSize(49).contains(GzipTransform.INSTANCE.id(), 66);
        Arrays.stream(transforms).forEach(Transforms::byId);
        assertThat(IntStream.rangeClosed(0, Format.KIND_MASK).filter(release::readsBlock))
                .containsExactly(0, 1, 2, 3, 4, 5, 8, 9, 10, 16, 33, 34, 41, 42);
        assertThat(Arrays.stream(Feature.values()).filter(release::has))
                .hasSize(25)
                .endsWith(Feature.OLE);
    }

    @Test
    void noDeflateModelIsAddedUnderTheIdsOfOldSteps() {
        assertThat(IntStream.range(0, 256).filter(id -> catchThrowable(() -> new Models().get(id)) == null))
                .hasSize(12);
    }

    @Test
    void optionsSayWhichReleasesReadWhatTheyPack() {
        RefoldOptions older = RefoldOptions.defaults().withCompatibility("1.1.0");

        assertThat(older.isCompatibleWith("1.1")).isTrue();
        assertThat(older.isCompatibleWith("1.2")).isTrue();
        assertThat(RefoldOptions.defaults().isCompatibleWith("1.1")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0", "1.0.0", "1", "1.10", "1x1", "9.9", ""})
    void aReleaseThatCannotBeWrittenForIsRefused(String name) {
        assertThatThrownBy(() -> RefoldOptions.defaults().withCompatibility(name))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("from 1.1 to");
    }
}

package io.refold.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each target on its seeds and on everything that fuzzing has ever found. */
class ReplayTest {
    private static Seeds seeds;

    @BeforeAll
    static void makeSeeds() throws IOException {
        seeds = new Seeds();
    }

    @ParameterizedTest
    @EnumSource(Target.class)
    void seedsAndFindingsPass(Target target) throws IOException {
        List<byte[]> inputs = new ArrayList<>(seeds.of(target));
        assertThat(inputs).isNotEmpty();
        Path findings = Path.of("src", "test", "resources", "findings", target.folder());
        if (Files.isDirectory(findings)) {
            try (Stream<Path> files = Files.list(findings)) {
                for (Path file : files.toList()) {
                    inputs.add(Files.readAllBytes(file));
                }
            }
        }
        for (byte[] input : inputs) {
            target.run(input);
        }
    }
}

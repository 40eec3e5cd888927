package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.archive.create.Archiver;
import io.refold.archive.create.Reach;
import io.refold.archive.create.Source;
import io.refold.archive.read.ArchiveFile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest extends Trees {
    private static final String TREE = """
            cd in; mkdir -m 700 d; echo 1 >d/a; echo 2 >h1; ln h1 h2; ln -s d link; mkfifo fifo
            touch -d @99.5 d/a h1
            """;

    private String compare(String under, Reach reach) throws IOException {
        try (ArchiveFile file = new ArchiveFile(archive, OPTIONS)) {
            return new Archiver(List.of(new Source(in.resolve(under), under)), reach, List.of(), observer)
                    .compare(file).entrySet().stream()
                            .map(entry -> (entry.getKey() + " "
                                            + entry.getValue().change() + " "
                                            + entry.getValue().reason())
                                    .toLowerCase(Locale.ROOT)
                                    .strip())
                            .collect(Collectors.joining(", "));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "touch d | ''",
                "echo 3 >d/a; touch -d @99.5 d/a | d/a changed contents",
                "echo 1 >>d/a | d/a changed size",
                "touch -d @99.6 d/a | d/a changed time",
                "chmod 750 d | d changed mode",
                "ln -sfn e link | link changed target",
                "mv d/a d/b | d/a missing, d/b new",
                "rm -r d; touch d | d changed type, d/a missing",
                "rm h1 | h1 missing",
                "rm h1; echo 3 >h2; touch -d @99.5 h2 | h1 missing, h2 changed contents",
                "rm h1; chmod 600 h2 | h1 missing, h2 changed mode",
                "rm h2; cp -p h1 h2 | h2 changed no longer a hard link",
                "setfattr -n user.x d/a | d/a changed access control list or extended attributes"
            })
    void namesWhatDiffers(String change, String differences) throws Exception {
        need(change.split(" ", 2)[0]);
        shell(TREE);
        archive(1 << 20, 1, observer);
        shell("cd in; " + change);

        assertThat(compare(".", Reach.ALL)).isEqualTo(differences);
        assertThat(faults).isEmpty();
    }

    @Test
    void aCopyIsComparedWhetherOrNotItsSourceIsThere() throws Exception {
        put("a", noise(1, 1 << 20));
        put("b", noise(1, 1 << 20));
        archive(1 << 20, 1, observer);
        assertThat(members().get(1).entry.header().link()).isEqualTo("a");
        assertThat(compare(".", Reach.ALL)).isEmpty();
        assertThat(compare("b", Reach.ALL)).isEmpty();

        shell("cd in; cp -p b ../time; printf x | dd of=b conv=notrunc; touch -r ../time b");

        assertThat(compare(".", Reach.ALL)).isEqualTo("b changed contents");
        assertThat(compare("b", Reach.ALL)).isEqualTo("b changed contents");
    }

    @Test
    void onlyTheLastVersionInAnotherToolsTarCountsAndOnlyWhatIsAskedFor() throws Exception {
        shell(TREE + "tar -cf ../a.tar .; echo 9 >d/a; tar -rf ../a.tar d/a");
        pack("a.tar");
        assertThat(compare(".", Reach.ALL)).isEmpty();

        shell("rm in/fifo; touch in/new");

        assertThat(compare("d", Reach.ALL)).isEmpty();
        assertThat(compare(".", new Reach("./fifo"::equals, true, false))).isEqualTo("new new");
        assertThat(compare(".", new Reach(path -> false, false, false))).isEqualTo("fifo missing");
    }
}

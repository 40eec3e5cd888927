package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.archive.create.Archiver;
import io.refold.archive.create.FrameSizes;
import io.refold.archive.create.Source;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever goes into an archive without a fault can be put back. */
class NamesTest extends Trees {
    @ParameterizedTest
    @CsvSource({
        "../a a/b, a/b",
        "a/b ../a, a",
        "../a a, a",
        "link link/b, link/b",
        "link/b link, link",
        "../private private, private",
        "../open open open/c, ''"
    })
    void twoFilesNeverShareAName(String words, String refused) throws Exception {
        shell("""
                echo 1 >a; mkdir open in/open in/a private; mkdir -m 700 in/private
                echo 2 >in/a/b; echo 3 >in/open/c; ln -s a in/link""");
        List<Source> sources = Arrays.stream(words.split(" "))
                .map(word -> new Source(in.resolve(word), word))
                .toList();
        try (OutputStream stream = Files.newOutputStream(archive)) {
            new Archiver(sources, List.of(), observer).write(stream, OPTIONS, FrameSizes.DEFAULT);
        }
        assertThat(String.join(" ", faults.keySet())).isEqualTo(refused);
        faults.clear();

        extract(null, false);

        assertThat(faults).isEmpty();
    }

    @Test
    void aPathOfAnyLengthCanBeExtracted() throws Exception {
        String list = "; find . -printf '%d %f %y %m %n %T@\\n' | sort";
        shell("""
                cd in; echo 1 >first; name=$(printf 'd%.0s' $(seq 200))
                for i in $(seq 45); do mkdir $name; cd -P $name; done
                echo deep >f; ln f g; ln -s f h; chmod 750 .""");
        try {
            shell("tar -cf a.tar --format=pax -C in .");
            pack("a.tar");

            extract(null, false);

            assertThat(faults).isEmpty();
            assertThat(shell("cd out" + list)).contains("46 g f").isEqualTo(shell("cd in" + list));
        } finally {
            shell("rm -rf in out");
        }
    }
}

package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.cli.args.Flag;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaunchersIT extends Shell {
    @Test
    void theCheckoutBuildsOnceForTwoRunsAndAgainAfterAChange() throws Exception {
        Result result = ok("""
                mkdir -p 'a checkout/cli/src/main' 'a checkout/cli/target' tools; cp "$CHECKOUT/refold" 'a checkout'
                cp -R "$CHECKOUT/cli/src/release" 'a checkout/cli/src'
                ln -s '../a checkout/refold' tools/refold; ln -s 999999999 'a checkout/cli/target/build.lock'
                cat > tools/mvn <<'END'
                #!/bin/sh
                printf '\\033[0m' >&2; sleep 0.3; mkdir -p cli/target/launcher
                cp "$INSTALLATION/lib/refold.jar" cli/target/launcher
                END
                chmod +x tools/mvn; PATH=$PWD/tools:$PATH
                refold -V & refold -V; wait $!; refold -V
                echo changing >&2; mkdir -p 'a checkout/archive/src/main'; refold -V""");
        assertThat(result.out()).matches("(refold \\d\\S+\n){4}");
        assertThat(result.err()).matches("refold: building.*\nchanging\nrefold: building.*\n");
    }

    @Test
    void theJvmGetsTheCacheAndTheUsersOptions() throws Exception {
        String log = ok("REFOLD_OPTS='-Xmx64m -XX:+UseG1GC -Xlog:gc' refold -V").out();
        assertThat(log).contains("Using G1");
        // Zstd could not unpack itself into a folder that is not there.
        ok("echo text | REFOLD_OPTS=-Djava.io.tmpdir=missing refold --check -q");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "JAVA_TOOL_OPTIONS='-XX:+UseG1GC -Xmx100m' refold",
                "echo -XX:+UseParallelGC -Xms300m > options; JDK_JAVA_OPTIONS=@options refold -M 128M",
                "_JAVA_OPTIONS=-XX:MaxHeapFreeRatio=20 REFOLD_OPTS=-XX:MinHeapFreeRatio=10 refold",
                "HOME=home XDG_CACHE_HOME=relative refold",
                "cp -R \"$INSTALLATION\" a:b; XDG_CACHE_HOME= HOME= a:b/bin/refold",
                "ulimit -f 100; XDG_CACHE_HOME=$PWD/relative refold"
            })
    void noSettingStopsTheRun(String command) throws Exception {
        assertThat(ok(command + " --check \"$S/report.docx\"").out()).contains("1 file came back identical");
        assertThat(files()).doesNotContain("relative", "home");
    }

    /** The launcher's copy reads its control groups from the scratch folder, and its Java says what it was given. */
    @Test
    void aLimitOnAnyControlGroupAboveCountsForThatRunAlone() throws Exception {
        Result result = ok("""
                cp -R "$INSTALLATION" copy; sed -i 's|/proc/self/cgroup|mine|; s|/sys/fs/cgroup|groups|' copy/lib/launch.sh
                mkdir -p jdk/bin groups/outer/inner; echo max > groups/outer/inner/memory.max; echo 0::/outer/inner > mine
                cat > jdk/bin/java <<END
                #!/bin/sh
                case "\\$*" in
                    *Rehearsal*) for last; do :; done; echo -Dample > "\\$last/memory"; echo 1 > "\\$last/classes" ;;
                    *MemoryFlags*) echo flags: -Dtrial ;;
                    *) echo "\\$*" | grep -o 'Dample\\|Dtrial' || true ;;
                esac
                END
                chmod +x jdk/bin/java; export JAVA_HOME=$PWD/jdk XDG_CACHE_HOME=$PWD/cache
                for limit in 268435456 max 268435456; do echo $limit > groups/outer/memory.max; copy/bin/refold; done""");
        assertThat(result.out()).isEqualTo("Dtrial\nDample\nDtrial\n");
    }

    @Test
    void tuningThatTheJvmRefusesIsDropped() throws Exception {
        ok("""
                cp -R "$INSTALLATION" copy; echo --no-such-option >> copy/lib/jvm.options
                copy/bin/refold --check -q "$S/report.docx\"""");
    }

    @Test
    void aNativeLibraryWithNowhereToLoadFromIsExplained() throws Exception {
        Result result = run("""
                cp -R "$INSTALLATION" copy; truncate -s 5000 copy/lib/native/*/*/*
                ulimit -f 100; copy/bin/refold --check -q "$S/report.docx\"""");
        result.failedWith("a native library cannot be loaded");
    }

    @Test
    void aWorkingLocaleIsKeptAndABrokenOneReplaced() throws Exception {
        Result result = ok("""
                mkdir -p jdk/bin; printf '#!/bin/sh\\necho "$LC_ALL."' > jdk/bin/java; chmod +x jdk/bin/java
                export JAVA_HOME=$PWD/jdk XDG_CACHE_HOME=/dev/null; unset LC_ALL
                LANG=C.utf8 refold; LANG=C refold; LANG=C.utf8 LC_TIME=xx_XX.UTF-8 refold""");
        assertThat(result.out()).isEqualTo(".\nC.UTF-8.\nC.UTF-8.\n");
    }

    @Test
    void theCompletionOffersOptionsAndValuesAndLeavesFilesToTheShell() throws Exception {
        Result result = ok("""
                bash -c 'before=$(set +o; shopt); . "$CHECKOUT/cli/target/manual/completion"
                [ "$before" = "$(set +o; shopt)" ] && complete -p refold
                try() { COMP_WORDS=(refold "$@"); COMP_CWORD=$#; _refold; echo "${COMPREPLY[*]}"; }
                try --jpeg ""; try --jpeg = l; try --salv; try -d file'""");
        assertThat(result.out())
                .isEqualTo("complete -o default -F _refold refold\nbuiltin lepton\nlepton\n--salvage\n\n");
    }

    @Test
    void theArchiveRunsWhereverItIsUnpackedAndNeedsNoCache() throws Exception {
        Result result = ok("""
                tar -xzf "$CHECKOUT"/cli/target/refold-*.[0-9].tar.gz; mv refold-* 'else where'; ln -s 'else where/bin/refold' link
                XDG_CACHE_HOME=/dev/null ./link --check "$S/library.jar"
                cd 'else where'; test -s bin/refold.cmd; test -s LICENSE; test -s THIRD-PARTY.txt
                java="$JAVA_HOME/bin/java"; "$java" -jar lib/refold.jar -V
                test -s lib/native/linux/amd64/*""");
        assertThat(result.out()).contains("1 file came back identical");
        assertThat(result.err()).isEmpty();
        String page = Files.readString(folder.resolve("else where/share/man/man1/refold.1"));
        String completion = Files.readString(folder.resolve("else where/share/bash-completion/completions/refold"));
        for (Flag flag : Flag.values()) {
            assertThat(page.replace("\\-", "-")).contains(flag.spellings());
            assertThat(completion).contains(flag.spellings());
        }
    }

    @Test
    void theArchiveRunsTheExamplesOfItsReadme() throws Exception {
        Result result = ok("""
        tar -xzf "$CHECKOUT"/cli/target/refold-*.[0-9].tar.gz; cd refold-*; PATH=$PWD/bin:$PATH
        sed -n 's|^[./]*refold |refold |p' README.md >../examples; sh -e ../examples
        cmp v2.docx samples/report.docx; cmp copy/samples/bulletin.pdf samples/bulletin.pdf""");
        assertThat(result.out()).contains("7 files came back identical");
    }
}

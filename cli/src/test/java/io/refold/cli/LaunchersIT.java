package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.cli.args.Flag;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class LaunchersIT extends Shell {
    @Test
    void theCheckoutBuildsOnceForTwoRunsAndAgainAfterAChange() throws Exception {
        Result result = ok("""
                mkdir -p 'a checkout/cli/src/main' 'a checkout/cli/target' tools; cp "$CHECKOUT/refold" 'a checkout'
                cp -R "$CHECKOUT/cli/src/release" 'a checkout/cli/src'
                ln -s '../a checkout/refold' tools/refold; ln -s 999999999 'a checkout/cli/target/build.lock'
                cat > tools/mvn <<'END'
                #!/bin/sh
                echo built; sleep 0.3; mkdir -p cli/target/launcher
                cp "$INSTALLATION/lib/refold.jar" cli/target/launcher
                END
                chmod +x tools/mvn; PATH=$PWD/tools:$PATH
                refold -V & refold -V; wait $!; refold -V
                echo changing >&2; touch 'a checkout/cli/src/main/New.java'; refold -V""");
        assertThat(result.out()).matches("(refold \\d\\S+\n){4}");
        assertThat(result.err()).matches("refold: building.*\nbuilt\nchanging\nrefold: building.*\nbuilt\n");
    }

    @Test
    void theJvmGetsTheCacheAndTheUsersOptions() throws Exception {
        String log = ok("REFOLD_OPTS='-Xmx64m -XX:+UseG1GC -Xlog:gc' refold -V").out();
        assertThat(log).contains("Using G1");
        // Zstd could not unpack itself into a folder that is not there.
        ok("echo text | REFOLD_OPTS=-Djava.io.tmpdir=missing refold --check -q");
    }

    @Test
    void theArchiveRunsWhereverItIsUnpackedAndNeedsNoCache() throws Exception {
        Result result = ok("""
                tar -xzf "$CHECKOUT"/cli/target/refold-[0-9]*.tar.gz; mv refold-* 'else where'; ln -s 'else where/bin/refold' link
                XDG_CACHE_HOME=/dev/null ./link --check "$S/library.jar"
                cd 'else where'; test -s bin/refold.cmd; test -s LICENSE; test -s THIRD-PARTY.txt
                java="$JAVA_HOME/bin/java"; "$java" -jar lib/refold.jar -V
                bash -c '. share/bash-completion/completions/refold; complete -p refold'""");
        assertThat(result.out()).contains("1 file came back identical", "complete -");
        assertThat(result.err()).isEmpty();
        String page = Files.readString(folder.resolve("else where/share/man/man1/refold.1"));
        String completion = Files.readString(folder.resolve("else where/share/bash-completion/completions/refold"));
        for (Flag flag : Flag.values()) {
            assertThat(page.replace("\\-", "-")).contains(flag.spellings());
            assertThat(completion).contains(flag.spellings());
        }
    }
}

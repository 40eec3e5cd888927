package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs shell scripts in a scratch folder, with the packaged program and its real launcher on the path. */
@EnabledOnOs(OS.LINUX)
@Timeout(180)
abstract class Shell {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    private static Path installation;

    @TempDir
    Path folder;

    @TempDir
    Path transcripts;

    record Result(int status, String out, String err) {
        /** Asserts exit status 1 with one line for each of the given messages. */
        Result failedWith(String... messages) {
            assertThat(err.lines()).hasSameSizeAs(messages);
            for (int i = 0; i < messages.length; i++) {
                assertThat(err.lines().toList().get(i)).startsWith("refold: ").contains(messages[i]);
            }
            assertThat(status).isEqualTo(1);
            return this;
        }
    }

    @BeforeEach
    void install() throws Exception {
        if (installation == null) {
            installation = CHECKOUT.resolve("cli/target/test installation");
            ok("""
                    rm -rf "$INSTALLATION"; mkdir "$INSTALLATION"; cd "$CHECKOUT/cli"
                    cp -R src/release/bin src/release/lib "$INSTALLATION"; cp target/refold.jar "$INSTALLATION/lib"
                    cp -R target/native "$INSTALLATION/lib"
                    refold --version""");
        }
    }

    /** The script stops at the first command that fails. */
    Result run(String script) throws Exception {
        Path out = transcripts.resolve("out");
        Path err = transcripts.resolve("err");
        Process process = prepare(script)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(90, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Result(process.exitValue(), read(out), read(err));
    }

    Result ok(String script) throws Exception {
        Result result = run(script);
        assertThat(result.status()).as(result.toString()).isZero();
        return result;
    }

    ProcessBuilder prepare(String script) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
        Map<String, String> environment = builder.environment();
        environment.put("PATH", installation.resolve("bin") + ":" + environment.get("PATH"));
        environment.put("INSTALLATION", installation.toString());
        environment.put("CHECKOUT", CHECKOUT.toString());
        environment.put("S", CHECKOUT.resolve("samples").toString());
        environment.put("XDG_CACHE_HOME", installation.resolve("cache").toString());
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("LC_ALL", "C");
        environment.remove("REFOLD_OPTS");
        environment.remove("JAVA_TOOL_OPTIONS");
        return builder;
    }

    /** Returns what is in the scratch folder, hidden files included. */
    String[] files() {
        return folder.toFile().list();
    }

    byte[] writeNoise(String name, int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        Files.write(folder.resolve(name), bytes);
        return bytes;
    }

    long size(String name) throws IOException {
        return Files.size(folder.resolve(name));
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}

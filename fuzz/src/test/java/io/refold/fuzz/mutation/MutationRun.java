package io.refold.fuzz.mutation;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;

/**
 * Shows how well the golden files pin the frozen code: a mutant of it should fail to restore one of them. One pass with
 * probes finds which files reach each mutant, and only those are tried, the most promising first.
 *
 * <p>Arguments: the sample's size, its seed, a pattern for class names, the golden folder, the folders of classes.
 */
public final class MutationRun {
    /** Of the frozen packages, {@code seek} is left out, as restoring a whole file never runs it. */
    private static final String FROZEN = "io\\.refold\\.(core\\.(coder|correction|deflate|model|refold)"
            + "|container\\.(bytes|format|frame|mixing|restore|transform|work(?=\\.Twins)))\\.(?!(.*\\.)?scan\\.).*";

    /** A mutant counts as a survivor after this much CPU time, so the score errs on the low side. */
    private static final long PATIENCE_NANOS = 2_000_000_000L;

    private static final int FIRST_TRIES = 2;

    private final Product product;
    private final List<Mutant> mutants = new ArrayList<>();
    private final List<Golden> files = new ArrayList<>();
    /** By package, the files that have killed where others had failed, latest first. */
    private final Map<String, List<Golden>> proven = new HashMap<>();

    private MutationRun(Product product) {
        this.product = product;
    }

    public static void main(String[] arguments) throws Exception {
        MutationRun run = new MutationRun(
                new Product(Arrays.stream(arguments).skip(4).map(Path::of).toList()));
        run.probe(arguments[2], Path.of(arguments[3]));
        run.trySample(Integer.parseInt(arguments[0]), Long.parseLong(arguments[1]));
    }

    private void probe(String pattern, Path folder) throws IOException, ReflectiveOperationException {
        Map<String, byte[]> probed = new HashMap<>();
        for (String name : product.classNames()) {
            if (name.matches(FROZEN) && name.matches(".*(" + pattern + ").*")) {
                ClassNode type = product.read(name);
                mutants.addAll(Mutant.instrument(type, mutants.size()));
                probed.put(name, Product.write(type));
            }
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(path -> path.toString().endsWith(".rfd"))
                    .sorted()
                    .toList()) {
                try {
                    files.add(Golden.measure(file, product.copyWith(probed), mutants.size()));
                } catch (InvocationTargetException e) {
                    // It needs an optional codec, or another file.
                    System.out.println("skipped " + file.getFileName() + ": " + e.getCause());
                }
            }
        }
    }

    private void trySample(int size, long seed) throws InterruptedException {
        List<Mutant> reached = new ArrayList<>();
        for (Mutant mutant : mutants) {
            if (filesReaching(mutant).isEmpty()) {
                System.out.println("unreached " + mutant);
            } else {
                reached.add(mutant);
            }
        }
        Collections.shuffle(reached, new Random(seed));
        List<Mutant> sample = reached.subList(0, Math.min(size, reached.size()));
        int killed = 0;
        for (Mutant mutant : sample) {
            boolean dies = dies(mutant);
            killed += dies ? 1 : 0;
            System.out.println((dies ? "killed " : "survived ") + mutant);
        }
        System.out.println(files.size() + " files reach " + reached.size() + " of " + mutants.size()
                + " mutants, and kill " + killed + " of a sample of " + sample.size() + " of those");
    }

    private List<Golden> filesReaching(Mutant mutant) {
        return files.stream()
                .filter(file -> file.promise(mutant) > 0)
                .sorted(Comparator.comparingDouble(file -> -file.promise(mutant)))
                .toList();
    }

    private boolean dies(Mutant mutant) throws InterruptedException {
        ClassNode type = product.read(mutant.className());
        mutant.applyTo(type);
        Product.Copy mutated = product.copyWith(Map.of(mutant.className(), Product.write(type)));
        List<Golden> killers = proven.computeIfAbsent(type.name.replaceAll("[^/]*$", ""), unused -> new ArrayList<>());
        List<Golden> order = new ArrayList<>(filesReaching(mutant));
        order.subList(Math.min(FIRST_TRIES, order.size()), order.size())
                .sort(Comparator.comparingInt(file -> killers.contains(file) ? killers.indexOf(file) : files.size()));
        long spent = 0;
        for (int i = 0; i < order.size() && spent < PATIENCE_NANOS; i++) {
            Golden file = order.get(i);
            OptionalLong nanos = file.timeToSurvive(mutated);
            if (nanos.isEmpty()) {
                if (i >= FIRST_TRIES) {
                    killers.remove(file);
                    killers.add(0, file);
                }
                return true;
            }
            spent += nanos.getAsLong();
        }
        return false;
    }
}

package io.refold.container.format.classfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Class files that between them use all that the transform knows. */
final class Classes {
    private static final String SOURCE = """
            package sample.shapes;
            import java.lang.annotation.*;
            import java.util.*;
            import java.util.function.*;

            @Retention(RetentionPolicy.RUNTIME)
            @Target({ElementType.TYPE_USE, ElementType.PARAMETER})
            @interface Seen {
                ElementType kind() default ElementType.FIELD;
                String[] notes() default {};
                Deprecated more() default @Deprecated;
                Class<?> type() default int[].class;
            }
            @Target({ElementType.TYPE_USE, ElementType.PARAMETER, ElementType.METHOD})
            @interface Hidden {}

            @Seen(kind = ElementType.TYPE, notes = {"a", "\\0\\u00e9"}, more = @Deprecated(since = "2"))
            public class Shapes<@Hidden T extends @Hidden Comparable<T>> implements @Seen Cloneable {
                sealed interface Shape permits Circle, Corner {}
                record Circle(double radius, List<@Seen String> labels) implements Shape {}
                enum Corner implements Shape { NORTH, SOUTH }

                static final long LARGE = 1L << 40;
                static final float HALF = 0.5f;
                @Deprecated static final String NAME = "shapes";
                private final Map<String, @Hidden T> byName = new HashMap<>();
                private static int count;

                @Hidden
                synchronized double area(@Seen Shape shape, long scale, @Hidden int[][] grid) throws Exception {
                    double total = 1e300;
                    for (int i = 0; i < grid.length; i++) {
                        @Seen List<T> values = new ArrayList<>(i > 3 ? byName.values() : List.of());
                        for (T value : values) {
                            total += value.compareTo(values.get(0)) * 1000;
                        }
                        i += 300;
                    }
                    try (Scanner words = new Scanner(NAME + scale + (@Seen Object) shape)) {
                        switch (words.next()) {
                            case "north" -> count = new int[2][70_000].length;
                            case "south" -> count--;
                            default -> throw new IllegalStateException();
                        }
                    } finally {
                        count += 100;
                    }
                    switch (count) {
                        case -1, 0, 2 -> total = -total;
                        case 1 -> total = new byte[count].length;
                        default -> total++;
                    }
                    return shape instanceof Circle circle ? circle.radius() * total : total;
                }

                Supplier<Runnable> later(Function<String, T> parse) {
                    return () -> new Runnable() {
                        @Override public void run() { byName.computeIfAbsent(NAME, parse::apply); }
                    };
                }

                static String[] many() { return new String[] {%s}; }
            }
            """;

    private Classes() {}

    /** Compiles the sample with every kind of debugging information, and a module descriptor. */
    static List<byte[]> compiled(Path folder) throws IOException {
        // More strings than a list of recent constants holds, some of which come again just in and just out of time.
        String strings = IntStream.concat(IntStream.range(0, 300), IntStream.of(65, 64, 299, 0))
                .mapToObj(number -> "\"s" + number + "\"")
                .collect(Collectors.joining(","));
        Path source = Files.writeString(folder.resolve("Shapes.java"), SOURCE.formatted(strings));
        Path module = Files.writeString(folder.resolve("module-info.java"), "module sample { exports sample.shapes; }");
        String[] arguments = {"-g", "-parameters", "-proc:none", "-d", folder.toString(), "" + source, "" + module};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        List<byte[]> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                classes.add(Files.readAllBytes(file));
            }
        }
        return classes;
    }

    /**
     * Returns what javac never writes: a future version, twins, unused constants, subroutines, wide jumps, a frame at no
     * target, a generic variable that has no plain one, and unknown and misplaced attributes.
     */
    static byte[] odd() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(hex("cafebabe ffff00c8 0013"));
        for (String text : List.of(
                "Odd", "Odd", "()V", "Code", "Future", "LineNumberTable", "StackMapTable", "LocalVariableTypeTable")) {
            out.write(1);
            out.writeUTF(text);
        }
        out.write(hex("070001 070001 0c00020003 0a000a000b 0a000a000b 110000000b 06400921fb54442d18 0f06000d 080005"));
        out.write(hex("0021 0009 0000 0000 0000 0001 0009 0002 0003 0001"));
        byte[] code = hex("0002 0190 0000001e b8000c b8000d 120e a80013 c900000010 c800000005 c4150120 b1 00 a900 b1"
                + "0000 0002 0007 0000000a 0003 01 f7000101 fb0001"
                + "0008 0000000c 0001 0000 001e 0001 0003 0000");
        out.writeShort(4);
        out.writeInt(code.length);
        out.write(code);
        out.write(hex("0002 0005 00000003 000a07 0006 00000001 09"));
        return bytes.toByteArray();
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}

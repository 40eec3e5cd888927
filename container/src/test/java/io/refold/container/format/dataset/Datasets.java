package io.refold.container.format.dataset;

import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.snappy.Lineage;
import io.refold.container.format.snappy.Snappies;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;

/** Writes the framing of Avro and ORC files around given data. */
public final class Datasets {
    private static final Slice SYNC = Slice.of(Samples.noise(9, 16));

    private Datasets() {}

    /** Block number {@code i} keeps {@code i % 5} bytes of its zlib stream's checksum. */
    public static byte[] avro(String codec, byte[]... blocks) {
        ByteSink file =
                new ByteSink().put(Slice.of(Ascii.of("Obj\1"))).putSigned(-1).putSigned(21);
        put(put(file, Ascii.of("avro.schema")), Ascii.of("\"string\"")).putSigned(1);
        put(put(file, Ascii.of("avro.codec")), Ascii.of(codec)).putSigned(0).put(SYNC);
        for (int i = 0; i < blocks.length; i++) {
            byte[] zlib = Samples.zlib(blocks[i]);
            byte[] data = codec.equals("snappy")
                    ? Samples.concat(Snappies.compress(Lineage.V1_2, blocks[i]), Samples.noise(i, 4))
                    : Arrays.copyOfRange(zlib, 2, zlib.length - 4 + (i % 5));
            put(file.putSigned(1 + (100L * i)), data).put(SYNC);
        }
        return file.toArray();
    }

    /** Each chunk follows one that is not compressed, and some padding. */
    public static byte[] orc(byte[]... chunks) {
        return orc(Samples::rawDeflate, chunks);
    }

    public static byte[] orc(UnaryOperator<byte[]> codec, byte[]... chunks) {
        ByteSink file = new ByteSink().put(Slice.of(Ascii.of("ORC")));
        for (int i = 0; i < chunks.length; i++) {
            file.put(11).put(0).put(0).put(Slice.of(Ascii.of("index"))).put(Slice.of(new byte[i == 0 ? 0 : 2 + i]));
            byte[] data = codec.apply(chunks[i]);
            file.put(2 * data.length)
                    .put(data.length >> 7)
                    .put(data.length >> 15)
                    .put(Slice.of(data));
        }
        return file.put(Slice.of(Ascii.of("\10\177\20\1\30\200\200\4\202\364\3\3ORC\17")))
                .toArray();
    }

    /** Texts from a few bytes to several short segments. They deflate to lengths around those where a varint grows. */
    public static byte[][] texts() {
        byte[] text = Samples.text(1, 4000);
        byte[][] texts = new byte[12][];
        Arrays.setAll(texts, i -> Samples.noise(i, 52 + i));
        texts[0] = text;
        texts[6] = Samples.concat(Collections.nCopies(70, text).toArray(byte[][]::new));
        texts[10] = Samples.noise(1, 123);
        return texts;
    }

    private static ByteSink put(ByteSink file, byte[] bytes) {
        return file.putSigned(bytes.length).put(Slice.of(bytes));
    }
}

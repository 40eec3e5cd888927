package io.refold.container.format.tiff;

import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Pictures;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Writes TIFF files in any layout. */
public final class TiffWriter {
    public ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    public boolean big;
    public boolean directoryFirst;
    public int bits = 8;
    public int components = 3;
    public boolean planar;

    /** Whether the file takes a piece of each plane by turns. */
    public boolean alternating;

    public boolean differenced;

    /** The side of a tile, or 0 for strips. */
    public int tile;

    public int rowsPerStrip = 16;
    public int gap;
    public int compression = 1;
    public UnaryOperator<byte[]> compressor = UnaryOperator.identity();
    public final Map<Integer, long[]> extraTags = new TreeMap<>();

    public TiffWriter compressed(int code, UnaryOperator<byte[]> how) {
        compression = code;
        compressor = how;
        return this;
    }

    /** Writes a page for each picture. */
    public byte[] write(int width, int height, Pictures.Picture... pictures) {
        ByteBuffer out = ByteBuffer.allocate(pictures.length * (16 * (width + tile) * (height + tile) + 60_000))
                .order(order);
        out.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4D4D))
                .putShort((short) (big ? 43 : 42));
        if (big) {
            out.putShort((short) 8).putShort((short) 0);
        }
        int link = out.position();
        word(out, 0);
        for (Pictures.Picture picture : pictures) {
            List<byte[]> pieces = pieces(width, height, picture);
            long[] offsets = new long[pieces.size()];
            long[] lengths = pieces.stream().mapToLong(piece -> piece.length).toArray();
            int place = out.position();
            if (directoryFirst) {
                directory(out, width, height, offsets, lengths);
            }
            int planes = alternating ? components : 1;
            for (int i = 0; i < pieces.size(); i++) {
                int piece = i % planes * (pieces.size() / planes) + i / planes;
                offsets[piece] = out.position() + gap;
                out.put(new byte[gap]).put(pieces.get(piece));
            }
            int end = out.position();
            place = directoryFirst ? place : end;
            word(out.position(link), place);
            link = directory(out.position(place), width, height, offsets, lengths);
            out.position(Math.max(end, out.position()));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private List<byte[]> pieces(int width, int height, Pictures.Picture picture) {
        List<byte[]> pieces = new ArrayList<>();
        int columns = tile > 0 ? tile : width;
        for (int plane = 0; plane < (planar ? components : 1); plane++) {
            for (int top = 0; top < height; top += tile > 0 ? tile : rowsPerStrip) {
                for (int left = 0; left < width; left += columns) {
                    int rows = tile > 0 ? tile : Math.min(rowsPerStrip, height - top);
                    int x0 = left;
                    int y0 = top;
                    int c0 = plane;
                    Geometry.Layout layout = differenced ? Geometry.Layout.DIFFERENCED : Geometry.Layout.PLAIN;
                    byte[] raw = Pictures.rows(
                            new Geometry(columns, rows, planar ? 1 : components, bits, layout),
                            (x, y, c) -> picture.sample(x0 + x, y0 + y, c0 + c),
                            0);
                    for (int at = 0; bits == 16 && at < raw.length; at += 2) {
                        ByteBuffer.wrap(raw)
                                .order(order)
                                .putShort(at, ByteBuffer.wrap(raw).getShort(at));
                    }
                    pieces.add(compressor.apply(raw));
                }
            }
        }
        return pieces;
    }

    /** Returns the place of the link to the next directory. */
    private int directory(ByteBuffer out, int width, int height, long[] offsets, long[] lengths) {
        Map<Integer, long[]> tags = new TreeMap<>();
        int[][] numbers = {
            {256, width},
            {257, height},
            {258, bits},
            {259, compression},
            {262, components < 3 ? 1 : 2},
            {277, components},
            {284, planar ? 2 : 1},
            {317, differenced ? 2 : 1}
        };
        Arrays.stream(numbers).forEach(pair -> tags.put(pair[0], new long[] {pair[1]}));
        (tile > 0 ? List.of(322, 323) : List.of(278))
                .forEach(tag -> tags.put(tag, new long[] {tile > 0 ? tile : rowsPerStrip}));
        tags.put(tile > 0 ? 324 : 273, offsets);
        tags.put(tile > 0 ? 325 : 279, lengths);
        tags.putAll(extraTags);
        if (big) {
            out.putLong(tags.size());
        } else {
            out.putShort((short) tags.size());
        }
        int link = out.position() + tags.size() * (big ? 20 : 12);
        ByteBuffer values = word(out.duplicate().order(order).position(link), 0);
        tags.forEach((tag, list) -> {
            word(out.putShort(tag.shortValue()).putShort((short) (big ? 16 : 4)), list.length);
            word(out, list.length == 1 ? list[0] : values.position());
            Arrays.stream(list).limit(list.length == 1 ? 0 : list.length).forEach(value -> word(values, value));
        });
        out.position(values.position());
        return link;
    }

    private ByteBuffer word(ByteBuffer out, long value) {
        return big ? out.putLong(value) : out.putInt((int) value);
    }
}

package io.refold.container.format.tiff.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a TIFF directory that say where an image lies and how it is coded. */
enum Tag {
    WIDTH(256),
    HEIGHT(257),
    BITS(258),
    COMPRESSION(259),
    PHOTOMETRIC(262),
    FILL_ORDER(266),
    STRIP_OFFSETS(273),
    COMPONENTS(277),
    ROWS_PER_STRIP(278),
    STRIP_LENGTHS(279),
    PLANAR(284),
    FAX_OPTIONS(292),
    PREDICTOR(317),
    PALETTE(320),
    TILE_WIDTH(322),
    TILE_HEIGHT(323),
    TILE_OFFSETS(324),
    TILE_LENGTHS(325),
    SUB_DIRECTORIES(330),
    SAMPLE_FORMAT(339),
    JPEG_TABLES(347),
    CANON_SLICES(50_752);

    private static final List<Tag> ALL = List.of(values());

    private final int number;

    Tag(int number) {
        this.number = number;
    }

    static @Nullable Tag of(long number) {
        for (Tag tag : ALL) {
            if (tag.number == number) {
                return tag;
            }
        }
        return null;
    }
}

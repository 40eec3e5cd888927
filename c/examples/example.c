/* Packs a file as a stream, and counts the bytes that come out. */
#include <inttypes.h>
#include <refold.h>
#include <stdio.h>

static int pack(FILE *file, refold_stream *packer, refold_error *error) {
    static char input[1 << 16];
    static char output[1 << 16];
    size_t start = 0, end = 0, taken = 0, given = 0, total = 0;
    while (!refold_is_done(packer)) {
        if (start == end) {
            start = taken = 0;
            end = fread(input, 1, sizeof input, file);
        }
        if (ferror(file)) {
            /* Finishing now would make a sound packed file of half the input. */
            snprintf(error->message, sizeof error->message, "cannot read the file");
            return 1;
        }
        if ((end > 0 ? refold_feed(packer, input + start, end - start, &taken, error) : refold_finish(packer, error)) ||
            refold_drain(packer, output, sizeof output, &given, error)) {
            return 1;
        }
        start += taken;
        total += given; /* A real program would store the output here. */
    }
    uint64_t corrections;
    if (refold_statistic(packer, "correction_bytes", &corrections, error)) {
        return 1;
    }
    printf("%zu bytes, of which %" PRIu64 " are corrections\n", total, corrections);
    return 0;
}

int main(int count, char **words) {
    FILE *file = count == 2 ? fopen(words[1], "rb") : NULL;
    if (!file) {
        fprintf(stderr, "usage: example FILE\n");
        return 1;
    }
    refold_error error;
    refold_stream *packer;
    int failed = refold_create_packer("level=5", &packer, &error) || pack(file, packer, &error);
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    }
    refold_free(packer);
    fclose(file);
    return failed;
}

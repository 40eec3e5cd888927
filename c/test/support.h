#include <refold.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(holds) check(holds, #holds, __FILE__, __LINE__)

typedef struct bytes {
    char *data;
    size_t size;
} bytes;

static inline void check(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\n", file, line, what);
        abort();
    }
}

static inline bytes read_all(FILE *file) {
    enum { MOST = 1 << 20 };
    bytes all = {malloc(MOST), 0};
    CHECK(file && all.data);
    all.size = fread(all.data, 1, MOST, file);
    CHECK(all.size > 0 && all.size < MOST);
    return all;
}

static inline bytes read_file(const char *name) {
    FILE *file = fopen(name, "rb");
    bytes all = read_all(file);
    fclose(file);
    return all;
}

static inline bytes noise(size_t size, uint32_t seed) {
    bytes made = {malloc(size), size};
    for (size_t i = 0; i < size; i++) {
        seed = seed * 1664525 + 1013904223;
        made.data[i] = (char)(seed >> 24);
    }
    return made;
}

static inline int same(bytes one, bytes other) {
    return one.size == other.size && (one.size == 0 || memcmp(one.data, other.data, one.size) == 0);
}

/* The result is for refold_free_output. */
static inline bytes pack(bytes original, const char *options) {
    void *output;
    size_t size;
    refold_error error = {0};
    check(refold_pack(original.data, original.size, options, &output, &size, &error) == REFOLD_OK, error.message,
          __FILE__, __LINE__);
    return (bytes){output, size};
}

/* Returns the packed size. */
static inline size_t round_trip(bytes original) {
    bytes packed = pack(original, NULL);
    void *output;
    size_t size;
    CHECK(refold_restore(packed.data, packed.size, NULL, &output, &size, NULL) == REFOLD_OK);
    CHECK(same(original, (bytes){output, size}));
    refold_free_output(packed.data);
    refold_free_output(output);
    return packed.size;
}

/* What holds on every system. The argument is a DOCX. */
#include "support.h"

#ifdef _WIN32
#include <windows.h>
typedef HANDLE thread;
#define THREAD_RESULT DWORD WINAPI
#define START(started, body, argument) CHECK((*(started) = CreateThread(NULL, 0, body, argument, 0, NULL)) != NULL)
#define JOIN(started) WaitForSingleObject(started, INFINITE)
#else
#include <pthread.h>
typedef pthread_t thread;
#define THREAD_RESULT void *
#define START(started, body, argument) CHECK(pthread_create(started, NULL, body, argument) == 0)
#define JOIN(started) pthread_join(started, NULL)
#endif

static bytes report;

/* Feeds and drains in pieces of one size, until the stream is done or fails. */
static int32_t pump(refold_stream *stream, bytes input, size_t piece, bytes *output) {
    enum { MOST = 4 << 20 };
    *output = (bytes){malloc(MOST), 0};
    int32_t code = REFOLD_OK;
    for (size_t fed = 0; code == REFOLD_OK && !refold_is_done(stream);) {
        size_t left = input.size - fed, taken = 0, given = 0;
        code = left ? refold_feed(stream, input.data + fed, left < piece ? left : piece, &taken, NULL)
                    : refold_finish(stream, NULL);
        CHECK(output->size + piece <= MOST);
        code = code ? code : refold_drain(stream, output->data + output->size, piece, &given, NULL);
        fed += taken;
        output->size += given;
    }
    return code;
}

static uint64_t statistic(refold_stream *stream, const char *name) {
    uint64_t value;
    CHECK(refold_statistic(stream, name, &value, NULL) == REFOLD_OK);
    return value;
}

static void a_missing_command_is_named(void) {
    refold_stream *stream;
    refold_error error;
    CHECK(refold_configure("no-such-refold", 0, 0, NULL) == REFOLD_OK);
    CHECK(refold_create_packer(NULL, &stream, &error) == REFOLD_SERVER_LOST && !stream);
    CHECK(strstr(error.message, "no-such-refold") != NULL);
    CHECK(refold_configure(NULL, 1, 0, NULL) == REFOLD_USAGE);
    CHECK(refold_configure(NULL, 0, 2, NULL) == REFOLD_OK);
}

static void streams_give_the_same_bytes_in_any_pieces(bytes original, size_t piece) {
    bytes whole = pack(original, NULL), packed, restored;
    refold_stream *packer, *restorer;
    CHECK(refold_create_packer(NULL, &packer, NULL) == REFOLD_OK);
    CHECK(refold_create_restorer(NULL, &restorer, NULL) == REFOLD_OK);
    CHECK(pump(packer, original, piece, &packed) == REFOLD_OK && same(packed, whole));
    CHECK(pump(restorer, packed, piece, &restored) == REFOLD_OK && same(restored, original));
    refold_free(packer);
    refold_free(restorer);
    refold_free_output(whole.data);
    free(packed.data);
    free(restored.data);
}

static void statistics_tell_what_was_found(void) {
    refold_stream *packer;
    bytes packed;
    const char *text;
    CHECK(refold_create_packer("baseline=true", &packer, NULL) == REFOLD_OK);
    CHECK(pump(packer, report, 1 << 16, &packed) == REFOLD_OK);
    CHECK(statistic(packer, "bytes_in") == report.size && statistic(packer, "bytes_out") == packed.size);
    CHECK(statistic(packer, "baseline_bytes") > packed.size);
    CHECK(statistic(packer, "plain_bytes") > statistic(packer, "deflate_bytes"));
    CHECK(statistic(packer, "format.zip") > 0 && statistic(packer, "bytes") == 0);
    CHECK(refold_statistics(packer, &text, NULL) == REFOLD_OK && strstr(text, "\nencoder."));
    CHECK(refold_feed(packer, "x", 1, &packed.size, NULL) == REFOLD_USAGE);
    refold_free(packer);
    free(packed.data);
}

static void is_refused(bytes packed, const char *options, int32_t code, const char *words) {
    void *output = &output;
    size_t size;
    refold_error error;
    CHECK(refold_restore(packed.data, packed.size, options, &output, &size, &error) == code);
    CHECK(error.code == code && strstr(error.message, words) && !strchr(error.message, '\n'));
    CHECK(!output && size == 0);
}

static void errors_have_codes_and_messages(void) {
    bytes packed = pack(report, NULL);
    is_refused(report, NULL, REFOLD_NOT_REFOLD, "not");
    is_refused((bytes){packed.data, packed.size - 1}, NULL, REFOLD_TRUNCATED, "truncated at byte");
    is_refused(packed, "max_output=1K", REFOLD_LIMIT_EXCEEDED, "limit");
    is_refused(packed, "colour=red", REFOLD_USAGE, "colour=red: no such option");
    packed.data[100] ^= 1;
    is_refused(packed, NULL, REFOLD_DAMAGED, "damaged at byte");

    refold_stream *restorer;
    bytes restored;
    CHECK(refold_create_restorer(NULL, &restorer, NULL) == REFOLD_OK);
    CHECK(pump(restorer, packed, 1000, &restored) == REFOLD_DAMAGED);
    CHECK(refold_finish(restorer, NULL) == REFOLD_DAMAGED && !refold_is_done(restorer));
    CHECK(refold_drain(NULL, NULL, 0, NULL, NULL) == REFOLD_USAGE);
    refold_free(restorer);
    refold_free_output(packed.data);
    free(restored.data);
}

static THREAD_RESULT make_round_trips(void *seed) {
    for (uint32_t i = 0; i < 6; i++) {
        bytes original = noise(1 + i * i * 20000, *(uint32_t *)seed + i);
        round_trip(original);
        free(original.data);
    }
    return 0;
}

static void threads_pass_a_stalled_stream(void) {
    bytes zeros = {calloc(3 << 20, 1), 3 << 20};
    bytes packed = pack(zeros, NULL);
    refold_stream *stalled;
    size_t count;
    CHECK(refold_create_restorer(NULL, &stalled, NULL) == REFOLD_OK);
    CHECK(refold_feed(stalled, packed.data, packed.size, &count, NULL) == REFOLD_OK);
    CHECK(refold_feed(stalled, "x", 1, &count, NULL) == REFOLD_OK && count == 0);
    thread threads[8];
    uint32_t seeds[8];
    for (uint32_t i = 0; i < 8; i++) {
        seeds[i] = 100 * i;
        START(&threads[i], make_round_trips, &seeds[i]);
    }
    for (int i = 0; i < 8; i++) {
        JOIN(threads[i]);
    }
    refold_free(stalled);
    refold_free_output(packed.data);
    free(zeros.data);
}

static THREAD_RESULT feed_until_cancelled(void *packer) {
    size_t count;
    char output[4096];
    int32_t code;
    do {
        code = refold_feed(packer, report.data, report.size, &count, NULL);
        code = code ? code : refold_drain(packer, output, sizeof output, &count, NULL);
    } while (code == REFOLD_OK);
    CHECK(code == REFOLD_CANCELLED);
    return 0;
}

static void another_thread_can_cancel(void) {
    refold_stream *packer;
    thread feeder;
    CHECK(refold_create_packer("level=best", &packer, NULL) == REFOLD_OK);
    START(&feeder, feed_until_cancelled, packer);
    round_trip(report);
    refold_cancel(packer);
    JOIN(feeder);
    refold_free(packer);
}

static void a_shutdown_fails_open_streams_but_not_new_ones(void) {
    refold_stream *packer;
    size_t taken;
    CHECK(refold_create_packer(NULL, &packer, NULL) == REFOLD_OK);
    refold_shutdown();
    CHECK(refold_configure(NULL, 128 << 20, 1, NULL) == REFOLD_OK);
    round_trip(report);
    CHECK(refold_feed(packer, "x", 1, &taken, NULL) == REFOLD_SERVER_LOST && taken == 0);
    refold_free(packer);
}

int main(int count, char **words) {
    CHECK(count == 2);
    report = read_file(words[1]);
    bytes large = noise(1500000, 1);
    a_missing_command_is_named();
    CHECK(round_trip(report) < report.size * 9 / 10);
    CHECK(round_trip((bytes){NULL, 0}) > 0);
    streams_give_the_same_bytes_in_any_pieces(report, 333);
    streams_give_the_same_bytes_in_any_pieces(large, 400000);
    streams_give_the_same_bytes_in_any_pieces(large, 10000);
    statistics_tell_what_was_found();
    errors_have_codes_and_messages();
    threads_pass_a_stalled_stream();
    another_thread_can_cancel();
    a_shutdown_fails_open_streams_but_not_new_ones();
    refold_shutdown();
    free(large.data);
    free(report.data);
    return 0;
}

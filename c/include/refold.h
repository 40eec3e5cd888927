/*
 * Refold shrinks already-compressed files and gives back the very same bytes.
 *
 * The work is done by a child process, `refold --serve`, which starts with the first call and ends with this process.
 * If it dies, its streams fail with REFOLD_SERVER_LOST, and the next new stream starts another.
 *
 * Any thread may call any function, but each stream takes one call at a time, apart from refold_cancel. After a fork,
 * the new process gets a child of its own, and may only free the streams that it inherited.
 *
 * Functions that can fail return REFOLD_OK or an error's code, and then fill in *error unless it is NULL. A stream that
 * has failed keeps failing. Text is UTF-8. Options are NULL or text such as "level=best verify=false".
 */
#ifndef REFOLD_H
#define REFOLD_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(refold_EXPORTS)
#define REFOLD_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define REFOLD_API __attribute__((visibility("default")))
#else
#define REFOLD_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

enum {
    REFOLD_OK = 0,
    REFOLD_USAGE = 1,          /* A bad option or argument, or a call out of order. */
    REFOLD_NOT_REFOLD = 2,     /* Not a packed file. */
    REFOLD_DAMAGED = 3,        /* Corrupt, or followed by junk. */
    REFOLD_TRUNCATED = 4,      /* Ends early. */
    REFOLD_NEWER_FORMAT = 5,   /* Packed by a later release. */
    REFOLD_LIMIT_EXCEEDED = 6, /* Needs more memory, output or work than is allowed, or than there is. */
    REFOLD_MISSING_CODEC = 7,  /* Needs a native library that is not installed. */
    REFOLD_BASE = 8,           /* Needs a base that was not given, or the base is unfit. */
    REFOLD_NOT_SEEKABLE = 9,   /* Has no index for range reads. */
    REFOLD_BUSY = 10,          /* Too much is going on; it may work later. */
    REFOLD_CANCELLED = 11,
    REFOLD_PROTOCOL = 12,   /* The child and this library do not understand each other. */
    REFOLD_INTERNAL = 13,   /* A bug in Refold. */
    REFOLD_SERVER_LOST = 14 /* The child could not be started, or has ended. */
};

typedef struct refold_error {
    int32_t code;
    char message[508];
} refold_error;

typedef struct refold_stream refold_stream;

/* One-shot calls. On success, *output must be given to refold_free_output. On failure it is NULL. */

REFOLD_API int32_t refold_pack(const void *input, size_t size, const char *options, void **output, size_t *output_size,
                               refold_error *error);

REFOLD_API int32_t refold_restore(const void *input, size_t size, const char *options, void **output,
                                  size_t *output_size, refold_error *error);

REFOLD_API void refold_free_output(void *output);

/*
 * Streams. Alternate refold_feed and refold_drain until the input is used up, call refold_finish, and drain until
 * refold_is_done. Each feed is a trip to the child, so give it 64 KiB or more. On failure, *stream is NULL.
 */

REFOLD_API int32_t refold_create_packer(const char *options, refold_stream **stream, refold_error *error);

REFOLD_API int32_t refold_create_restorer(const char *options, refold_stream **stream, refold_error *error);

/* Takes some of the input, or none while output has to be drained first. */
REFOLD_API int32_t refold_feed(refold_stream *stream, const void *input, size_t size, size_t *taken,
                               refold_error *error);

/* Says that there is no more input. */
REFOLD_API int32_t refold_finish(refold_stream *stream, refold_error *error);

/* Gives no output only if there is no room, more input is needed or all is done. */
REFOLD_API int32_t refold_drain(refold_stream *stream, void *output, size_t capacity, size_t *given,
                                refold_error *error);

/* Returns 1 once all output is drained, and else 0. Only then are restored bytes sure to be the whole original. */
REFOLD_API int32_t refold_is_done(const refold_stream *stream);

/*
 * Gives one figure of the work so far, or 0 if there is none of that name: "bytes_in", "bytes_out", "deflate_bytes",
 * "plain_bytes", "correction_bytes", "verification_failures", "baseline_bytes" with the option baseline, or a count of
 * streams such as "format.zip".
 */
REFOLD_API int32_t refold_statistic(refold_stream *stream, const char *name, uint64_t *value, refold_error *error);

/* Gives all figures, also those by encoder, as lines of name=number. The text lasts until the stream's next call. */
REFOLD_API int32_t refold_statistics(refold_stream *stream, const char **text, refold_error *error);

/* Stops the work from any thread. A call that waits for it returns REFOLD_CANCELLED. */
REFOLD_API void refold_cancel(refold_stream *stream);

/* Frees a stream, done or not. What an unfinished packer has given does not restore. NULL is ignored. */
REFOLD_API void refold_free(refold_stream *stream);

/*
 * The child. These settings hold from the next one on.
 *
 * command  the program to run; NULL for $REFOLD_COMMAND, or else the refold on the path
 * memory   bytes for the whole child, at least 128 MiB; 0 for up to three quarters of the machine's
 * threads  how many work at once; 0 for one on each core
 */
REFOLD_API int32_t refold_configure(const char *command, uint64_t memory, uint32_t threads, refold_error *error);

/* Ends the child and waits for it. Only a program that unloads this library or waits for all its children needs it. */
REFOLD_API void refold_shutdown(void);

#ifdef __cplusplus
}
#endif

#endif

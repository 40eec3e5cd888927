/* Streams and one-shot calls. A stream holds at most one reply's output, and none of the caller's input. */
#include "refold.h"

#include "channel.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct refold_stream {
    channel channel;
    reply output; /* Its type says what the child expects next. */
    size_t drained;
    bool finished;
    char *statistics;
    refold_error failure;
};

static size_t smaller(size_t one, size_t other) {
    return one < other ? one : other;
}

static int32_t status(const refold_stream *stream, refold_error *error) {
    if (stream->failure.code != REFOLD_OK && error) {
        *error = stream->failure;
    }
    return stream->failure.code;
}

static int32_t null_argument(refold_error *error) {
    return fail(error, REFOLD_USAGE, "an argument is NULL");
}

static bool has_output(const refold_stream *stream) {
    return stream->drained < stream->output.size;
}

/* Replaces the output, which has all been drained, with the reply to a request. */
static bool advance(refold_stream *stream, char request, const void *input, size_t size) {
    free(stream->output.payload);
    stream->output = (reply){0};
    stream->drained = 0;
    return channel_ask(&stream->channel, request, input, size, &stream->output, &stream->failure) == REFOLD_OK;
}

static int32_t create(char type, const char *options, refold_stream **stream, refold_error *error) {
    if (!stream) {
        return null_argument(error);
    } else if (!(*stream = calloc(1, sizeof **stream))) {
        return fail(error, REFOLD_LIMIT_EXCEEDED, "out of memory");
    }
    (*stream)->output.type = NEXT;
    int32_t code = channel_open(&(*stream)->channel, type, options ? options : "", error);
    if (code != REFOLD_OK) {
        free(*stream);
        *stream = NULL;
    }
    return code;
}

int32_t refold_create_packer(const char *options, refold_stream **stream, refold_error *error) {
    return create(PACK, options, stream, error);
}

int32_t refold_create_restorer(const char *options, refold_stream **stream, refold_error *error) {
    return create(RESTORE, options, stream, error);
}

int32_t refold_feed(refold_stream *stream, const void *input, size_t size, size_t *taken, refold_error *error) {
    if (!stream || !taken || (!input && size > 0)) {
        return null_argument(error);
    }
    *taken = 0;
    size_t piece = smaller(size, MAX_PAYLOAD);
    if (stream->finished && stream->failure.code == REFOLD_OK) {
        return fail(error, REFOLD_USAGE, "the input has been finished");
    } else if (piece > 0 && stream->output.type == NEXT && !has_output(stream) && stream->failure.code == REFOLD_OK) {
        *taken = advance(stream, FEED, input, piece) ? piece : 0;
    }
    return status(stream, error);
}

int32_t refold_finish(refold_stream *stream, refold_error *error) {
    if (!stream) {
        return null_argument(error);
    }
    /* The child is told once it asks for input, since output may have to be drained first. */
    stream->finished = true;
    return status(stream, error);
}

int32_t refold_drain(refold_stream *stream, void *output, size_t capacity, size_t *given, refold_error *error) {
    if (!stream || !given || (!output && capacity > 0)) {
        return null_argument(error);
    }
    *given = 0;
    while (!has_output(stream) && stream->failure.code == REFOLD_OK &&
           (stream->output.type == MORE || (stream->output.type == NEXT && stream->finished))) {
        advance(stream, stream->output.type == MORE ? DRAIN : FEED_LAST, NULL, 0);
    }
    if (has_output(stream) && capacity > 0 && stream->failure.code == REFOLD_OK) {
        *given = smaller(capacity, stream->output.size - stream->drained);
        memcpy(output, stream->output.payload + stream->drained, *given);
        stream->drained += *given;
    }
    return status(stream, error);
}

int32_t refold_is_done(const refold_stream *stream) {
    return stream && stream->output.type == DONE && !has_output(stream);
}

int32_t refold_statistics(refold_stream *stream, const char **text, refold_error *error) {
    if (!stream || !text) {
        return null_argument(error);
    }
    reply answer = {0};
    if (stream->failure.code == REFOLD_OK) {
        channel_ask(&stream->channel, STATISTICS, NULL, 0, &answer, &stream->failure);
    }
    free(stream->statistics);
    *text = stream->statistics = answer.payload;
    return status(stream, error);
}

int32_t refold_statistic(refold_stream *stream, const char *name, uint64_t *value, refold_error *error) {
    if (!name || !value) {
        return null_argument(error);
    }
    const char *line = NULL;
    int32_t code = refold_statistics(stream, &line, error);
    size_t length = strlen(name);
    *value = 0;
    for (const char *end; line && (end = strchr(line, '\n')); line = end + 1) {
        if (strncmp(line, name, length) == 0 && line[length] == '=') {
            *value = strtoull(line + length + 1, NULL, 10);
        }
    }
    return code;
}

void refold_cancel(refold_stream *stream) {
    if (stream) {
        channel_cancel(&stream->channel);
    }
}

void refold_free(refold_stream *stream) {
    if (stream) {
        channel_close(&stream->channel);
        free(stream->output.payload);
        free(stream->statistics);
        free(stream);
    }
}

typedef struct buffer {
    char *bytes;
    size_t size;
    size_t capacity;
} buffer;

static bool append(buffer *to, reply output) {
    if (to->capacity - to->size <= output.size) {
        size_t capacity = to->capacity + to->capacity / 2 + output.size + 1;
        char *larger = capacity > to->capacity ? realloc(to->bytes, capacity) : NULL;
        if (!larger) {
            return false;
        }
        *to = (buffer){larger, to->size, capacity};
    }
    memcpy(to->bytes + to->size, output.payload, output.size);
    to->size += output.size;
    return true;
}

static int32_t convert(char type, const char *input, size_t size, const char *options, void **output,
                       size_t *output_size, refold_error *error) {
    if (!output || !output_size || (!input && size > 0)) {
        return null_argument(error);
    }
    refold_stream *stream;
    buffer all = {0};
    int32_t code = create(type, options, &stream, error);
    for (size_t fed = 0; code == REFOLD_OK && stream->output.type != DONE; code = status(stream, error)) {
        size_t piece = stream->output.type == MORE ? 0 : smaller(size - fed, MAX_PAYLOAD);
        char request = stream->output.type == MORE ? DRAIN : fed + piece < size ? FEED : FEED_LAST;
        if (advance(stream, request, piece > 0 ? input + fed : NULL, piece) && !append(&all, stream->output)) {
            fail(&stream->failure, REFOLD_LIMIT_EXCEEDED, "out of memory");
        }
        fed += piece;
    }
    refold_free(stream);
    if (code != REFOLD_OK) {
        free(all.bytes);
        all = (buffer){0};
    }
    *output = all.bytes;
    *output_size = all.size;
    return code;
}

int32_t refold_pack(const void *input, size_t size, const char *options, void **output, size_t *output_size,
                    refold_error *error) {
    return convert(PACK, input, size, options, output, output_size, error);
}

int32_t refold_restore(const void *input, size_t size, const char *options, void **output, size_t *output_size,
                       refold_error *error) {
    return convert(RESTORE, input, size, options, output, output_size, error);
}

void refold_free_output(void *output) {
    free(output);
}

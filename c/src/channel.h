/* Requests and replies of one stream, over the line that all streams share. See docs/format/protocol.md. */
#ifndef REFOLD_CHANNEL_H
#define REFOLD_CHANNEL_H

#include "refold.h"

enum { MAX_PAYLOAD = 256 << 10 };

enum {
    HELLO = 'H',
    STATISTICS = 'T',
    PACK = 'P',
    RESTORE = 'R',
    FEED = 'F',
    FEED_LAST = 'L',
    DRAIN = 'D',
    CLOSE = 'C',
    MORE = 'M',
    NEXT = 'N',
    DONE = 'Z',
    FAILED = 'X'
};

typedef struct channel {
    struct server *server;
    uint32_t number;
} channel;

/* The payload is followed by a zero byte, and its receiver must free it. */
typedef struct reply {
    char type;
    char *payload;
    size_t size;
} reply;

/* Starts a child if none is running. */
int32_t channel_open(channel *opened, char type, const char *options, refold_error *error);

/* Sends a request and waits for its reply. If that is an error, returns its code and leaves *answer alone. */
int32_t channel_ask(const channel *open, char type, const void *payload, size_t size, reply *answer,
                    refold_error *error);

/* May be called while another thread asks. */
void channel_cancel(const channel *open);

void channel_close(const channel *open);

/* Fills in an error unless it is NULL, and returns its code. */
int32_t fail(refold_error *error, int32_t code, const char *format, ...);

#endif

/*
 * The library has no thread of its own. Of the callers that wait for a reply, one reads for all, and when it has its
 * own it wakes another to go on. The lock guards everything here, and is given up around reads and writes.
 */
#include "channel.h"

#include "system.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VERSION = 1, HEADER = 9, LEAST_MEMORY = 128 << 20 };

typedef struct call {
    uint32_t number;
    bool sent;
    reply answer; /* Without a payload until it has come. */
    condition wakeup;
    struct call *next;
} call;

typedef struct server {
    child child;
    size_t users; /* Its channels, and one while it is the current server. */
    bool reading;
    bool writing;
    bool inherited;
    condition writable;
    call *calls;
    uint32_t last_number;
    refold_error loss; /* REFOLD_OK while it lives. */
} server;

static server *current;

static struct {
    char command[4096];
    uint64_t memory;
    uint32_t threads;
} settings;

int32_t fail(refold_error *error, int32_t code, const char *format, ...) {
    if (error) {
        va_list values;
        va_start(values, format);
        error->code = code;
        vsnprintf(error->message, sizeof error->message, format, values);
        va_end(values);
    }
    return code;
}

static int32_t fail_as_told(refold_error *error, reply told) {
    const char *text = told.payload + (told.size > 0);
    int32_t code = told.payload[0] ? (unsigned char)told.payload[0] : REFOLD_PROTOCOL;
    return fail(error, code, "%.*s", (int)strcspn(text, "\n"), text);
}

static void release(server *used) {
    if (--used->users == 0) {
        if (!used->inherited) {
            child_close(&used->child);
            condition_destroy(&used->writable);
        }
        free(used);
    }
}

/* Ends a server and fails its calls. The first reason counts. */
static void lose(server *lost, int32_t code, const char *reason) {
    if (lost->loss.code == REFOLD_OK) {
        fail(&lost->loss, code, "%s", reason);
        child_stop(&lost->child);
        for (call *waiting = lost->calls; waiting; waiting = waiting->next) {
            condition_wake_all(&waiting->wakeup);
        }
        condition_wake_all(&lost->writable);
        current = NULL;
        lost->users--;
    }
}

/* The child stays the parent's, and must see its input end when the parent does. */
static void forget_after_fork(void) {
    if (current) {
        fail(&current->loss, REFOLD_USAGE, "the stream was opened before a fork, and belongs to the parent");
        child_close(&current->child);
        current->inherited = true;
        release(current);
        current = NULL;
    }
}

static void put_number(unsigned char *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
    }
}

static uint32_t get_number(const unsigned char *bytes) {
    return ((uint32_t)bytes[0] << 24) | ((uint32_t)bytes[1] << 16) | ((uint32_t)bytes[2] << 8) | bytes[3];
}

static bool write_request(server *to, char type, uint32_t number, const void *payload, size_t size) {
    unsigned char header[HEADER] = {(unsigned char)type};
    put_number(header + 1, number);
    put_number(header + 5, (uint32_t)size);
    return child_write(&to->child, header, HEADER) && child_write(&to->child, payload, size);
}

static void send_request(server *to, char type, uint32_t number, const void *payload, size_t size) {
    while (to->writing && to->loss.code == REFOLD_OK) {
        condition_wait(&to->writable);
    }
    if (to->loss.code == REFOLD_OK) {
        to->writing = true;
        unlock();
        bool written = write_request(to, type, number, payload, size);
        lock();
        to->writing = false;
        condition_wake_all(&to->writable);
        if (!written) {
            lose(to, REFOLD_SERVER_LOST, "refold --serve has ended");
        }
    }
}

static int32_t read_reply(server *from, uint32_t *number, reply *read, refold_error *error) {
    unsigned char header[HEADER];
    if (!child_read(&from->child, header, HEADER)) {
        return fail(error, REFOLD_SERVER_LOST, "refold --serve has ended");
    }
    *number = get_number(header + 1);
    *read = (reply){.type = (char)header[0], .size = get_number(header + 5)};
    if (read->size > MAX_PAYLOAD) {
        return fail(error, REFOLD_PROTOCOL, "the child does not answer as refold --serve does");
    } else if (!(read->payload = malloc(read->size + 1))) {
        return fail(error, REFOLD_LIMIT_EXCEEDED, "out of memory");
    } else if (!child_read(&from->child, read->payload, read->size)) {
        return fail(error, REFOLD_SERVER_LOST, "refold --serve has ended");
    }
    read->payload[read->size] = '\0';
    return *number == 0 && read->type == FAILED ? fail_as_told(error, *read) : REFOLD_OK;
}

/* Reads one reply and hands it to its call. Only the greeting has none. */
static void receive_reply(server *from) {
    uint32_t number = 0;
    reply read = {0};
    refold_error error;
    from->reading = true;
    unlock();
    int32_t code = read_reply(from, &number, &read, &error);
    lock();
    from->reading = false;
    if (code != REFOLD_OK) {
        lose(from, code, error.message);
    }
    for (call *waiting = from->calls; waiting && code == REFOLD_OK; waiting = waiting->next) {
        if (waiting->number == number && !waiting->answer.payload) {
            waiting->answer = read;
            condition_wake_all(&waiting->wakeup);
            return;
        }
    }
    free(read.payload);
}

static void await_reply(server *from, call *own) {
    own->sent = true;
    while (!own->answer.payload && from->loss.code == REFOLD_OK) {
        if (from->reading) {
            condition_wait(&own->wakeup);
        } else {
            receive_reply(from);
        }
    }
    call *successor = NULL;
    for (call **link = &from->calls; *link;) {
        if (*link == own) {
            *link = own->next;
        } else {
            successor = (*link)->sent && !(*link)->answer.payload ? *link : successor;
            link = &(*link)->next;
        }
    }
    if (successor && !from->reading) {
        condition_wake_all(&successor->wakeup);
    }
}

int32_t channel_ask(const channel *open, char type, const void *payload, size_t size, reply *answer,
                    refold_error *error) {
    server *used = open->server;
    call own = {.number = open->number};
    lock();
    if (used->loss.code == REFOLD_OK) {
        condition_create(&own.wakeup);
        own.next = used->calls;
        used->calls = &own;
        send_request(used, type, open->number, payload, size);
        await_reply(used, &own);
        condition_destroy(&own.wakeup);
    }
    int32_t code = own.answer.payload ? REFOLD_OK : fail(error, used->loss.code, "%s", used->loss.message);
    unlock();
    if (own.answer.type == FAILED) {
        code = fail_as_told(error, own.answer);
        free(own.answer.payload);
    } else if (code == REFOLD_OK) {
        *answer = own.answer;
    }
    return code;
}

static int32_t start_server(refold_error *error) {
    const char *named = getenv("REFOLD_COMMAND");
    const char *command = settings.command[0] ? settings.command : named && named[0] ? named : "refold";
    char threads[16];
    char memory[24];
    snprintf(threads, sizeof threads, "%" PRIu32, settings.threads);
    snprintf(memory, sizeof memory, "%" PRIu64, settings.memory);
    const char *words[] = {command, "--serve", "-q", "-T", threads, settings.memory ? "-M" : NULL, memory, NULL};

    server *started = calloc(1, sizeof *started);
    if (!started) {
        return fail(error, REFOLD_LIMIT_EXCEEDED, "out of memory");
    }
    int failure = child_start(&started->child, words);
    if (failure) {
        free(started);
        return fail(error, REFOLD_SERVER_LOST, "cannot run %s (system error %d); REFOLD_COMMAND may name its path",
                    command, failure);
    }
    condition_create(&started->writable);
    started->users = 1;
    /* An empty line has room for this, so it does not wait. If it fails, so does the next write. */
    write_request(started, HELLO, 0, &(char){VERSION}, 1);
    current = started;
    return REFOLD_OK;
}

int32_t channel_open(channel *opened, char type, const char *options, refold_error *error) {
    if (strlen(options) > MAX_PAYLOAD) {
        return fail(error, REFOLD_USAGE, "the options are too long");
    } else if (!on_fork(forget_after_fork)) {
        return fail(error, REFOLD_LIMIT_EXCEEDED, "out of memory");
    }
    /* A child that died while it was idle is noticed only now, and is no reason to fail. */
    for (bool may_retry = true;; may_retry = false) {
        lock();
        may_retry = may_retry && current;
        int32_t code = current ? REFOLD_OK : start_server(error);
        if (code != REFOLD_OK) {
            unlock();
            return code;
        }
        current->users++;
        current->last_number = current->last_number % UINT32_MAX + 1;
        *opened = (channel){current, current->last_number};
        unlock();

        reply ready;
        code = channel_ask(opened, type, options, strlen(options), &ready, error);
        if (code == REFOLD_OK) {
            free(ready.payload);
            return code;
        }
        channel_close(opened);
        if (code != REFOLD_SERVER_LOST || !may_retry) {
            return code;
        }
    }
}

void channel_cancel(const channel *open) {
    lock();
    send_request(open->server, CLOSE, open->number, NULL, 0);
    unlock();
}

void channel_close(const channel *open) {
    channel_cancel(open);
    lock();
    release(open->server);
    unlock();
}

int32_t refold_configure(const char *command, uint64_t memory, uint32_t threads, refold_error *error) {
    if (command && strlen(command) >= sizeof settings.command) {
        return fail(error, REFOLD_USAGE, "the command is too long");
    } else if (memory > 0 && memory < LEAST_MEMORY) {
        return fail(error, REFOLD_USAGE, "the memory must be at least 128 MiB");
    } else if (!on_fork(forget_after_fork)) {
        return fail(error, REFOLD_LIMIT_EXCEEDED, "out of memory");
    }
    lock();
    strcpy(settings.command, command ? command : "");
    settings.memory = memory;
    settings.threads = threads;
    unlock();
    return REFOLD_OK;
}

void refold_shutdown(void) {
    on_fork(forget_after_fork);
    lock();
    server *running = current;
    if (running) {
        running->users++;
        lose(running, REFOLD_SERVER_LOST, "refold_shutdown was called");
        release(running);
    }
    unlock();
}

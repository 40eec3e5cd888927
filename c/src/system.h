/* All that differs between systems: a child process with a line to it, and one lock for the whole library. */
#ifndef REFOLD_SYSTEM_H
#define REFOLD_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef struct child {
    HANDLE process, job, requests, replies;
} child;

typedef CONDITION_VARIABLE condition;
#else
#include <pthread.h>
#include <sys/types.h>

typedef struct child {
    pid_t process;
    int line;
} child;

typedef pthread_cond_t condition;
#endif

/* Runs words[0] with the other words, which need no quoting. Returns 0 or the system's error number. */
int child_start(child *started, const char *const words[]);

/* These move all of the bytes, or return false if the child has gone. They raise no signal. */
bool child_write(child *to, const void *bytes, size_t size);
bool child_read(child *from, void *bytes, size_t size);

/* Ends the child and waits for it. Reads and writes under way fail. */
void child_stop(child *running);

/* Lets go of the line, once no thread uses it. */
void child_close(child *stopped);

/* Has a function called in the new process of each fork, with the lock held. Returns false if that fails. */
bool on_fork(void (*handler)(void));

void lock(void);
void unlock(void);

void condition_create(condition *created);
void condition_destroy(condition *unused);

/* Gives up the lock meanwhile. */
void condition_wait(condition *awaited);
void condition_wake_all(condition *awaited);

#endif

#define _GNU_SOURCE
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

/* Where these are missing, child_start has other means. */
#ifndef SOCK_CLOEXEC
#define SOCK_CLOEXEC 0
#endif
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif
#ifndef POSIX_SPAWN_CLOEXEC_DEFAULT
#define POSIX_SPAWN_CLOEXEC_DEFAULT 0
#endif

enum { GRACE_MILLISECONDS = 1000 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_once_t fork_once = PTHREAD_ONCE_INIT;
static void (*fork_handler)(void);
static bool watches_forks;

static int spawn(pid_t *process, int line, const char *const words[]) {
    posix_spawn_file_actions_t files;
    int failure = posix_spawn_file_actions_init(&files);
    if (failure) {
        return failure;
    }
    failure = posix_spawn_file_actions_adddup2(&files, line, STDIN_FILENO);
    failure = failure ? failure : posix_spawn_file_actions_adddup2(&files, line, STDOUT_FILENO);
    if (!failure && fcntl(STDERR_FILENO, F_GETFD) == 0) {
        failure = posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDERR_FILENO);
    } else if (!failure) {
        failure = posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    /* The caller's files and sockets must not stay open in the child. */
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
    failure = failure ? failure : posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#elif !defined(__APPLE__)
    for (int file = STDERR_FILENO + 1, end = getdtablesize(); !failure && file < end; file++) {
        failure = fcntl(file, F_GETFD) == 0 ? posix_spawn_file_actions_addclose(&files, file) : 0;
    }
#endif

    posix_spawnattr_t attributes;
    failure = failure ? failure : posix_spawnattr_init(&attributes);
    if (!failure) {
        sigset_t signals;
        sigemptyset(&signals);
        posix_spawnattr_setsigmask(&attributes, &signals);
        sigaddset(&signals, SIGCHLD);
        posix_spawnattr_setsigdefault(&attributes, &signals);
        /* In a group of its own, the child is spared a Ctrl-C that the caller may want to survive. */
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                                  POSIX_SPAWN_CLOEXEC_DEFAULT);
        failure = posix_spawnp(process, words[0], &files, &attributes, (char *const *)words, environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

/* If the caller has closed a standard descriptor, what it prints there must not reach the line. */
static int above_standard(int file) {
    int moved = fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(file);
    return moved;
}

/* The line is a socket pair and not pipes, since only a socket can be written without SIGPIPE. */
int child_start(child *started, const char *const words[]) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return errno;
    }
    int ours = above_standard(ends[0]);
    int theirs = above_standard(ends[1]);
#ifdef SO_NOSIGPIPE
    setsockopt(ours, SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
    int failure = ours < 0 || theirs < 0 ? EMFILE : spawn(&started->process, theirs, words);
    close(theirs);
    if (failure) {
        close(ours);
    }
    started->line = ours;
    return failure;
}

bool child_write(child *to, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = send(to->line, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

bool child_read(child *from, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = recv(from->line, (char *)bytes + done, size - done, 0);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

void child_stop(child *running) {
    shutdown(running->line, SHUT_RDWR);
    /* The number is the child's only while waitpid says so, for the caller may reap children itself. */
    for (int waited = 0; waitpid(running->process, NULL, WNOHANG) == 0; waited++) {
        if (waited == GRACE_MILLISECONDS) {
            kill(-running->process, SIGKILL);
        }
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}

void child_close(child *stopped) {
    close(stopped->line);
}

static void after_fork(void) {
    if (fork_handler) {
        fork_handler();
    }
    unlock();
}

static void watch_forks(void) {
    watches_forks = pthread_atfork(lock, unlock, after_fork) == 0;
}

bool on_fork(void (*handler)(void)) {
    pthread_once(&fork_once, watch_forks);
    lock();
    fork_handler = handler;
    unlock();
    return watches_forks;
}

void lock(void) {
    pthread_mutex_lock(&mutex);
}

void unlock(void) {
    pthread_mutex_unlock(&mutex);
}

void condition_create(condition *created) {
    *created = (condition)PTHREAD_COND_INITIALIZER;
}

void condition_destroy(condition *unused) {
    pthread_cond_destroy(unused);
}

void condition_wait(condition *awaited) {
    pthread_cond_wait(awaited, &mutex);
}

void condition_wake_all(condition *awaited) {
    pthread_cond_broadcast(awaited);
}

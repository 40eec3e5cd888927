/* Forks, deaths and signals. The argument is a DOCX. SIGPIPE keeps its default action, which would end the test. */
#define _GNU_SOURCE
#include "support.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MILLISECONDS = 60000 };

static bytes report;

static bytes output_of(const char *command) {
    FILE *running = popen(command, "r");
    bytes output = read_all(running);
    CHECK(pclose(running) == 0);
    output.data[output.size] = '\0';
    return output;
}

/* Finds this process's one server. */
static pid_t server(void) {
    char command[64];
    snprintf(command, sizeof command, "exec pgrep -P %d", (int)getpid());
    bytes output = output_of(command);
    char *end;
    pid_t found = (pid_t)strtol(output.data, &end, 10);
    CHECK(found > 1 && strcmp(end, "\n") == 0);
    free(output.data);
    return found;
}

static int reaches_its_end(int file) {
    char unused;
    return poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, PATIENCE_MILLISECONDS) == 1 &&
           read(file, &unused, 1) == 0;
}

static void succeeds(pid_t process) {
    int status;
    CHECK(waitpid(process, &status, 0) == process && status == 0);
}

static void the_child_keeps_none_of_our_files(void) {
    int ends[2];
    CHECK(pipe(ends) == 0);
    round_trip(report);
    close(ends[1]);
    CHECK(reaches_its_end(ends[0]));
    close(ends[0]);
}

static void the_bytes_are_the_commands(const char *name) {
    CHECK(setenv("REPORT", name, 1) == 0);
    bytes expected = output_of("exec \"${REFOLD_COMMAND:-refold}\" -q -c -5 \"$REPORT\"");
    bytes packed = pack(report, "level=5");
    CHECK(same(packed, expected));
    refold_free_output(packed.data);
    free(expected.data);
}

static void *feed_until_lost(void *packer) {
    bytes input = noise(1 << 18, 7);
    size_t count;
    refold_error error;
    while (refold_feed(packer, input.data, input.size, &count, &error) == REFOLD_OK &&
           refold_drain(packer, input.data, input.size, &count, &error) == REFOLD_OK) {
    }
    CHECK(error.code == REFOLD_SERVER_LOST && strstr(error.message, "has ended"));
    free(input.data);
    return NULL;
}

static void a_fork_and_then_a_death_spare_what_they_should(void) {
    refold_stream *packers[3];
    pthread_t feeders[3];
    for (int i = 0; i < 3; i++) {
        CHECK(refold_create_packer("level=1", &packers[i], NULL) == REFOLD_OK);
    }
    pid_t first = server();
    /* Stopped, it leaves calls in flight: one that writes, and others that wait for the line. */
    CHECK(kill(first, SIGSTOP) == 0);
    for (int i = 1; i < 3; i++) {
        CHECK(pthread_create(&feeders[i], NULL, feed_until_lost, packers[i]) == 0);
    }
    usleep(200000);

    pid_t forked = fork();
    if (forked == 0) {
        size_t taken;
        CHECK(refold_feed(packers[0], "x", 1, &taken, NULL) == REFOLD_USAGE);
        refold_free(packers[0]);
        round_trip(report);
        refold_shutdown();
        _exit(0);
    }
    succeeds(forked);
    CHECK(kill(first, SIGCONT) == 0);
    CHECK(refold_statistic(packers[0], "bytes_in", &(uint64_t){0}, NULL) == REFOLD_OK);

    CHECK(kill(first, SIGKILL) == 0);
    for (int i = 2; i >= 0; i--) {
        CHECK(i == 0 || pthread_join(feeders[i], NULL) == 0);
        refold_free(packers[i]);
    }
    round_trip(report);
    CHECK(server() != first);
}

static void a_death_while_idle_fails_no_call(void) {
    pid_t idle = server();
    CHECK(kill(idle, SIGKILL) == 0 && waitpid(idle, NULL, 0) == idle);
    round_trip(report);
    refold_shutdown();
    CHECK(wait(NULL) < 0 && errno == ECHILD);
}

/* The server shares its parent's standard error, so that pipe ends only when both have. */
static void the_child_ends_with_a_killed_parent_whose_fork_lives_on(void) {
    int errors[2], leash[2];
    CHECK(pipe(errors) == 0 && pipe(leash) == 0);
    pid_t parent = fork();
    if (parent == 0) {
        dup2(errors[1], STDERR_FILENO);
        round_trip(report);
        if (fork() == 0) {
            close(STDERR_FILENO);
            close(errors[1]);
            close(leash[1]);
            _exit(read(leash[0], &(char){0}, 1) != 0);
        }
        raise(SIGKILL);
    }
    int status;
    close(errors[1]);
    CHECK(waitpid(parent, &status, 0) == parent && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    CHECK(reaches_its_end(errors[0]));
    close(leash[1]);
}

static void a_program_that_is_no_server_fails_cleanly(void) {
    refold_stream *packer;
    CHECK(refold_configure("true", 0, 0, NULL) == REFOLD_OK);
    CHECK(refold_create_packer(NULL, &packer, NULL) == REFOLD_SERVER_LOST);
}

int main(int count, char **words) {
    CHECK(count == 2);
    report = read_file(words[1]);
    the_child_keeps_none_of_our_files();
    the_bytes_are_the_commands(words[1]);
    a_fork_and_then_a_death_spare_what_they_should();
    a_death_while_idle_fails_no_call();
    the_child_ends_with_a_killed_parent_whose_fork_lives_on();
    a_program_that_is_no_server_fails_cleanly();
    free(report.data);
    return 0;
}

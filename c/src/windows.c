#include "system.h"

#include <stdio.h>
#include <string.h>
#include <wchar.h>

enum { GRACE_MILLISECONDS = 1000, PIPE_BYTES = 256 << 10, MAX_LINE = 4096 };

static SRWLOCK mutex = SRWLOCK_INIT;

/* Finds the program, and tells whether it is a script such as refold.cmd, which only cmd.exe can run. */
static bool find_program(const char *name, wchar_t path[MAX_LINE], bool *is_script) {
    static const wchar_t *const extensions[] = {L".exe", L".cmd"};
    wchar_t wide[MAX_LINE];
    wchar_t folders[32768] = L"";
    GetEnvironmentVariableW(L"PATH", folders, ARRAYSIZE(folders));
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, name, -1, wide, MAX_LINE)) {
        return false;
    }
    for (size_t i = 0; i < ARRAYSIZE(extensions); i++) {
        DWORD length = SearchPathW(folders, wide, extensions[i], MAX_LINE, path, NULL);
        if (length > 4 && length < MAX_LINE) {
            *is_script = _wcsicmp(path + length - 4, L".exe") != 0;
            return true;
        }
    }
    SetLastError(ERROR_FILE_NOT_FOUND);
    return false;
}

static bool make_command_line(const char *const words[], wchar_t line[MAX_LINE]) {
    wchar_t path[MAX_LINE];
    wchar_t system[MAX_PATH] = L"";
    char rest[128] = "";
    bool is_script;
    if (!find_program(words[0], path, &is_script)) {
        return false;
    }
    for (size_t i = 1; words[i]; i++) {
        snprintf(rest + strlen(rest), sizeof rest - strlen(rest), " %s", words[i]);
    }
    GetSystemDirectoryW(system, MAX_PATH);
    SetLastError(ERROR_FILENAME_EXCED_RANGE);
    return 0 < (is_script ? swprintf(line, MAX_LINE, L"\"%ls\\cmd.exe\" /d /s /c \"\"%ls\"%hs\"", system, path, rest)
                          : swprintf(line, MAX_LINE, L"\"%ls\"%hs", path, rest));
}

/* The child inherits its three standard handles and no others. It joins the job before it can start Java. */
static bool spawn(child *started, wchar_t *line, HANDLE standard[3]) {
    STARTUPINFOEXW startup = {.StartupInfo = {.cb = sizeof startup,
                                              .dwFlags = STARTF_USESTDHANDLES,
                                              .hStdInput = standard[0],
                                              .hStdOutput = standard[1],
                                              .hStdError = standard[2]}};
    ULONGLONG room[32];
    SIZE_T size = sizeof room;
    startup.lpAttributeList = (LPPROC_THREAD_ATTRIBUTE_LIST)room;
    if (!InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size)) {
        return false;
    }
    PROCESS_INFORMATION made;
    DWORD flags = CREATE_NO_WINDOW | CREATE_SUSPENDED | EXTENDED_STARTUPINFO_PRESENT;
    bool created = SetHandleInformation(standard[0], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
                   SetHandleInformation(standard[1], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
                   UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, standard,
                                             (standard[2] ? 3 : 2) * sizeof(HANDLE), NULL, NULL) &&
                   CreateProcessW(NULL, line, NULL, NULL, TRUE, flags, NULL, NULL, &startup.StartupInfo, &made);
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    if (!created) {
        return false;
    }
    started->process = made.hProcess;
    bool running = AssignProcessToJobObject(started->job, made.hProcess) && ResumeThread(made.hThread) != (DWORD)-1;
    if (!running) {
        TerminateProcess(made.hProcess, 1);
    }
    CloseHandle(made.hThread);
    return running;
}

static void close_all(const HANDLE *handles, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (handles[i]) {
            CloseHandle(handles[i]);
        }
    }
}

int child_start(child *started, const char *const words[]) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE standard[3] = {0};
    wchar_t line[MAX_LINE];
    *started = (child){.job = CreateJobObjectW(NULL, NULL)};
    /* A service may have no standard error. */
    DuplicateHandle(GetCurrentProcess(), GetStdHandle(STD_ERROR_HANDLE), GetCurrentProcess(), &standard[2], 0, TRUE,
                    DUPLICATE_SAME_ACCESS);
    bool running = started->job &&
                   SetInformationJobObject(started->job, JobObjectExtendedLimitInformation, &limits, sizeof limits) &&
                   CreatePipe(&standard[0], &started->requests, NULL, PIPE_BYTES) &&
                   CreatePipe(&started->replies, &standard[1], NULL, PIPE_BYTES) && make_command_line(words, line) &&
                   spawn(started, line, standard);
    int failure = running ? 0 : GetLastError() ? (int)GetLastError() : ERROR_GEN_FAILURE;
    close_all(standard, ARRAYSIZE(standard));
    if (failure) {
        child_close(started);
    }
    return failure;
}

bool child_write(child *to, const void *bytes, size_t size) {
    for (DWORD done = 0, count; done < size; done += count) {
        if (!WriteFile(to->requests, (const char *)bytes + done, (DWORD)size - done, &count, NULL)) {
            return false;
        }
    }
    return true;
}

bool child_read(child *from, void *bytes, size_t size) {
    for (DWORD done = 0, count; done < size; done += count) {
        if (!ReadFile(from->replies, (char *)bytes + done, (DWORD)size - done, &count, NULL)) {
            return false;
        }
    }
    return true;
}

void child_stop(child *running) {
    TerminateJobObject(running->job, 1);
    WaitForSingleObject(running->process, GRACE_MILLISECONDS);
}

void child_close(child *stopped) {
    close_all((HANDLE[]){stopped->requests, stopped->replies, stopped->process, stopped->job}, 4);
}

bool on_fork(void (*handler)(void)) {
    (void)handler;
    return true;
}

void lock(void) {
    AcquireSRWLockExclusive(&mutex);
}

void unlock(void) {
    ReleaseSRWLockExclusive(&mutex);
}

void condition_create(condition *created) {
    InitializeConditionVariable(created);
}

void condition_destroy(condition *unused) {
    (void)unused;
}

void condition_wait(condition *awaited) {
    SleepConditionVariableSRW(awaited, &mutex, INFINITE, 0);
}

void condition_wake_all(condition *awaited) {
    WakeAllConditionVariable(awaited);
}

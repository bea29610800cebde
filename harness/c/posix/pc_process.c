/* The console and the watchdog of a harness that is a Linux process. */
#define _GNU_SOURCE
#include "pc_process.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "pc_core.h"

#define WATCHDOG_SECONDS 10

static void require(bool succeeded, const char *call)
{
    if (!succeeded) {
        perror(call);
        exit(PC_COULD_NOT_TEST);
    }
}

void pc_guard_process(void)
{
    static char buffer[1 << 16];
    pid_t parent = getppid();
    sigset_t alarms;

    require(prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent, "prctl");

    /* The default action ends the process even while its threads spin. */
    sigemptyset(&alarms);
    sigaddset(&alarms, SIGALRM);
    require(signal(SIGALRM, SIG_DFL) != SIG_ERR && sigprocmask(SIG_UNBLOCK, &alarms, NULL) == 0, "signal");
    require(setvbuf(stdout, buffer, _IOFBF, sizeof buffer) == 0, "setvbuf");
    alarm(WATCHDOG_SECONDS);

    /*
     * A task that waited for a page of code would look blocked. Where locking is not allowed, the self-test pages it
     * in.
     */
    (void)mlockall(MCL_CURRENT);
}

void pc_flush(void)
{
    alarm(0);
    require(fflush(stdout) == 0, "priocheck: standard output");
}

/* On the wall clock, enough for every try of the scenario. */
static unsigned seconds_allowed(void)
{
    uint64_t microseconds;

    if (pc_scenario == NULL || !pc_scenario->on_wall_clock) {
        return WATCHDOG_SECONDS;
    }
    microseconds = (uint64_t)(pc_scenario->most_time + 10) * PC_UNIT_MICROSECONDS + PC_SETTLING_MICROSECONDS;
    return WATCHDOG_SECONDS + (unsigned)(microseconds / 100000 % 1000000);
}

static bool starts_with(const char *line, const char *start)
{
    return strncmp(line, start, strlen(start)) == 0;
}

/* What was printed is sent before tasks run, so that a crash loses nothing and shows where it happened. */
void priocheck_print(const char *line)
{
    require(fputs(line, stdout) >= 0, "priocheck: standard output");
    if (starts_with(line, "priocheck: scenario") || starts_with(line, "priocheck: self-test") || PC_TRACE) {
        pc_flush();
        alarm(seconds_allowed());
    }
}

/* The test program. Its threads outrank all ordinary processes, so it has a watchdog, and dies with its parent. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "priocheck.h"

#define WATCHDOG_SECONDS 20

/* Every log ends with a line that starts with "priocheck:", so sending those at once loses nothing in a crash. */
void priocheck_print(const char *line)
{
    fputs(line, stdout);
    if (strncmp(line, "priocheck:", strlen("priocheck:")) == 0) {
        alarm(0);
        fflush(stdout);
        alarm(WATCHDOG_SECONDS);
    }
}

int main(void)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0) {
        perror("prctl");
        return 1;
    }
    alarm(WATCHDOG_SECONDS);

    /*
     * A thread that waited for a page of code would look blocked. Without the right to lock, the self-test pages it in.
     */
    (void)mlockall(MCL_CURRENT);
    return priocheck_run();
}

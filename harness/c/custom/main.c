/*
 * The start and the console of the test program. This file is yours: on a board, move these two parts into your
 * firmware.
 */
#include <stdio.h>

#include "priocheck.h"

/* Send the line before returning, so that a crash loses nothing. On a board, write it to the serial port. */
void priocheck_print(const char *line)
{
    fputs(line, stdout);
    fflush(stdout);
}

/* Start your kernel here, and call priocheck_run from one of its tasks. */
int main(void)
{
    return priocheck_run();
}

/*
 * What the files of the harness share. The core is freestanding C99: no heap, no stdio.
 *
 * The files are layers, listed here from the bottom. Each keeps its own state, and calls only those listed before it.
 */
#ifndef PC_CORE_H
#define PC_CORE_H

#include <stddef.h>

#include "pc_port.h"
#include "pc_scenario.h"
#include "priocheck.h"

/* pc_line.c: builds a line piece by piece, then prints it. It keeps the first failure that pc_fail and its like get. */
void pc_put(const char *text);
void pc_put_number(uint32_t number, uint32_t base, int least_digits);
void pc_pad_to(size_t column);
void pc_end_line(void);
void pc_print_frame(const char *word, const char *text);
bool pc_has_failed(void);
void pc_print_failure(const char *word);

/* pc_priority.c: level 0 is the main task's. */
void pc_set_priority_range(int least, int most);
bool pc_priorities_are_valid(void);
bool pc_has_level(int level);
int pc_priority(int level);
int pc_clock_priority(void);

/* pc_clock.c: both clocks. Times are in units. */
enum pc_timing { PC_ON_TIME, PC_TIMER_WAS_LATE, PC_TIME_WAS_LOST };
void pc_set_tick_rate(uint32_t rate);
uint32_t pc_microseconds_per_unit(void);
bool pc_fits_wall_clock(uint32_t most_time);
void pc_clock_main(void);
enum pc_timing pc_pass_time(const struct pc_scenario *scenario);
void pc_work(int task, uint32_t units);
void pc_sleep(int task, uint32_t units);
bool pc_lock_within(int task, int lock, uint32_t units);
uint32_t pc_time_of_event(int task);

/* pc_log.c. The numbers of the events are part of a log's checksum. */
enum pc_event_kind {
    PC_BEGINS_EXECUTION,
    PC_ENDS_EXECUTION,
    PC_BEGINS_SUSPENSION,
    PC_ENDS_SUSPENSION,
    PC_CALLS_SERVER,
    PC_REQUESTS_LOCK,
    PC_ACQUIRES_LOCK,
    PC_RELEASES_LOCK,
    PC_TIMES_OUT,
    PC_SETS_PRIORITY,
    PC_ENDS_CALL
};
void pc_start_log(const struct pc_scenario *scenario);
void pc_log(int task, enum pc_event_kind kind, uint16_t step);
void pc_print_log(bool complete);

/* pc_client.c: the steps. */
void pc_check_step(const struct pc_step *step, const struct pc_kernel *kernel);
void pc_client_main(const struct pc_scenario *scenario, int task);

/* pc_self_test.c: pc_self_test returns what the port got wrong, or NULL. */
const char *pc_self_test(const struct pc_kernel *kernel);
void pc_self_test_main(int task);

/* pc_run.c: the run as a whole, in the main task. A count of 0 leaves the number of scenarios open. */
extern const struct pc_scenario *pc_scenario; /* the one that was begun last; NULL during the self-test */
bool pc_begin(uint32_t count);
void pc_run_scenario(const struct pc_scenario *scenario);
void pc_end(void);

#endif

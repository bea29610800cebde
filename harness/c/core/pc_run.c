/* The main task: starts the port, then sets up, runs and reports one scenario after another. */
#include "pc_core.h"

/* How often a disturbed run on the wall clock is tried. Events that were traced cannot be taken back. */
#define MOST_TRIES (PC_TRACE ? 1 : 6)

struct pc_kernel pc_kernel;
const struct pc_scenario *pc_scenario;
void (*pc_client_body)(int task);

static volatile bool finished[PC_MAX_CLIENTS];
static uint32_t scenarios_begun;

/* The first thing that went wrong. */
static const char *volatile failure;
static long failure_code;
static bool failure_is_lack;

static void record_failure(const char *text, long code, bool is_lack)
{
    if (failure == NULL) {
        failure = text;
        failure_code = code;
        failure_is_lack = is_lack;
    }
}

bool pc_check(long code, const char *call)
{
    if (code != 0) {
        record_failure(call, code, false);
    }
    return code == 0;
}

void pc_fail(const char *why)
{
    record_failure(why, 0, false);
}

void pc_unsupported(const char *why)
{
    record_failure(why, 0, true);
}

bool pc_has_failed(void)
{
    return failure != NULL;
}

static void print_failure(const char *word)
{
    pc_put("priocheck: ");
    pc_put(failure_is_lack ? "unsupported " : word);
    pc_put(failure);
    if (failure_code != 0) {
        pc_put(failure_code < 0 ? " failed with code -" : " failed with code ");
        pc_put_number(failure_code < 0 ? 0u - (uint32_t)failure_code : (uint32_t)failure_code, 10, 1);
    }
    pc_end_line();
    failure = NULL;
}

void pc_task_main(int task)
{
    if (task == PC_CLOCK) {
        pc_clock_main();
    }
    pc_port_wait(task);
    pc_client_body(task);
    finished[task] = true;
}

bool pc_begin(uint32_t count)
{
    const char *flaw = NULL;
    bool started = false;

    scenarios_begun = 0;
    pc_port_describe(&pc_kernel);
    pc_put("priocheck: run format=1 count=");
    pc_put_number(count, 10, 1);
    pc_put(" protocol=" PC_PROTOCOL " target=" PC_TARGET " runtime=");
    pc_put(pc_kernel.name != NULL ? pc_kernel.name : "unknown");
    pc_end_line();
    if (!pc_priorities_are_valid()) {
        pc_fail("the priorities must lie in the kernel's range, and rise in urgency from main through at least two "
                "clients to the logger");
    }
    if (failure == NULL) {
        pc_port_start(pc_priority(0));
        started = failure == NULL;
    }
    if (failure == NULL) {
        flaw = pc_self_test();
    }
    if (failure == NULL && flaw == NULL) {
        pc_port_create_task(PC_CLOCK, pc_clock_priority());
    }
    if (failure == NULL && flaw == NULL) {
        pc_print_frame("self-test ", "passed");
        return true;
    }
    if (failure != NULL) {
        print_failure(started ? "error the port fails its self-test: " : "error ");
    } else {
        pc_print_frame("error the port fails its self-test: ", flaw);
    }
    if (started) {
        pc_port_stop();
    }
    return false;
}

static void check_support(const struct pc_scenario *scenario)
{
    for (uint16_t i = 0; i < scenario->clients[scenario->client_count - 1].end; i++) {
        const struct pc_step *step = &scenario->steps[i];

        if (step->action == PC_SET_PRIORITY && !pc_kernel.can_set_priority) {
            pc_unsupported("the port cannot set a priority");
        } else if (step->action == PC_LOCK && step->amount > 0 && !pc_kernel.has_timed_lock) {
            pc_unsupported("the port has no lock with a timeout");
        }
    }
    if (!pc_has_level(scenario->level_count)) {
        pc_unsupported("it needs more priorities than the target has");
    }
    if (scenario->on_wall_clock && pc_kernel.ticks_per_second == 0) {
        pc_unsupported("the port has no timer");
    } else if (scenario->on_wall_clock &&
               (scenario->most_time > 1000000 || (2 * scenario->most_time + 20) > INT32_MAX / pc_ticks_per_unit())) {
        pc_unsupported("it is too long for the wall clock with this unit");
    }
}

/* Returns whether the scenario could be set up. */
static bool try_once(const struct pc_scenario *scenario, enum pc_timing *timing)
{
    int clients = 0, locks = 0;
    bool is_set_up;

    pc_clear_log();
    while (locks < scenario->lock_count && failure == NULL) {
        pc_port_create_lock(locks, pc_priority(scenario->ceilings[locks]));
        locks += failure == NULL;
    }
    while (clients < scenario->client_count && failure == NULL) {
        finished[clients] = false;
        pc_port_create_task(clients, pc_priority(scenario->clients[clients].level));
        clients += failure == NULL;
    }
    is_set_up = failure == NULL;
    if (is_set_up) {
        *timing = pc_pass_time();
    }
    pc_port_clean_up(clients, locks);
    return is_set_up;
}

void pc_run_scenario(const struct pc_scenario *scenario)
{
    enum pc_timing timing = PC_ON_TIME;
    bool is_set_up, complete = true;
    int tries = 0, late = 0;

    pc_scenario = scenario;
    pc_client_body = pc_client_main;
    pc_put("priocheck: scenario index=");
    pc_put_number(++scenarios_begun, 10, 1);
    pc_put(" name=");
    pc_put(scenario->name);
    pc_put(" hash=");
    pc_put_number(scenario->hash, 16, 8);
    pc_put(scenario->on_wall_clock ? " clock=wall" : " clock=logical");
    pc_end_line();

    check_support(scenario);
    do {
        is_set_up = try_once(scenario, &timing);
        late += timing == PC_TIMER_WAS_LATE;
    } while (failure == NULL && timing != PC_ON_TIME && ++tries < MOST_TRIES);

    /* A timer that is late every time, with no time lost, is the kernel's doing, and its log is judged. */
    if (failure != NULL) {
        print_failure(is_set_up ? "error " : "inconclusive ");
    } else if (timing != PC_ON_TIME && (late < MOST_TRIES || PC_TRACE)) {
        pc_print_frame("inconclusive ",
                       "other work took the processor in every try; use a longer unit, or a quieter machine");
    } else {
        for (int task = 0; task < scenario->client_count; task++) {
            complete = complete && finished[task];
        }
        pc_print_log(complete);
    }
}

void pc_end(void)
{
    pc_port_stop();
    pc_print_frame("done", "");
}

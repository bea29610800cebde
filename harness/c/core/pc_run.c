/* The main task: starts the port, then sets up, runs and reports one scenario after another. */
#include "pc_core.h"

/* How often a disturbed run on the wall clock is tried. Events that were traced cannot be taken back. */
#define MOST_TRIES (PC_TRACE ? 1 : 6)

#define SELF_TEST_ERROR "error the port fails its self-test: "

const struct pc_scenario *pc_scenario;

static struct pc_kernel kernel;
static volatile bool finished[PC_MAX_CLIENTS];
static uint32_t scenarios_begun;

void pc_task_main(int task)
{
    if (task == PC_CLOCK) {
        pc_clock_main();
    }
    pc_port_wait(task);
    if (pc_scenario == NULL) {
        pc_self_test_main(task);
    } else {
        pc_client_main(pc_scenario, task);
    }
    finished[task] = true;
}

static void announce_run(uint32_t count)
{
    pc_put("priocheck: run format=1 count=");
    pc_put_number(count, 10, 1);
    pc_put(" protocol=" PC_PROTOCOL " target=" PC_TARGET " runtime=");
    pc_put(kernel.name != NULL ? kernel.name : "unknown");
    pc_end_line();
}

/* Returns whether the port has started, and prints why not. */
static bool start_port(void)
{
    if (!pc_priorities_are_valid()) {
        pc_fail("the priorities must lie in the kernel's range, and rise in urgency from main through at least two "
                "clients to the logger");
    }
    if (!pc_has_failed()) {
        pc_port_start(pc_priority(0));
    }
    if (pc_has_failed()) {
        pc_print_failure("error ");
        return false;
    }
    return true;
}

/* Tests the port and starts the clock task. Returns whether both went well, and prints what did not. */
static bool test_port(void)
{
    const char *flaw = pc_self_test(&kernel);

    if (flaw == NULL && !pc_has_failed()) {
        pc_port_create_task(PC_CLOCK, pc_clock_priority());
    }
    if (pc_has_failed()) {
        pc_print_failure(SELF_TEST_ERROR);
        return false;
    }
    if (flaw != NULL) {
        pc_print_frame(SELF_TEST_ERROR, flaw);
        return false;
    }
    pc_print_frame("self-test ", "passed");
    return true;
}

bool pc_begin(uint32_t count)
{
    pc_scenario = NULL;
    scenarios_begun = 0;
    pc_port_describe(&kernel);
    pc_set_priority_range(kernel.least_urgent, kernel.most_urgent);
    pc_set_tick_rate(kernel.ticks_per_second);
    announce_run(count);
    if (!start_port()) {
        return false;
    }
    if (!test_port()) {
        pc_port_stop();
        return false;
    }
    return true;
}

static void announce_scenario(const struct pc_scenario *scenario)
{
    pc_put("priocheck: scenario index=");
    pc_put_number(scenarios_begun, 10, 1);
    pc_put(" name=");
    pc_put(scenario->name);
    pc_put(" hash=");
    pc_put_number(scenario->hash, 16, 8);
    pc_put(scenario->on_wall_clock ? " clock=wall" : " clock=logical");
    pc_end_line();
}

/* priocheck reads the two numbers from this sentence, to advise a remedy. */
static void print_lack_of_priorities(int needed)
{
    int available = 0;

    while (pc_has_level(available + 1)) {
        available++;
    }
    pc_put("priocheck: unsupported it needs ");
    pc_put_number((uint32_t)needed, 10, 1);
    pc_put(" priorities, and the target has ");
    pc_put_number((uint32_t)available, 10, 1);
    pc_end_line();
}

static void check_support(const struct pc_scenario *scenario)
{
    uint16_t step_count = scenario->clients[scenario->client_count - 1].end;

    for (uint16_t i = 0; i < step_count; i++) {
        pc_check_step(&scenario->steps[i], &kernel);
    }
    if (!scenario->on_wall_clock) {
        return;
    }
    if (kernel.ticks_per_second == 0) {
        pc_unsupported("the port has no timer");
    } else if (!pc_fits_wall_clock(scenario->most_time)) {
        pc_unsupported("it is too long for the wall clock with this unit");
    }
}

/* Returns how many were created: all, unless something has failed. */
static int create_locks(const struct pc_scenario *scenario)
{
    int lock;

    for (lock = 0; lock < scenario->lock_count && !pc_has_failed(); lock++) {
        pc_port_create_lock(lock, pc_priority(scenario->ceilings[lock]));
        if (pc_has_failed()) {
            break;
        }
    }
    return lock;
}

/* Returns how many were created: all, unless something has failed. */
static int create_clients(const struct pc_scenario *scenario)
{
    int task;

    for (task = 0; task < scenario->client_count && !pc_has_failed(); task++) {
        finished[task] = false;
        pc_port_create_task(task, pc_priority(scenario->clients[task].level));
        if (pc_has_failed()) {
            break;
        }
    }
    return task;
}

/* Returns whether the scenario could be set up. */
static bool try_once(const struct pc_scenario *scenario, enum pc_timing *timing)
{
    int locks, clients;
    bool is_set_up;

    pc_start_log(scenario);
    locks = create_locks(scenario);
    clients = create_clients(scenario);
    is_set_up = !pc_has_failed();
    if (is_set_up) {
        *timing = pc_pass_time(scenario);
    }
    pc_port_clean_up(clients, locks);
    return is_set_up;
}

static bool all_have_finished(const struct pc_scenario *scenario)
{
    for (int task = 0; task < scenario->client_count; task++) {
        if (!finished[task]) {
            return false;
        }
    }
    return true;
}

void pc_run_scenario(const struct pc_scenario *scenario)
{
    enum pc_timing timing = PC_ON_TIME;
    bool is_set_up = false;
    bool is_always_late;
    int late_tries = 0;

    pc_scenario = scenario;
    scenarios_begun++;
    announce_scenario(scenario);
    check_support(scenario);

    /* A step that the kernel lacks comes first, since more priorities would not mend that. */
    if (!pc_has_failed() && !pc_has_level(scenario->level_count)) {
        print_lack_of_priorities(scenario->level_count);
        return;
    }
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        is_set_up = try_once(scenario, &timing);
        if (pc_has_failed() || timing == PC_ON_TIME) {
            break;
        }
        if (timing == PC_TIMER_WAS_LATE) {
            late_tries++;
        }
    }

    /* A timer that is late every time, with no time lost, is the kernel's doing, and its log is judged. */
    is_always_late = late_tries == MOST_TRIES && !PC_TRACE;
    if (pc_has_failed()) {
        pc_print_failure(is_set_up ? "error " : "inconclusive ");
    } else if (timing == PC_ON_TIME || is_always_late) {
        pc_print_log(all_have_finished(scenario));
    } else {
        pc_print_frame("inconclusive ",
                       "other work took the processor in every try; use a longer unit, or a quieter machine");
    }
}

void pc_end(void)
{
    pc_port_stop();
    pc_print_frame("done", "");
}

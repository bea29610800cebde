/*
 * Tests the port before any scenario runs. It asks only for what every preemptive kernel does, whatever its locking
 * protocol and its faults, so a failure here is the port's, or the kernel's configuration's.
 */
#include "pc_core.h"

enum { LOW, HIGH };
enum { SHARED_LOCK, LOW_LOCK };
enum { MOST_LEVELS = 1024 };

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

/* Two tasks leave letters in a trail, whose order shows who ran when. */
struct exercise {
    const char *name;
    void (*low)(void);
    void (*high)(void);
    void (*main)(void);
    const char *trail;
    const char *flaw;
};

static const struct exercise *current;
static volatile char trail[8];
static volatile size_t trail_length;

static void note(char letter)
{
    if (trail_length < sizeof trail) {
        trail[trail_length++] = letter;
    }
}

static uint32_t moment(void)
{
    return pc_kernel.ticks_per_second / 1000 + 2;
}

static void note_b(void)
{
    note('b');
}

static void start_low(void)
{
    pc_port_signal(LOW);
}

static void start_high(void)
{
    pc_port_signal(HIGH);
}

static void note_around_low(void)
{
    note('a');
    start_low();
    note('c');
}

static void note_around_high(void)
{
    note('a');
    start_high();
    note('c');
}

static void start_low_then_note(void)
{
    start_low();
    note('a');
}

static void signal_self_then_wait(void)
{
    pc_port_signal(HIGH);
    pc_port_wait(HIGH);
    note('a');
}

static void swap_priorities(void)
{
    pc_port_set_priority(LOW, pc_priority(2));
    pc_port_set_priority(HIGH, pc_priority(1));
    note_around_low();
}

static void hold_until_signalled(int lock)
{
    pc_port_lock(LOW, lock);
    note('a');
    pc_port_wait(LOW);
    note('b');
    pc_port_unlock(LOW, lock);
}

static void hold_shared_lock(void)
{
    hold_until_signalled(SHARED_LOCK);
}

static void hold_low_lock(void)
{
    hold_until_signalled(LOW_LOCK);
}

static void use_shared_lock(void)
{
    pc_port_lock(HIGH, SHARED_LOCK);
    note('c');
    pc_port_unlock(HIGH, SHARED_LOCK);
}

static void start_both(void)
{
    start_low();
    start_high();
}

static void start_both_then_resume_low(void)
{
    start_both();
    start_low();
}

static void sleep_a_moment(void)
{
    uint32_t begin = pc_port_now();

    pc_port_wait_for(PC_MAIN, moment());
    note(pc_port_now() - begin >= moment() - 1 ? 'a' : 'x');
}

static void wait_long_then_note(void)
{
    pc_port_wait_for(LOW, 5 * pc_kernel.ticks_per_second);
    note('b');
}

static void start_low_twice(void)
{
    start_low();
    note_around_low();
}

static void try_low_lock(void)
{
    if (pc_port_lock_for(LOW, LOW_LOCK, moment())) {
        note('a');
        pc_port_unlock(LOW, LOW_LOCK);
    }
}

static void try_shared_lock(void)
{
    uint32_t begin = pc_port_now();
    bool has_lock = pc_port_lock_for(HIGH, SHARED_LOCK, moment());

    note(!has_lock && pc_port_now() - begin >= moment() - 1 ? 't' : 'x');
    pc_port_signal(PC_MAIN);
}

static void start_both_then_wait(void)
{
    start_both();
    pc_port_wait_for(PC_MAIN, 5 * pc_kernel.ticks_per_second);
    start_low();
}

static const struct exercise basics[] = {
    {"tasks", note_b, note_b, note_around_low, "abc",
     "a task must wait until it is signalled, and then preempt the main task; check create_task, wait, signal and the "
     "priority range"},
    {"preemption", note_around_high, note_b, start_low, "abc",
     "a more urgent task must run as soon as it is signalled"},
    {"priorities", note_b, start_low_then_note, start_high, "ab",
     "a less urgent task must not run when it is signalled"},
    {"semaphores", note_b, signal_self_then_wait, start_high, "a", "a signal must be remembered until the next wait"},
    {"exclusion", hold_shared_lock, use_shared_lock, start_both_then_resume_low, "abc",
     "a lock must keep a second task out until it is unlocked"},
    {"locks", hold_low_lock, use_shared_lock, start_both_then_resume_low, "acb", "two locks must not be the same lock"},
    {"clean-up", hold_shared_lock, use_shared_lock, start_both, "a", "clean_up must not let a blocked task run on"},
    {"reuse", hold_shared_lock, use_shared_lock, start_both_then_resume_low, "abc",
     "tasks and locks must be as new after clean_up"},
};

static const struct exercise set_priority = {"set-priority", note_b, swap_priorities,
                                             start_high,     "abc",  "set_priority must change who preempts whom"};

static const struct exercise range = {
    "range", note_around_high,
    note_b,  start_low,
    "abc",   "the most urgent priority must preempt the one below it; check the priority range"};

static const struct exercise timers[] = {
    {"timer", note_b, note_b, sleep_a_moment, "a", "wait_for must last as many ticks of pc_port_now as it is asked to"},
    {"timed-wait", wait_long_then_note, note_b, start_low_twice, "abc",
     "wait_for must block, and return as soon as its task is signalled"},
};

static const struct exercise timed_locks[] = {
    {"timed-lock", try_low_lock, note_b, start_low, "a", "lock_for must take a free lock, and return true"},
    {"timeout", hold_shared_lock, try_shared_lock, start_both_then_wait, "atb",
     "lock_for must return false once its ticks have passed"},
};

static void take_part(int task)
{
    (task == LOW ? current->low : current->high)();
}

static bool passes_at(const struct exercise *exercise, int low, int high)
{
    int tasks = 0, locks = 0;
    size_t same = 0;

    pc_print_frame("self-test ", exercise->name);
    current = exercise;
    trail_length = 0;
    while (locks < 2 && !pc_has_failed()) {
        pc_port_create_lock(locks, pc_priority(locks == SHARED_LOCK ? 2 : 1));
        locks += !pc_has_failed();
    }
    while (tasks < 2 && !pc_has_failed()) {
        pc_port_create_task(tasks, tasks == LOW ? low : high);
        tasks += !pc_has_failed();
    }
    if (!pc_has_failed()) {
        exercise->main();
    }
    pc_port_clean_up(tasks, locks);
    while (same < trail_length && trail[same] == exercise->trail[same]) {
        same++;
    }
    return same == trail_length && exercise->trail[same] == '\0' && !pc_has_failed();
}

static bool pass(const struct exercise *exercises, size_t count)
{
    while (count > 0 && passes_at(exercises, pc_priority(1), pc_priority(2))) {
        exercises++;
        count--;
    }
    return count == 0;
}

/* A kernel that silently clamps a priority would make the upper levels equal, and be blamed for the order. */
static bool range_is_real(void)
{
    int top = 2;

    while (top < MOST_LEVELS && pc_has_level(top + 1)) {
        top++;
    }
    return passes_at(&range, pc_priority(top), pc_clock_priority());
}

const char *pc_self_test(void)
{
    bool has_timer = pc_kernel.ticks_per_second > 0;
    bool passed;

    pc_client_body = take_part;
    passed = pass(basics, COUNT(basics)) && range_is_real();
    passed = passed && (!pc_kernel.can_set_priority || pass(&set_priority, 1));
    passed = passed && (!has_timer || pass(timers, COUNT(timers)));
    passed = passed && (!has_timer || !pc_kernel.has_timed_lock || pass(timed_locks, COUNT(timed_locks)));
    return passed ? NULL : current->flaw;
}

/* Records events while a scenario runs, and prints them afterwards with a checksum. */
#include "pc_core.h"

#define FNV_START 2166136261u
#define FNV_PRIME 16777619u
#define SUBJECT_COLUMN 42

struct event {
    uint32_t time; /* units on the logical clock, thousandths of a unit on the wall clock */
    uint16_t step;
    uint8_t kind;
};

static const char *const phrases[] = {
    " Begins execution", " Ends execution", " Begins Suspension", " Ends Suspension",    " Calls server:",
    " Requests lock:",   " Acquires lock:", " Releases lock:",    " Times out on lock:", " Sets priority:",
};

volatile uint32_t pc_event_count;
static struct event events[PC_MAX_EVENTS];
static uint32_t checksum;

static uint32_t hash_number(uint32_t hash, uint32_t number)
{
    return (hash ^ number) * FNV_PRIME;
}

static uint32_t hash_name(uint32_t hash, const char *name)
{
    while (*name != '\0') {
        hash = hash_number(hash, (uint32_t)*name++ | 0x20u);
    }
    return hash_number(hash, 0);
}

static void print_event(const struct event *event)
{
    const struct pc_step *step = &pc_scenario->steps[event->step];
    const char *actor = pc_scenario->names[step->actor];
    const char *subject = step->subject < 0 ? "" : pc_scenario->names[step->subject];
    uint32_t hash = hash_name(hash_name(hash_number(FNV_START, event->kind), actor), subject);

    pc_put("[Task: ");
    pc_put(actor);
    pc_put(phrases[event->kind]);
    if (event->kind <= PC_ENDS_SUSPENSION && step->subject >= 0) {
        pc_put(" on behalf of:");
    }
    pc_pad_to(SUBJECT_COLUMN);
    pc_put(" ");
    pc_put(subject);
    pc_pad_to(SUBJECT_COLUMN + 4);
    pc_put(" at t = ");
    if (pc_scenario->on_wall_clock) {
        pc_put_number(event->time / 1000, 10, 1);
        pc_put(".");
        pc_put_number(event->time % 1000, 10, 3);
        checksum += hash_number(hash, event->time);
    } else {
        pc_put_number(event->time, 10, 1);
        checksum += hash_number(hash, event->time * 1000u);
    }
    pc_put("]");
    pc_end_line();
}

void pc_clear_log(void)
{
    pc_event_count = 0;
    checksum = 0;
}

void pc_log(int task, enum pc_event_kind kind, uint16_t step)
{
    uint32_t time = pc_time_of_event(task);
    uint32_t index = pc_event_count;

    if (index >= PC_MAX_EVENTS) {
        pc_fail("the scenario logged more events than it has");
        return;
    }
    pc_event_count = index + 1;
    events[index].time = time;
    events[index].step = step;
    events[index].kind = (uint8_t)kind;
    if (PC_TRACE) {
        print_event(&events[index]);
    }
}

void pc_print_log(bool complete)
{
    for (uint32_t i = 0; i < pc_event_count && !PC_TRACE; i++) {
        print_event(&events[i]);
    }
    pc_put(complete ? "***** Test Complete *****" : "***** Deadlock *****");
    pc_end_line();
    pc_put("priocheck: end events=");
    pc_put_number(pc_event_count, 10, 1);
    pc_put(" sum=");
    pc_put_number(checksum, 16, 8);
    pc_end_line();
}

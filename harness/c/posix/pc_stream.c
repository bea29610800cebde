/*
 * The harness that priocheck keeps in its cache: it runs the scenarios that arrive on standard input.
 * The argument, if any, picks one of the allowed processors. ScenarioStream.cs writes the format.
 */
#define _GNU_SOURCE
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pc_core.h"
#include "pc_process.h"

#define MAX_NAMES (PC_MAX_CLIENTS + PC_MAX_LOCKS)
#define MAX_STEPS (PC_MAX_EVENTS / 2)

static char text[(MAX_NAMES + 1) * 65];
static const char *names[MAX_NAMES];
static struct pc_client clients[PC_MAX_CLIENTS];
static uint16_t ceilings[PC_MAX_LOCKS];
static struct pc_step steps[MAX_STEPS];
static struct pc_scenario scenario = {
    .name = text,
    .names = names,
    .clients = clients,
    .ceilings = ceilings,
    .steps = steps,
};

static void read_items(void *items, size_t size, size_t count, size_t room)
{
    if (count > room || fread(items, size, count, stdin) != count) {
        fputs("priocheck: the stream of scenarios is damaged\n", stderr);
        exit(PC_COULD_NOT_TEST);
    }
}

/* Returns false at the end of a batch, whose sender waits for the logs. */
static bool read_scenario(void)
{
    struct {
        uint32_t hash, most_time, on_wall_clock, levels, clients, locks, steps, text;
    } head;
    const char *name = text;

    if (fread(&head, sizeof head, 1, stdin) != 1 || head.clients == 0) {
        return false;
    }
    read_items(text, 1, head.text, sizeof text - 1);
    read_items(clients, sizeof clients[0], head.clients, PC_MAX_CLIENTS);
    read_items(ceilings, sizeof ceilings[0], head.locks, PC_MAX_LOCKS);
    read_items(steps, sizeof steps[0], head.steps, MAX_STEPS);
    for (uint32_t i = 0; i < head.clients + head.locks; i++) {
        name += strlen(name) + 1;
        names[i] = name;
    }
    scenario.hash = head.hash;
    scenario.most_time = head.most_time;
    scenario.on_wall_clock = head.on_wall_clock != 0;
    scenario.level_count = (uint16_t)head.levels;
    scenario.client_count = (uint16_t)head.clients;
    scenario.lock_count = (uint16_t)head.locks;
    return true;
}

static bool move_to_processor(int number)
{
    cpu_set_t allowed, one;

    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
        return false;
    }
    number %= CPU_COUNT(&allowed);
    CPU_ZERO(&one);
    for (size_t processor = 0; number >= 0; processor++) {
        if (!CPU_ISSET(processor, &allowed)) {
            continue;
        }
        if (number == 0) {
            CPU_SET(processor, &one);
        }
        number--;
    }
    return sched_setaffinity(0, sizeof one, &one) == 0;
}

int main(int count, char **arguments)
{
    /* The host writes the tables as these structures lie in memory. */
    _Static_assert(sizeof(struct pc_step) == 12 && sizeof(struct pc_client) == 12, "unexpected structure layout");

    pc_guard_process();
    if (count > 1 && !move_to_processor(atoi(arguments[1]))) {
        perror("sched_setaffinity");
        return PC_COULD_NOT_TEST;
    }
    if (!pc_begin(0)) {
        pc_flush();
        return PC_COULD_NOT_TEST;
    }
    while (!feof(stdin) && !ferror(stdin)) {
        pc_flush();
        while (read_scenario()) {
            pc_run_scenario(&scenario);
        }
    }
    pc_end();
    pc_flush();
    return 0;
}

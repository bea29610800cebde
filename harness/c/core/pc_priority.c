/* Maps levels to the kernel's priorities: next to each other from the least urgent, unless pc_config.h names them. */
#include "pc_core.h"

#ifdef PC_PRIORITIES
static const int named[] = PC_PRIORITIES;
#define NAMED_COUNT ((int)(sizeof named / sizeof named[0]))
#endif

static int direction(void)
{
    return pc_kernel.most_urgent < pc_kernel.least_urgent ? -1 : 1;
}

static bool is_below(int first, int second)
{
    return (second - first) * direction() > 0;
}

int pc_priority(int level)
{
#ifdef PC_PRIORITIES
    if (level > 0) {
        return named[level - 1];
    }
#endif
#ifdef PC_MAIN_PRIORITY
    return PC_MAIN_PRIORITY + level * direction();
#else
    return pc_kernel.least_urgent + level * direction();
#endif
}

int pc_clock_priority(void)
{
#ifdef PC_CLOCK_PRIORITY
    return PC_CLOCK_PRIORITY;
#else
    return pc_kernel.most_urgent;
#endif
}

bool pc_has_level(int level)
{
#ifdef PC_PRIORITIES
    if (level > NAMED_COUNT) {
        return false;
    }
#endif
    return is_below(pc_priority(level - 1), pc_priority(level)) && is_below(pc_priority(level), pc_clock_priority());
}

bool pc_priorities_are_valid(void)
{
    bool valid =
        !is_below(pc_priority(0), pc_kernel.least_urgent) && !is_below(pc_kernel.most_urgent, pc_clock_priority());

#ifdef PC_PRIORITIES
    valid = valid && pc_has_level(NAMED_COUNT);
#endif
    return valid && pc_has_level(1) && pc_has_level(2);
}

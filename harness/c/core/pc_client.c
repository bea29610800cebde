/* A client: performs its steps. A server is a lock that its caller holds. */
#include "pc_core.h"

/* Reports what the step needs and the kernel lacks. */
void pc_check_step(const struct pc_step *step, const struct pc_kernel *kernel)
{
    bool is_timed_lock = step->action == PC_LOCK && step->amount > 0;

    if (step->action == PC_SET_PRIORITY && !kernel->can_set_priority) {
        pc_unsupported("the port cannot set a priority");
    }
    if (is_timed_lock && !kernel->has_timed_lock) {
        pc_unsupported("the port has no lock with a timeout");
    }
}

/* Returns the step that follows. */
static uint16_t perform(const struct pc_scenario *scenario, int task, uint16_t index)
{
    const struct pc_step *step = &scenario->steps[index];
    int lock = step->subject - scenario->client_count;

    switch (step->action) {
    case PC_RUN:
        pc_log(task, PC_BEGINS_EXECUTION, index);
        pc_work(task, step->amount);
        pc_log(task, PC_ENDS_EXECUTION, index);
        break;
    case PC_SUSPEND:
        pc_log(task, PC_BEGINS_SUSPENSION, index);
        pc_sleep(task, step->amount);
        pc_log(task, PC_ENDS_SUSPENSION, index);
        break;
    case PC_ENTER:
        pc_log(task, PC_CALLS_SERVER, index);
        pc_port_lock(task, lock);
        break;
    case PC_LEAVE:
        pc_port_unlock(task, lock);
        break;
    case PC_LOCK:
        pc_log(task, PC_REQUESTS_LOCK, index);
        if (step->amount == 0) {
            pc_port_lock(task, lock);
        } else if (!pc_lock_within(task, lock, step->amount)) {
            pc_log(task, PC_TIMES_OUT, index);
            return step->resume;
        }
        pc_log(task, PC_ACQUIRES_LOCK, index);
        break;
    case PC_UNLOCK:
        pc_log(task, PC_RELEASES_LOCK, index);
        pc_port_unlock(task, lock);
        break;
    case PC_SET_PRIORITY:
        pc_log(task, PC_SETS_PRIORITY, index);
        pc_port_set_priority(step->subject, pc_priority((int)step->amount));
        break;
    default:
        pc_fail("the scenario has a step that this harness does not know");
        break;
    }
    return (uint16_t)(index + 1);
}

void pc_client_main(const struct pc_scenario *scenario, int task)
{
    const struct pc_client *client = &scenario->clients[task];
    uint16_t index = client->first;

    while (index < client->end) {
        index = perform(scenario, task, index);
    }
}

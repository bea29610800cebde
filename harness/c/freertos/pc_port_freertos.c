/*
 * The port for FreeRTOS: tasks, counting semaphores and mutexes, through the public API alone.
 * It allocates statically where the configuration allows that, and else from the kernel's heap.
 */
#include "FreeRTOS.h"
#include "semphr.h"
#include "task.h"

#include "pc_port.h"

#if configUSE_PREEMPTION == 0
#error "priocheck needs configUSE_PREEMPTION set to 1 in FreeRTOSConfig.h"
#endif
#if configUSE_MUTEXES == 0
#error "priocheck needs configUSE_MUTEXES set to 1 in FreeRTOSConfig.h"
#endif
#if configUSE_COUNTING_SEMAPHORES == 0
#error "priocheck needs configUSE_COUNTING_SEMAPHORES set to 1 in FreeRTOSConfig.h"
#endif
#if INCLUDE_vTaskDelete == 0
#error "priocheck needs INCLUDE_vTaskDelete set to 1 in FreeRTOSConfig.h"
#endif
#if INCLUDE_vTaskSuspend == 0
#error "priocheck needs INCLUDE_vTaskSuspend set to 1 in FreeRTOSConfig.h"
#endif
#if INCLUDE_vTaskPrioritySet == 0
#error "priocheck needs INCLUDE_vTaskPrioritySet set to 1 in FreeRTOSConfig.h"
#endif
#if INCLUDE_uxTaskPriorityGet == 0
#error "priocheck needs INCLUDE_uxTaskPriorityGet set to 1 in FreeRTOSConfig.h"
#endif
#if defined(configNUMBER_OF_CORES) && configNUMBER_OF_CORES > 1
#error "priocheck tests scheduling on one processor: set configNUMBER_OF_CORES to 1 in FreeRTOSConfig.h"
#endif
#if configUSE_TIME_SLICING != 0 && !defined(PC_ALLOW_TIME_SLICING)
/* clang-format off */
#error "priocheck needs configUSE_TIME_SLICING set to 0 in FreeRTOSConfig.h, \
or any tick reorders tasks of equal priority. To test with it on, define PC_ALLOW_TIME_SLICING"
/* clang-format on */
#endif

#if defined(configUSE_16_BIT_TICKS) && configUSE_16_BIT_TICKS == 1
#define PC_HAS_SHORT_TICKS
#elif defined(TICK_TYPE_WIDTH_16_BITS) && configTICK_TYPE_WIDTH_IN_BITS == TICK_TYPE_WIDTH_16_BITS
#define PC_HAS_SHORT_TICKS
#endif
#if defined(PC_HAS_SHORT_TICKS) && !defined(PC_WITHOUT_TIMER)
/* clang-format off */
#error "priocheck needs ticks of at least 32 bits in FreeRTOSConfig.h. \
To do without timeouts and the wall clock, define PC_WITHOUT_TIMER"
/* clang-format on */
#endif

/* The stack of each task. With PC_TRACE it must also hold priocheck_print. */
#ifndef PC_STACK_BYTES
#define PC_STACK_BYTES 1024
#endif

#define WANTED_DEPTH (PC_STACK_BYTES / sizeof(StackType_t))
#define STACK_DEPTH (WANTED_DEPTH > configMINIMAL_STACK_SIZE ? WANTED_DEPTH : configMINIMAL_STACK_SIZE)
#define MOST_SIGNALS 100

static TaskHandle_t tasks[PC_MAIN];
static SemaphoreHandle_t semaphores[PC_MAX_TASKS];
static SemaphoreHandle_t locks[PC_MAX_LOCKS];
static UBaseType_t first_priority;

static void task_main(void *argument)
{
    pc_task_main((int)((TaskHandle_t *)argument - tasks));
    for (;;) {
        vTaskSuspend(NULL);
    }
}

#if configSUPPORT_STATIC_ALLOCATION

static SemaphoreHandle_t new_semaphore(int task)
{
    static StaticSemaphore_t memory[PC_MAX_TASKS];

    return xSemaphoreCreateCountingStatic(MOST_SIGNALS, 0, &memory[task]);
}

static SemaphoreHandle_t new_mutex(int lock)
{
    static StaticSemaphore_t memory[PC_MAX_LOCKS];

    return xSemaphoreCreateMutexStatic(&memory[lock]);
}

static TaskHandle_t new_task(int task, UBaseType_t priority)
{
    static StaticTask_t memory[PC_MAIN];
    static StackType_t stacks[PC_MAIN][STACK_DEPTH];

    return xTaskCreateStatic(task_main, "priocheck", STACK_DEPTH, &tasks[task], priority, stacks[task], &memory[task]);
}

#else

static SemaphoreHandle_t new_semaphore(int task)
{
    (void)task;
    return xSemaphoreCreateCounting(MOST_SIGNALS, 0);
}

static SemaphoreHandle_t new_mutex(int lock)
{
    (void)lock;
    return xSemaphoreCreateMutex();
}

static TaskHandle_t new_task(int task, UBaseType_t priority)
{
    TaskHandle_t handle = NULL;

    if (xTaskCreate(task_main, "priocheck", STACK_DEPTH, &tasks[task], priority, &handle) != pdPASS) {
        return NULL;
    }
    return handle;
}

#endif

static bool was_allocated(const void *handle)
{
    if (handle == NULL) {
        pc_fail("the kernel's heap is too small for the tasks and locks; raise configTOTAL_HEAP_SIZE");
    }
    return handle != NULL;
}

static void delete_task(int task)
{
    if (tasks[task] != NULL) {
        vTaskDelete(tasks[task]);
        vSemaphoreDelete(semaphores[task]);
        tasks[task] = NULL;
    }
}

void pc_port_describe(struct pc_kernel *kernel)
{
    kernel->name = "FreeRTOS " tskKERNEL_VERSION_NUMBER;
    kernel->least_urgent = (int)tskIDLE_PRIORITY + 1;
    kernel->most_urgent = (int)configMAX_PRIORITIES - 1;
    kernel->can_set_priority = true;
#ifndef PC_WITHOUT_TIMER
    kernel->ticks_per_second = (uint32_t)configTICK_RATE_HZ;
    kernel->has_timed_lock = true;
#endif

    /* Some configurations write this number with a cast, which the preprocessor cannot compare. */
    if (configMAX_PRIORITIES < 5) {
        pc_fail("configMAX_PRIORITIES must be at least 5; raise it in FreeRTOSConfig.h");
    }
}

void pc_port_start(int priority)
{
    semaphores[PC_MAIN] = new_semaphore(PC_MAIN);
    if (was_allocated(semaphores[PC_MAIN])) {
        first_priority = uxTaskPriorityGet(NULL);
        vTaskPrioritySet(NULL, (UBaseType_t)priority);
    }
}

void pc_port_stop(void)
{
    delete_task(PC_CLOCK);
    vSemaphoreDelete(semaphores[PC_MAIN]);
    vTaskPrioritySet(NULL, first_priority);
}

void pc_port_create_task(int task, int priority)
{
    semaphores[task] = new_semaphore(task);
    if (was_allocated(semaphores[task])) {
        tasks[task] = new_task(task, (UBaseType_t)priority);
        if (!was_allocated(tasks[task])) {
            vSemaphoreDelete(semaphores[task]);
        }
    }
}

void pc_port_set_priority(int task, int priority)
{
    vTaskPrioritySet(tasks[task], (UBaseType_t)priority);
}

void pc_port_wait(int task)
{
    pc_check(xSemaphoreTake(semaphores[task], portMAX_DELAY) != pdPASS, "xSemaphoreTake of a semaphore");
}

void pc_port_wait_for(int task, uint32_t ticks)
{
    (void)xSemaphoreTake(semaphores[task], (TickType_t)ticks);
}

void pc_port_signal(int task)
{
    pc_check(xSemaphoreGive(semaphores[task]) != pdPASS, "xSemaphoreGive of a semaphore");
}

void pc_port_create_lock(int lock, int ceiling)
{
    (void)ceiling;
    locks[lock] = new_mutex(lock);
    (void)was_allocated(locks[lock]);
}

void pc_port_lock(int task, int lock)
{
    (void)task;
    pc_check(xSemaphoreTake(locks[lock], portMAX_DELAY) != pdPASS, "xSemaphoreTake of a mutex");
}

bool pc_port_lock_for(int task, int lock, uint32_t ticks)
{
    (void)task;
    return xSemaphoreTake(locks[lock], (TickType_t)ticks) == pdPASS;
}

void pc_port_unlock(int task, int lock)
{
    (void)task;
    pc_check(xSemaphoreGive(locks[lock]) != pdPASS, "xSemaphoreGive of a mutex");
}

/* Deleting a task releases none of its mutexes, so no waiter is woken. */
void pc_port_clean_up(int clients, int lock_count)
{
    for (int task = 0; task < clients; task++) {
        delete_task(task);
    }
    for (int lock = 0; lock < lock_count; lock++) {
        vSemaphoreDelete(locks[lock]);
    }
}

uint32_t pc_port_now(void)
{
    return (uint32_t)xTaskGetTickCount();
}

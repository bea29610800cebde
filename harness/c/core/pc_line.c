/* What the harness has to say: lines, formatted without stdio, and the first failure, kept until it can be printed. */
#include "pc_core.h"

static char line[256];
static size_t length;

static const char *volatile failure;
static long failure_code;
static bool failure_is_lack;

void pc_put(const char *text)
{
    while (*text != '\0' && length < sizeof line - 2) {
        line[length++] = *text++;
    }
}

void pc_put_number(uint32_t number, uint32_t base, int least_digits)
{
    char digits[11];
    int first = (int)sizeof digits - 1;

    digits[first] = '\0';
    while (number > 0 || least_digits > 0) {
        digits[--first] = "0123456789abcdef"[number % base];
        number /= base;
        least_digits--;
    }
    pc_put(&digits[first]);
}

void pc_pad_to(size_t column)
{
    while (length < column) {
        line[length++] = ' ';
    }
}

void pc_end_line(void)
{
    line[length] = '\n';
    line[length + 1] = '\0';
    length = 0;
    priocheck_print(line);
}

void pc_print_frame(const char *word, const char *text)
{
    pc_put("priocheck: ");
    pc_put(word);
    pc_put(text);
    pc_end_line();
}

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

/* Prints the failure as a frame that starts with this word, unless it is a lack, and forgets it. */
void pc_print_failure(const char *word)
{
    pc_put("priocheck: ");
    pc_put(failure_is_lack ? "unsupported " : word);
    pc_put(failure);
    if (failure_code < 0) {
        pc_put(" failed with code -");
        pc_put_number(0u - (uint32_t)failure_code, 10, 1);
    } else if (failure_code > 0) {
        pc_put(" failed with code ");
        pc_put_number((uint32_t)failure_code, 10, 1);
    }
    pc_end_line();
    failure = NULL;
}

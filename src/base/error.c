#include "base/error.h"

#include "base/text.h"

#include <ctype.h>
#include <stdatomic.h>
#include <string.h>

enum { LONGEST_COMPARED = 63, MOST_LISTED = 24 };

static atomic_bool stop_requested;

void kerf_set_error(kerf_error *error, kerf_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    kerf_vformat(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void kerf_vappend_error(kerf_error *error, const char *format, va_list arguments)
{
    const size_t used = strlen(error->message);
    kerf_vformat(error->message + used, sizeof error->message - used, format, arguments);
}

void kerf_append_error(kerf_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    kerf_vappend_error(error, format, arguments);
    va_end(arguments);
}

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Counts insertions, deletions, changes and swaps of neighbours, ignoring case. */
static int edit_distance(const char *a, const char *b)
{
    const int m = (int)strnlen(a, LONGEST_COMPARED), n = (int)strnlen(b, LONGEST_COMPARED);
    unsigned char cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (int i = 0; i <= m; i++)
        for (int j = 0; j <= n; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = smaller(cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]),
                               smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (unsigned char)best;
        }
    return cost[m][n];
}

void kerf_suggest(kerf_error *error, const char *wrong, const char *const *names, int count)
{
    int nearest = -1, least = 1 + (int)strnlen(wrong, LONGEST_COMPARED) / 3;
    for (int i = 0; i < count; i++) {
        const int distance = edit_distance(wrong, names[i]);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    if (nearest >= 0)
        kerf_append_error(error, "; did you mean \"%s\"? The choices are", names[nearest]);
    else
        kerf_append_error(error, count > 0 ? "; the choices are" : "; there are none");
    for (int i = 0; i < smaller(count, MOST_LISTED); i++)
        kerf_append_error(error, "%s \"%s\"", i > 0 ? "," : "", names[i]);
    if (count > MOST_LISTED)
        kerf_append_error(error, " and %d more", count - MOST_LISTED);
}

void kerf_set_interrupted(bool interrupted)
{
    stop_requested = interrupted;
}

bool kerf_is_interrupted(void)
{
    return stop_requested;
}

bool kerf_may_continue(kerf_error *error)
{
    return !stop_requested || kerf_fail(error, KERF_INTERRUPTED, "interrupted");
}

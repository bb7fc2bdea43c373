#include "base/warnings.h"

#include "base/text.h"

#include <string.h>

void kerf_warn(kerf_warnings *list, kerf_pool *pool, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    kerf_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    for (int k = 0; k < list->count; k++)
        if (strcmp(list->texts[k], text) == 0)
            return;
    const char *kept = kerf_pool_string(pool, text);
    if (kept && KERF_RESERVE(pool, list->texts, list->count + 1))
        list->texts[list->count++] = kept;
}

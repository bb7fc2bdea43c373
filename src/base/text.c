#include "base/text.h"

#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static locale_t plain_locale;

static void make_plain_locale(void)
{
    plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* Returns the locale to go back to. */
static locale_t use_plain_locale(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_plain_locale);
    return uselocale(plain_locale);
}

int kerf_vformat(char *text, size_t size, const char *format, va_list arguments)
{
    locale_t previous = use_plain_locale();
    const int length = vsnprintf(text, size, format, arguments);
    uselocale(previous);
    return length;
}

int kerf_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = kerf_vformat(text, size, format, arguments);
    va_end(arguments);
    return length;
}

double kerf_parse_number(const char *text, char **end)
{
    locale_t previous = use_plain_locale();
    const double number = strtod(text, end);
    uselocale(previous);
    return number;
}

void kerf_list_name(char *text, size_t size, int place, int most, const char *name)
{
    const size_t used = strlen(text);
    if (place < most)
        kerf_format(text + used, size - used, "%s\"%.60s\"", place > 0 ? ", " : "", name);
    else if (place == most)
        kerf_format(text + used, size - used, " and more");
}

bool kerf_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

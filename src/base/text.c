#include "base/text.h"

#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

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

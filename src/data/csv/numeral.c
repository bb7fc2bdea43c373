#include "data/csv/numeral.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *in;
    char *out;
} spelling;

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool skip(spelling *at, const char *text)
{
    const bool found = *at->in == *text && strncmp(at->in, text, strlen(text)) == 0;
    at->in += found ? strlen(text) : 0;
    return found;
}

static void copy_sign(spelling *at)
{
    if (skip(at, "-") || skip(at, "\u2212"))
        *at->out++ = '-';
    else
        skip(at, "+");
}

static int copy_digits(spelling *at)
{
    int count = 0;
    for (; is_digit(*at->in); count++)
        *at->out++ = *at->in++;
    return count;
}

/* The digits before the decimal mark; returns -1 if their groups are not of three. */
static int copy_whole_part(spelling *at, char decimal)
{
    const char *marks[] = {decimal == '.' ? "," : ".", " ", "\u00A0", "\u202F", "'", "\u2019"};
    const bool leads = *at->in != '0';
    int count = copy_digits(at);
    if (!leads || count < 1 || count > 3 || !*at->in || *at->in == decimal)
        return count;
    for (size_t k = 0; count <= 3 && k < sizeof marks / sizeof *marks; k++)
        for (; skip(at, marks[k]); count += 3)
            if (copy_digits(at) != 3)
                return -1;
    return count;
}

/* Fortran writes D for E. */
static bool copy_exponent(spelling *at)
{
    if (!*at->in || !strchr("eEdD", *at->in))
        return true;
    const bool fortran = *at->in == 'd' || *at->in == 'D';
    at->in++;
    if (fortran && *at->in != '+' && *at->in != '-')
        return false;
    *at->out++ = 'e';
    copy_sign(at);
    return copy_digits(at) > 0;
}

bool kerf_numeral_plain(const char *text, char decimal, char plain[LONGEST_NUMERAL])
{
    spelling at = {text, plain};
    if (strnlen(text, LONGEST_NUMERAL) == LONGEST_NUMERAL)
        return false;
    copy_sign(&at);
    if (!is_digit(*at.in) && (!strcasecmp(at.in, "nan") || !strcasecmp(at.in, "inf"))) {
        memcpy(at.out, at.in, sizeof "nan");
        return true;
    }
    int digits = copy_whole_part(&at, decimal);
    if (digits >= 0 && *at.in == decimal) {
        at.in++;
        *at.out++ = '.';
        const int decimals = copy_digits(&at);
        digits = decimals > 0 || decimal == '.' ? digits + decimals : 0;
    }
    const bool ok = digits > 0 && copy_exponent(&at) && !*at.in;
    *at.out = '\0';
    return ok;
}

/* Clinger's fast path: up to 15 digits and a power of ten are both exact, so their quotient is
 * rounded correctly. */
double kerf_numeral_number(const char *plain)
{
    double digits = 0, scale = 1;
    bool decimals = false;
    const char *first = plain + (*plain == '-');
    for (const char *at = first; *at; at++) {
        if (at - first >= 15 || !(is_digit(*at) || *at == '.'))
            return kerf_parse_number(plain, NULL);
        scale *= decimals ? 10 : 1;
        decimals |= *at == '.';
        digits = *at == '.' ? digits : 10 * digits + (*at - '0');
    }
    return (*plain == '-' ? -digits : digits) / scale;
}

bool kerf_numeral_value(const char *text, char decimal, double *value)
{
    char plain[LONGEST_NUMERAL];
    if (!kerf_numeral_plain(text, decimal, plain))
        return false;
    *value = kerf_numeral_number(plain);
    return true;
}

bool kerf_is_numeral(const char *text)
{
    char plain[LONGEST_NUMERAL];
    return kerf_numeral_plain(text, '.', plain) || kerf_numeral_plain(text, ',', plain);
}

#include "base/encoding.h"

#include <iconv.h>
#include <stdint.h>

/* No byte takes more than three in UTF-8. */
bool kerf_convert_to_utf8(input_bytes *file, const char *encoding, kerf_pool *pool,
                          kerf_error *error)
{
    size_t in_left = file->size, out_left = 3 * file->size;
    char *in = file->at, *start = KERF_ARRAY(pool, char, out_left + 1), *out = start;
    if (!start)
        return kerf_out_of_memory(error);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return kerf_fail(error, KERF_BAD_INPUT, "there is no encoding \"%.60s\"", encoding);
    const bool ok = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1;
    iconv_close(converter);
    if (!ok)
        return kerf_fail(error, KERF_BAD_FILE,
                         "byte %td is not text in %.60s; if the file is whole, name its encoding, "
                         "as in encoding = \"CP1251\"",
                         in - file->at + 1, encoding);
    *file = (input_bytes){start, (size_t)(out - start)};
    return true;
}

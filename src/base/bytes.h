/* Little-endian numbers, as Kerf's files hold them on any machine. */
#ifndef KERF_BASE_BYTES_H
#define KERF_BASE_BYTES_H

#include <stddef.h>
#include <stdint.h>

static inline void kerf_encode(uint64_t bits, size_t width, unsigned char *bytes)
{
    for (size_t k = 0; k < width; k++)
        bytes[k] = (unsigned char)(bits >> 8 * k);
}

static inline uint64_t kerf_decode(const unsigned char *bytes, size_t width)
{
    uint64_t bits = 0;
    for (size_t k = 0; k < width; k++)
        bits |= (uint64_t)bytes[k] << 8 * k;
    return bits;
}

#endif

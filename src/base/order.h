/* Sorting. */
#ifndef KERF_BASE_ORDER_H
#define KERF_BASE_ORDER_H

static inline int kerf_ascending(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Sorts numbers and drops those that repeat. Returns how many are left. */
int kerf_sort_distinct(int *numbers, int count);

#endif

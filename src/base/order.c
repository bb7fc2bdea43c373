#include "base/order.h"

#include <stdlib.h>

static int compare_integers(const void *first, const void *second)
{
    const int a = *(const int *)first, b = *(const int *)second;
    return (a > b) - (a < b);
}

int kerf_sort_distinct(int *numbers, int count)
{
    int ascending = 1, distinct = 1;
    while (ascending < count && numbers[ascending - 1] < numbers[ascending])
        ascending++;
    if (ascending >= count)
        return count;
    qsort(numbers, (size_t)count, sizeof *numbers, compare_integers);
    for (int k = 1; k < count; k++)
        if (numbers[k] != numbers[distinct - 1])
            numbers[distinct++] = numbers[k];
    return distinct;
}

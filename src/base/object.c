#include "base/object.h"

#include <stdlib.h>

void *kerf_object_new(size_t size, void (*finish)(void *object), kerf_error *error)
{
    kerf_object *head = calloc(1, size);
    if (head)
        *head = (kerf_object){.self = head, .references = 1, .finish = finish, .pool.bytes = size};
    else
        kerf_out_of_memory(error);
    return head;
}

void *kerf_object_or_null(void *object, bool ok)
{
    if (ok)
        return object;
    kerf_release(object);
    return NULL;
}

void *kerf_retain(const void *object)
{
    kerf_object *head = object ? ((const kerf_object *)object)->self : NULL;
    if (head)
        head->references++;
    return head;
}

void kerf_release(const void *object)
{
    kerf_object *head = object ? ((const kerf_object *)object)->self : NULL;
    if (!head || --head->references > 0)
        return;
    if (head->finish)
        head->finish(head);
    kerf_pool_free(&head->pool);
    free(head);
}

size_t kerf_bytes(const void *object)
{
    return ((const kerf_object *)object)->pool.bytes;
}

const char *kerf_warning(const void *object, int index)
{
    const kerf_warnings *list = &((const kerf_object *)object)->warnings;
    return index >= 0 && index < list->count ? list->texts[index] : NULL;
}

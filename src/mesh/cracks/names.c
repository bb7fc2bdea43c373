/* What a side's name says of its purpose. */
#include "mesh/cracks/cracks.h"

#include <string.h>
#include <strings.h>

bool kerf_name_holds(const char *name, const char *const *words)
{
    for (; *words; words++)
        for (const char *rest = name; *rest; rest++)
            if (strncasecmp(rest, *words, strlen(*words)) == 0)
                return true;
    return false;
}

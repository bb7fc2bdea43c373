/* The table of laws. A law's place in it is its kerf_law_kind, so new laws go at the end. */
#include "material/law.h"

#include <string.h>

/* Each line stands for a `const law kerf_NAME_law` in laws/. */
/* clang-format off */
#define LAWS(LAW)            \
    LAW(hooke)               \
    LAW(density)             \
    LAW(published)           \
    LAW(pressure)            \
    LAW(implicit)            \
    LAW(implicit_compliance) \
    LAW(user)                \
    LAW(limiting)            \
    LAW(orthotropic)         \
    LAW(ramberg_osgood)      \
    /* the end of the table */
/* clang-format on */

#define DECLARE(name) extern const law kerf_##name##_law;
#define LIST(name) &kerf_##name##_law,

LAWS(DECLARE)
static const law *const laws[] = {LAWS(LIST)};

extern const law kerf_conduction_law;

enum { LAW_COUNT = sizeof laws / sizeof(law *) };

int kerf_law_count(void)
{
    return LAW_COUNT;
}

const law *kerf_law_of(kerf_law_kind kind)
{
    if (kind == KERF_CONDUCTION)
        return &kerf_conduction_law;
    return (unsigned)kind < LAW_COUNT ? laws[kind] : NULL;
}

const char *kerf_law_name(kerf_law_kind kind)
{
    return kerf_law_of(kind)->name;
}

const char *kerf_law_form(kerf_law_kind kind)
{
    return kerf_law_of(kind)->form;
}

static const char *parameter_names[LAW_COUNT][KERF_MAX_PARAMETERS + 1];

__attribute__((constructor)) static void list_parameter_names(void)
{
    for (int kind = 0; kind < LAW_COUNT; kind++)
        for (int k = 0; k < KERF_MAX_PARAMETERS; k++)
            parameter_names[kind][k] = laws[kind]->parameters[k].name;
}

const char *const *kerf_law_parameters(kerf_law_kind kind)
{
    static const char *const conduction[] = {"conductivity", NULL};
    return kind == KERF_CONDUCTION ? conduction : parameter_names[kind];
}

int kerf_law_parameter_place(kerf_law_kind kind, const char *name)
{
    const char *const *names = kerf_law_parameters(kind);
    for (int k = 0; names[k]; k++)
        if (strcmp(names[k], name) == 0)
            return k;
    return -1;
}

static bool takes_all(kerf_law_kind kind, const char *const *parameters)
{
    while (parameters && *parameters && kerf_law_parameter_place(kind, *parameters) >= 0)
        parameters++;
    return !parameters || !*parameters;
}

bool kerf_law_find(const char *name, const char *form, const char *const *parameters,
                   kerf_law_kind *kind, kerf_error *error)
{
    kerf_set_error(error, KERF_BAD_INPUT, "there is no law called \"%.60s\"", name);
    int named = 0;
    for (*kind = 0; (int)*kind < LAW_COUNT; ++*kind) {
        const law *candidate = laws[*kind];
        if (strcmp(candidate->name, name) != 0 ||
            (form && (!candidate->form || strcmp(candidate->form, form) != 0)))
            continue;
        if (takes_all(*kind, parameters))
            return true;
        if (named++ == 0)
            kerf_set_error(error, KERF_BAD_INPUT, "give either");
        for (int k = 0; candidate->parameters[k].name && !candidate->parameters[k].optional; k++)
            kerf_append_error(error, "%s%s",
                              k           ? " and "
                              : named > 1 ? ", or "
                                          : " ",
                              candidate->parameters[k].name);
    }
    return false;
}

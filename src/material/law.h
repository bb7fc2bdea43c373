/* The law interface: all that the solver knows of a constitutive law. kinematics.h says how strains
 * and stresses are kept. */
#ifndef KERF_MATERIAL_LAW_H
#define KERF_MATERIAL_LAW_H

#include "base/object.h"
#include "kerf/material.h"
#include "kinematics/kinematics.h"

/* Holds any law's constants: a struct of its own, of doubles only, which are interpolated between
 * nearby positions. */
enum { LAW_MAX_CONSTANTS = 16 };
typedef struct {
    double at[LAW_MAX_CONSTANTS];
} law_constants;

/* A material at one position. */
typedef struct {
    const kerf_material *material;
    const void *constants;
    kerf_vec2 position;
} law_site;

/* Where the margin is not positive, nothing else need be set. */
typedef struct {
    double stress[STRAINS];
    double tangent[STRAINS][STRAINS]; /* d stress[row]/d strain[column] */
    double margin;                    /* 1 at rest, and positive wherever the law holds */
    double stress_zz;                 /* kerf_law_respond sets this */
} law_response;

/* A Gauss point during Newton's method. The law is linearised at `point`, which is always
 * admissible and follows `strain` as far as it safely can. */
typedef struct {
    double strain[STRAINS], point[STRAINS];
    law_response response; /* at the linearisation point */
    double dual;           /* for the law's `advance` */
    double energy;         /* set once the solve has ended */
    bool carried;          /* it started from another solution, not from rest */
} law_state;

typedef enum {
    ANY_NUMBER,
    POSITIVE_NUMBER,
    NOT_NEGATIVE,
    MODULUS, /* positive, and with a square that can be represented */
    POISSON_RATIO,
} parameter_range;

/* Where a parameter counts. Elsewhere it may be left out, and `prepare` is given zero for it. */
typedef enum {
    EVERY_PLANE,
    IN_PLANE_ONLY,  /* all but anti-plane shear */
    WITH_NORMAL_ZZ, /* those of them that have an szz */
    ANTIPLANE_ONLY, /* a law with such parameters is anisotropic there, and gets grad uz */
} parameter_use;

typedef struct {
    const char *name;
    parameter_range range;
    double typical; /* beside a modulus of 1 and strains of 0.002, for the tests of every law */
    bool optional;  /* zero unless it is given */
    parameter_use use;
} law_parameter;

bool kerf_parameter_counts(const law_parameter *parameter, const kinematics *plane);

enum {
    LAW_LINEAR = 1,
    LAW_POTENTIAL = 2, /* the stress is the derivative of `energy` */
    LAW_ISOTROPIC = 4,
    LAW_ENDS = 8,        /* it stiffens or softens without bound at a finite stress */
    LAW_CALLS_BACK = 16, /* it runs the user's functions, which are not taken on trust */
    LAW_ANY_STRESS = 32, /* it has a limit of strain, and gives every stress before that */
};

typedef struct {
    const char *name; /* in Lua and in checkpoints */
    const char *form; /* tells laws of one name apart, if their parameters do not; or NULL */
    law_parameter parameters[KERF_MAX_PARAMETERS + 1];
    unsigned traits;
    const char *limit; /* what a strain that is not admissible has passed; or NULL */

    /* Works out the constants from the parameters' values, which are within their ranges. */
    size_t constants_size;
    bool (*prepare)(const double *values, int dimension, void *constants, kerf_error *error);

    /* With a dimension of 2, szz is zero, ezz is left out of the strain, and the fourth entries
     * are ignored. The tangent may be left unset unless it is asked for. */
    bool (*respond)(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error);
    bool (*energy)(const law_site *site, const double strain[STRAINS], double *energy,
                   kerf_error *error);

    /* Optional: further traits, given which parameters are zero everywhere. */
    unsigned (*special_traits)(const bool *vanishes);

    /* Optional: replaces the line search, as kerf_law_advance describes. */
    void (*advance)(const law_site *site, const double stress[STRAINS], bool fresh,
                    law_state *state);
} law;

struct kerf_material {
    kerf_object object;
    kerf_law_kind kind;
    kerf_plane plane;
    const law *law;
    const kinematics *kinematics;
    kerf_field parameters[KERF_MAX_PARAMETERS];
    law_constants constants; /* unless it is graded */
    kerf_custom_law custom;
    kerf_field expansion;
    bool expands; /* that was given */
    bool graded, linear, has_potential, isotropic, ends, calls_back;
};

/* The law of a kind in the table; NULL past its end. */
const law *kerf_law_of(kerf_law_kind kind);

/* A material of a law and of kinematics that stand in no table. */
kerf_material *kerf_material_of_law(const law *rule, const kinematics *plane,
                                    const kerf_field *parameters, kerf_error *error);

/* Evaluates and checks the parameters at a position. Constants past the law's own are zero. */
bool kerf_material_constants(const kerf_material *material, kerf_vec2 position,
                             law_constants *constants, kerf_error *error);

/* Takes over a new material or NULL, and returns it with the expansion of `model`. */
kerf_material *kerf_material_expanding_as(kerf_material *made, const kerf_material *model,
                                          kerf_error *error);

/* The response at zero strain, which must be stable. */
bool kerf_material_at_rest(const kerf_material *material, kerf_vec2 position,
                           law_response *response, kerf_error *error);

static inline const char *kerf_law_limit(const law *rule)
{
    return rule->limit ? rule->limit : "the range of numbers";
}

static inline int law_dimension(const law_site *site)
{
    return site->material->kinematics->dimension;
}

/* Sets szz apart and, where the field cannot change ezz, clears the fourth entries. */
static inline void kerf_law_restrict(const law_site *site, law_response *response)
{
    response->stress_zz = law_dimension(site) == 3 ? response->stress[0] + response->stress[3] : 0;
    if (site->material->kinematics->strains == STRAINS)
        return;
    response->stress[3] = 0;
    for (int k = 0; k < STRAINS; k++)
        response->tangent[k][3] = response->tangent[3][k] = 0;
}

/* The law's response, restricted to the plane. */
static inline bool kerf_law_respond(const law_site *site, const double strain[STRAINS],
                                    bool with_tangent, law_response *response, kerf_error *error)
{
    if (!site->material->law->respond(site, strain, with_tangent, response, error))
        return false;
    if (response->margin > 0)
        kerf_law_restrict(site, response);
    return true;
}

/* The tangent of a linear law, which cannot fail. */
static inline void kerf_linear_response(const law_site *site, law_response *response)
{
    kerf_law_respond(site, (const double[STRAINS]){0}, true, response, NULL);
}

/* Linearises a state's law at zero strain. */
bool kerf_law_rest(const law_site *site, law_state *state, kerf_error *error);

/* The stress of the linearised law at the state's strain. */
static inline void kerf_law_linearised(const law_state *state, double stress[STRAINS])
{
    double lag[STRAINS];
    for (int k = 0; k < STRAINS; k++)
        lag[k] = state->strain[k] - state->point[k];
    for (int k = 0; k < STRAINS; k++)
        stress[k] = state->response.stress[k] + strain_dot(state->response.tangent[k], lag);
}

/* Whether the linearisation point has reached the strain, which is then admissible. */
static inline bool kerf_law_settled(const law_state *state)
{
    return state->point[0] == state->strain[0] && state->point[1] == state->strain[1] &&
           state->point[2] == state->strain[2] && state->point[3] == state->strain[3];
}

/* stress . (strain - strain_0), where strain_0 is the strain at which the law is free of stress. */
bool kerf_elastic_work(const law_site *site, const law_state *state, double *work,
                       kerf_error *error);

/* Moves the linearisation point towards the state's strain, at which `stress` is expected: by the
 * last linearisation or, if the state is `fresh` from rest, by an earlier solution. */
bool kerf_law_advance(const law_site *site, const double stress[STRAINS], bool fresh,
                      law_state *state, kerf_error *error);

#endif

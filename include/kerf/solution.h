/* A solution: the displacement that solves a problem on a space, and what follows from it. */
#ifndef KERF_SOLUTION_H
#define KERF_SOLUTION_H

#include "kerf/problem.h"
#include "kerf/space.h"

typedef struct kerf_solution kerf_solution;

typedef struct {
    kerf_vec2 position;
    kerf_vec2 displacement;
    double gradient[2][2]; /* du_i/dx_j; that of a field of one component is the first row */
    kerf_tensor strain, stress;
    double stress_zz;
    double energy; /* W; NaN if the law has no potential */
    double mises;
    double density;  /* relative to that at rest: 1 - tr(strain) */
    double rotation; /* anticlockwise, in radians */
    /* In anti-plane shear, where the fields in the plane are zero: uz, (exz, eyz), (sxz, syz). */
    double displacement_z;
    kerf_vec2 strain_z, stress_z;
    double principal[2]; /* s1 >= s2, the principal stresses in the plane */
    double temperature;
    kerf_vec2 heat_flux; /* in heat flow, where the fields of a solid are zero */
    double damage;
} kerf_point;

/* A point's fields one by one, under their names in Lua: ux, uy, exx and so on. Those of
 * elasticity in the plane come first; the name of a field past the last is NULL. */
enum { KERF_FIELD_COUNT = 13, KERF_MAX_FIELDS = 32 };
const char *kerf_field_name(int field);
double kerf_point_field(const kerf_point *point, int field);

/* Where the time and memory of one solve went. */
typedef struct {
    int steps;
    double newton_error; /* a bound on the relative error that the iteration left; 0 if linear */
    int skeleton_dofs;   /* left for MUMPS after condensation */
    double factor_entries;
    double setup_seconds, assembly_seconds, update_seconds, estimate_seconds; /* Kerf's own */
    double ordering_seconds;                                                  /* METIS */
    double analysis_seconds, factor_seconds, solve_seconds;                   /* MUMPS */
    double kerf_bytes, mumps_bytes;
} kerf_stats;

/* A point force, or a pin that carries one. Its energy is infinite, so the error estimate fades
 * out within `radius` of it. */
typedef struct {
    kerf_vec2 position, force;
    double radius;
    bool redundant; /* statics does not fix the force, which then depends on the mesh */
} kerf_point_load;

const kerf_problem *kerf_solution_problem(const kerf_solution *solution);
const kerf_space *kerf_solution_space(const kerf_solution *solution);

/* Lists the fields that a solution has, and returns their number. */
int kerf_solution_fields(const kerf_solution *solution, int fields[KERF_MAX_FIELDS]);

/* The stored energy; NaN if a law has no potential. */
double kerf_solution_energy(const kerf_solution *solution);

/* The number of free unknowns before condensation. */
int kerf_solution_dofs(const kerf_solution *solution);

/* The least margin at a Gauss point: always positive, and 1 for a linear law. */
double kerf_solution_margin(const kerf_solution *solution);

kerf_stats kerf_solution_stats(const kerf_solution *solution);

int kerf_solution_point_load_count(const kerf_solution *solution);
kerf_point_load kerf_solution_point_load(const kerf_solution *solution, int index);

/* The estimated error in the energy norm, relative to the solution's norm. If `cell_errors` is not
 * NULL it is pointed at the cells' shares, which add in squares and live as long as
 * the solution. */
bool kerf_solution_error(const kerf_solution *solution, double *total, const double **cell_errors,
                         kerf_error *error);

/* The force that supports put on the body along a named side, or at a named point. */
bool kerf_solution_reaction(const kerf_solution *solution, const char *name, kerf_vec2 *force,
                            kerf_error *error);

/* The force that the pin at a position puts on the body. */
bool kerf_solution_reaction_at(const kerf_solution *solution, kerf_vec2 position, kerf_vec2 *force,
                               kerf_error *error);

/* A rigid grip. Its rotation and its moment are anticlockwise about `center`. */
typedef struct {
    kerf_vec2 center, displacement;
    double rotation;
    kerf_vec2 force; /* that it puts on the body */
    double moment;
} kerf_grip_state;

bool kerf_solution_grip(const kerf_solution *solution, const char *name, kerf_grip_state *grip,
                        kerf_error *error);

/* The fields at a position. On a crack or an interface, `from` points to the side to take;
 * on a crack it may be zero only where the faces meet. */
bool kerf_solution_at(const kerf_solution *solution, kerf_vec2 position, kerf_vec2 from,
                      kerf_point *point, kerf_error *error);

/* The fields on a grid in a cell's unit square: points[j * s_count + i] is at (s[i], t[j]). */
bool kerf_solution_sample(const kerf_solution *solution, int cell, const double *s, int s_count,
                          const double *t, int t_count, kerf_point *points, kerf_error *error);

typedef bool kerf_integrand(void *context, const kerf_point *point, double *value,
                            kerf_error *error);

bool kerf_solution_integrate(const kerf_solution *solution, kerf_integrand *integrand,
                             void *context, double *integral, kerf_error *error);

#endif

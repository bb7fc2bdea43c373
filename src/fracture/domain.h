/* The disc about a tip over which J and the interaction integrals are taken.
 *
 * All vectors here are in the tip's frame. With a weight q that falls from 1 at the tip to 0 at the
 * radius, and a flux P that is Eshelby's for J, each integral is
 *
 *     - integral of (P . grad q + q div P) over the area + integral of q P . n over the faces. */
#ifndef KERF_FRACTURE_DOMAIN_H
#define KERF_FRACTURE_DOMAIN_H

#include "base/vec2.h"
#include "fracture/fracture.h"
#include "material/tangent.h"

/* The weight is 1 up to this fraction of the radius. */
#define WEIGHT_PLATEAU 0.25

/* The interface that runs on ahead of a tip. */
typedef struct {
    const kerf_material *right; /* NULL if there is no such interface */
    double miss;                /* the angle between it and the crack */
    bool bends;                 /* whether it turns too far from that line, */
    kerf_vec2 bend;             /* and where */
} tip_bond;

/* Also marks the interface's edges in the scratch. */
tip_bond kerf_follow_bond(const crack_survey *survey, const crack_tip *tip);
bool kerf_are_alike(const kerf_material *a, const kerf_material *b);
bool kerf_is_interface(const kerf_problem *problem, int edge);

/* The same tip, placed on the face that is on the right of its heading. */
crack_tip kerf_tip_from_right(const crack_survey *survey, const crack_tip *tip);

/* How far from a tip a domain may reach. */
typedef struct {
    double most;
    double smooth; /* within this there is not even a slight kink, or the end of a face's load */
    const char *obstacle; /* what stands at `most`, */
    kerf_vec2 where;      /* and where */
    tip_bond bond;
} tip_clearance;

bool kerf_find_clearance(crack_survey *survey, const crack_tip *tip, tip_clearance *clear,
                         kerf_error *error);

/* Finds how near to a tip, up to `*reach`, a function that gives a material's parameters jumps. */
bool kerf_find_jump(const kerf_material *material, const crack_tip *tip, double *reach,
                    kerf_vec2 *where, kerf_error *error);

/* A coarse cell as the tip sees it. */
typedef struct {
    bool near, holds_tip;
    double angle;   /* of its middle, counted round the tip without crossing the crack */
    mesh_place tip; /* if it holds the tip: where */
} root_view;

typedef struct tip_domain {
    const crack_survey *survey;
    const crack_tip *tip;
    const kerf_material *material;
    const struct tip_fields *fields; /* NULL if the tip has no K */
    double bulk, shear;              /* in the plane, at the tip and at rest */
    double smooth;                   /* as in tip_clearance */
    /* For the fields: an anisotropic material's compliances and roots, an interface's index of
     * oscillation, and r du/dx of the force's field on the faces. */
    double compliance[3][3];
    double _Complex mu[2];
    double epsilon;
    kerf_vec2 force_on_face;
    kerf_vec2
        free_du[2]; /* the gradient that gives no stress at the tip; points have it taken off */
    /* On an interface the material is that on the left, and this is the domain from the right. */
    const struct tip_domain *other;
    int left_count; /* of the cells, which come first */
    root_view *roots;
    int *cells, cell_count; /* the space's cells in the coarse cells that are near */
    double core_size;       /* how far the cells at the tip reach */
    double tip_cell_size;   /* the same, but a collapsed cell counts only to its innermost points */
    /* The weight: a field of the space, which makes J the exact derivative of the discrete energy,
     * or else, where the cells are too large for that, a smooth function of the distance. */
    double radius;
    bool nodal, second;
    kerf_vec2 *weights; /* in x, for each mode */
    bool has_eigenstrain;
} tip_domain;

/* Opens a domain that may be given any radius up to `reach`. It lasts until the next is opened. */
bool kerf_open_domain(crack_survey *survey, const crack_tip *tip, const tip_clearance *clear,
                      double reach, tip_domain *domain, kerf_error *error);

/* The last step of that. `right` is the other material of an interface, or NULL. */
bool kerf_find_tip_materials(tip_domain *domain, const kerf_material *right, kerf_error *error);
int kerf_put_left_cells_first(const tip_domain *domain);

/* The part of a domain that has one material. */
tip_domain kerf_domain_side(const tip_domain *domain, int side);

static inline int side_count(const tip_domain *domain)
{
    return domain->other ? 2 : 1;
}

/* The second weight differs from the nodal one also where collapsed cells carry all of it. */
typedef enum { SMOOTH_WEIGHT, NODAL_WEIGHT, SECOND_WEIGHT } weight_kind;

void kerf_set_radius(tip_domain *domain, double radius, weight_kind wanted);

/* The reach of the cells that are collapsed onto the tip, if they are clear of obstacles; or 0. */
double kerf_least_radius(const tip_domain *domain);

/* A rectangle in a cell's unit square; a side's is flat. */
typedef struct {
    int cell;
    double s[2], t[2];
} cell_piece;

typedef struct {
    double nearest, farthest, size;
} piece_extent;

piece_extent kerf_piece_extent(const tip_domain *domain, const cell_piece *piece);

static inline piece_extent cell_extent(const tip_domain *domain, int cell)
{
    return kerf_piece_extent(domain, &(cell_piece){cell, {0, 1}, {0, 1}});
}

/* Where a piece's corners lie from the tip, anticlockwise. */
void kerf_corner_offsets(const tip_domain *domain, const cell_piece *piece, kerf_vec2 corners[4]);

/* Into quarters, or into halves if it is narrow, as in a collapsed cell. Returns their number. */
int kerf_divide_piece(const tip_domain *domain, const cell_piece *piece, cell_piece parts[4]);

/* Whether a cell is collapsed onto the tip. */
bool kerf_closes_on_tip(const tip_domain *domain, int cell);

/* The fields at a quadrature point. */
typedef struct {
    const kerf_point *fields; /* these alone are not in the tip's frame */
    kerf_vec2 offset;
    double angle;
    kerf_vec2 du[2];    /* du/dx and du/dy */
    kerf_tensor stress; /* in anti-plane shear, xx is sxz and xy is syz */
    double q;           /* on a ring, this and its gradient are multiplied by x/R */
    kerf_vec2 grad_q;
    mesh_jacobian jacobian;
    double eigenstrain[STRAINS]; /* not in the tip's frame */
    double eigenstrain_work;     /* the stress times its derivative along x */
} domain_point;

/* A grid of quadrature points in one cell. */
typedef struct {
    grid_part grid;
    kerf_point fields[MAX_GRID * MAX_GRID];
    mesh_jacobian jacobians[MAX_GRID * MAX_GRID];
    domain_point points[MAX_GRID * MAX_GRID];
} domain_grid;

/* Memory that the tips of a survey use in turn. Each clears only what the one before has set. */
typedef struct tip_scratch {
    domain_grid samples;
    int *walked, walk_count; /* by span: the last search for a clearance that walked along it */
    int *bonded;             /* by edge: the same, along a tip's own interface */
    tip_domain right;
    crack_tip right_tip;
    int *near;                   /* for kerf_mesh_cells_near */
    root_view *roots;            /* by coarse cell */
    int *flooded, flooded_count; /* the coarse cells that are near */
    int *cells, cell_count;      /* the space's cells in those */
    kerf_vec2 *weights;
} tip_scratch;

/* Makes `survey->scratch`, which the clearance and the domain need, unless it is there. */
bool kerf_prepare_scratch(crack_survey *survey, kerf_error *error);
void kerf_clear_scratch(const crack_survey *survey);

/* Sets the scratch's `cells` from its `flooded`, and returns their number. */
int kerf_list_flooded_cells(const crack_survey *survey);

/* A nodal weight at a cell's corners, through s first. */
void kerf_corner_weights(const tip_domain *domain, int cell, double corners[4]);

/* Sets the weight at (s, t) of a cell with those corner weights. The point must have its place. */
void kerf_set_weight(const tip_domain *domain, int cell, const double q[4], double s, double t,
                     domain_point *at);

/* Fills in samples->points for samples->grid. */
bool kerf_sample_domain(const tip_domain *domain, domain_grid *samples, kerf_error *error);

/* For a thermal strain, eigenstrain or residual stress: adds that at the tip to `free_du`, and
 * completes the points of a grid. */
bool kerf_free_eigenstrain(tip_domain *side, const law_response *rest, kerf_error *error);
bool kerf_sample_eigenstrains(const tip_domain *domain, domain_grid *samples, kerf_error *error);

/* As kerf_find_jump, for the functions that give those. */
bool kerf_find_eigenstrain_jump(const kerf_problem *problem, const crack_tip *tip, double *reach,
                                kerf_vec2 *where, kerf_error *error);

/* The exact fields about a straight crack against which the solution is integrated: those of a
 * unit K_I, of a unit K_II, and of a unit force along x at the tip, which draws out T. */
typedef enum { MODE_I, MODE_II, TIP_FORCE, AUXILIARY_COUNT } auxiliary_kind;

typedef struct {
    kerf_vec2 du[2];
    kerf_tensor stress;
} auxiliary_field;

/* The loads on the boundary where it meets the tip. */
typedef struct {
    double outwards[2];           /* along each of the two spans, away from the tip */
    double normal, shear;         /* the mean syy and sxy on the faces */
    const struct face_core *core; /* the tractions between the faces there */
} tip_loads;

/* The tip fields of a kind of material, and what follows from the integrals against them. */
typedef struct tip_fields {
    int count; /* the first so many kinds */

    /* The field at a point or, for `order` 1, its derivative along x. */
    auxiliary_field (*auxiliary)(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at);

    /* Sets K and T from the interaction integrals; gives the J of that K; sets J2 and the kink. */
    void (*read_factors)(const tip_domain *domain, const double *interactions,
                         const tip_loads *loads, kerf_fracture *values);
    double (*release_rate)(const tip_domain *domain, const kerf_fracture *values);
    void (*find_kink)(const tip_domain *domain, kerf_fracture *values);

    /* Optional: works out what else the fields need from the tangent at rest. */
    bool (*prepare)(tip_domain *domain, const law_response *rest, kerf_error *error);
} tip_fields;

/* `other` is the second material of an interface, or NULL. */
const tip_fields *kerf_tip_fields_of(const kerf_material *material, const kerf_material *other);

/* The tangent for a strain in the plane alone. */
static inline tangent_matrix kerf_in_plane_tangent(const law_response *response)
{
    tangent_matrix c = kerf_tangent_copy(response->tangent);
    for (int k = 0; k < STRAINS; k++)
        c.at[k][3] = c.at[3][k] = 0;
    return c;
}

/* du/dx or du/dy, with its free part. */
static inline kerf_vec2 whole_derivative(const tip_domain *domain, const domain_point *at, int axis)
{
    return vec2_add(at->du[axis], domain->free_du[axis]);
}

static inline auxiliary_kind auxiliary_count(const tip_domain *domain)
{
    return domain->fields ? (auxiliary_kind)domain->fields->count : 0;
}

static inline double stress_work(kerf_tensor stress, const kerf_vec2 du[2])
{
    return stress.xx * du[0].x + stress.yy * du[1].y + stress.xy * (du[0].y + du[1].x);
}

/* The flux of an interaction integral along `normal`, less the work of the solution's traction. */
static inline double kerf_auxiliary_flux(const auxiliary_field *field, const domain_point *at,
                                         kerf_vec2 normal)
{
    return stress_work(field->stress, at->du) * normal.x -
           vec2_dot(vec2_apply(field->stress, normal), at->du[0]);
}

typedef struct {
    double J, J2; /* J2 lacks all terms that vanish with the radius */
    double interaction[AUXILIARY_COUNT];
} tip_integrals;

bool kerf_find_tip_loads(const tip_domain *domain, tip_loads *loads, kerf_error *error);

/* Both add to `sums`. */
bool kerf_integrate_area(const tip_domain *domain, domain_grid *samples, tip_integrals *sums,
                         kerf_error *error);
bool kerf_integrate_faces(const tip_domain *domain, const tip_loads *loads, domain_grid *samples,
                          tip_integrals *sums, kerf_error *error);

/* The flux through a piece of an interface, out of one side. */
void kerf_add_bond_terms(const tip_domain *side, const domain_point *at, kerf_vec2 normal,
                         double length, tip_integrals *sums);

static inline bool is_ring(const tip_domain *domain)
{
    return kerf_revolves(domain->material->kinematics);
}

/* What a ring adds to the integrands over the area, apart from the factor q. */
double kerf_ring_release(const tip_domain *domain, const domain_point *at);
double kerf_ring_interaction(const tip_domain *domain, const domain_point *at,
                             const auxiliary_field *field);

/* Adds to `free_du` the strain in the plane that offsets the hoop strain at the tip. */
bool kerf_free_hoop_strain(tip_domain *domain, const law_response *rest, kerf_error *error);

/* Young's modulus in plane stress, and E/(1 - nu^2) in plane strain. */
static inline double tip_modulus(const tip_domain *domain)
{
    return 4 / (1 / domain->bulk + 1 / domain->shear);
}

static inline kerf_vec2 in_tip_frame(const crack_tip *tip, kerf_vec2 vector)
{
    return (kerf_vec2){vec2_dot(tip->ahead, vector), vec2_cross(tip->ahead, vector)};
}

/* The same for a displacement or a force, unless that has one component, across the plane. */
static inline kerf_vec2 in_tip_components(const tip_domain *domain, kerf_vec2 value)
{
    return domain->material->kinematics->components == 2 ? in_tip_frame(domain->tip, value) : value;
}

#endif

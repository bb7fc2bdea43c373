/* The disc about a tip over which J and the interaction integrals are taken: its cells, its weight
 * and the fields at its points. All vectors here are in the tip's frame. */
#ifndef KERF_FRACTURE_DOMAIN_H
#define KERF_FRACTURE_DOMAIN_H

#include "base/vec2.h"
#include "fracture/clearance.h"
#include "material/tangent.h"

/* The weight is 1 up to this fraction of the radius. */
#define WEIGHT_PLATEAU 0.25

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

static inline bool is_ring(const tip_domain *domain)
{
    return kerf_revolves(domain->material->kinematics);
}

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

#include "space/element.h"

#include "base/parallel.h"
#include "base/polynomial.h"
#include "base/quadrature.h"
#include "base/vec2.h"
#include "mesh/mesh.h"

#include <pthread.h>

const int kerf_side_ends[4][2] = {{0, 1}, {1, 2}, {3, 2}, {0, 3}};
const int kerf_corner_at[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

/* On either half of [0, 1], shape k is the sum over j <= k of mode[half][j][k] times the half's own
 * shape j, plus a straight line to middle[k]. */
typedef struct {
    double mode[2][MAX_SHAPES][MAX_SHAPES], middle[MAX_SHAPES];
} halving_table;

static halving_table halving;

static void make_halving(void)
{
    const kerf_gauss_rule *rule = kerf_gauss(MAX_SHAPES);
    const shape_table *shapes = kerf_gauss_shapes(MAX_SHAPES);
    double values[MAX_SHAPES], derivatives[MAX_SHAPES];
    kerf_shapes(MAX_SHAPES - 1, 0.5, halving.middle, derivatives);
    for (int half = 0; half < 2; half++)
        for (int q = 0; q < rule->count; q++) {
            kerf_shapes(MAX_SHAPES - 1, (half + rule->point[q]) / 2, values, derivatives);
            for (int k = 2; k < MAX_SHAPES; k++)
                for (int j = 2; j <= k; j++)
                    halving.mode[half][j][k] +=
                        rule->weight[q] * shapes->derivative[q][j] * derivatives[k] / 2;
        }
}

static const halving_table *halves(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_halving);
    return &halving;
}

int kerf_element_side_start(const element *shape, int side)
{
    int start = 4;
    for (int k = 0; k < side; k++)
        start += shape->side_degree[k] - 1;
    return start;
}

static int hanging_corner(const element *shape, int side)
{
    return kerf_side_ends[side][shape->part[side] == FIRST_HALF];
}

static int fixed_corner(const element *shape, int side)
{
    return kerf_side_ends[side][shape->part[side] != FIRST_HALF];
}

bool kerf_element_corner_hangs(const element *shape, int corner)
{
    for (int side = 0; side < 4; side++)
        if (shape->part[side] != WHOLE_EDGE && hanging_corner(shape, side) == corner)
            return true;
    return false;
}

element kerf_element_enriched(const element *shape)
{
    element rich = *shape;
    rich.degree += SURPLUS;
    rich.top_degree += SURPLUS;
    for (int side = 0; side < 4; side++)
        rich.side_degree[side] += SURPLUS;
    return rich;
}

int kerf_side_place(int side, int k, int size)
{
    const int across = kerf_side_is_far(side);
    return side % 2 == 0 ? across * size + k : k * size + across;
}

int kerf_element_places(const element *shape, int *places)
{
    const int size = shape->top_degree + 1;
    int count = 0;
    for (int corner = 0; corner < 4; corner++)
        places[count++] = kerf_corner_at[corner][1] * size + kerf_corner_at[corner][0];
    for (int side = 0; side < 4; side++)
        for (int k = 2; k <= shape->side_degree[side]; k++)
            places[count++] = kerf_side_place(side, k, size);
    for (int shell = 2; shell <= shape->degree; shell++) {
        for (int k = 2; k < shell; k++) {
            places[count++] = shell * size + k;
            places[count++] = k * size + shell;
        }
        places[count++] = shell * size + shell;
    }
    return count;
}

static void expand_side(const element *shape, int side, kerf_vec2 *modes)
{
    const int degree = shape->side_degree[side];
    kerf_vec2 *mode = modes + kerf_element_side_start(shape, side) - 2;
    for (int k = 3; shape->reversed[side] && k <= degree; k += 2)
        mode[k] = vec2_scale(-1, mode[k]);
    if (shape->part[side] == WHOLE_EDGE)
        return;
    const halving_table *table = halves();
    kerf_vec2 *corner = &modes[hanging_corner(shape, side)];
    *corner = vec2_scale(0.5, vec2_add(*corner, modes[fixed_corner(shape, side)]));
    for (int j = 2; j <= degree; j++) {
        const double *weights = table->mode[shape->part[side] - FIRST_HALF][j];
        *corner = vec2_step(*corner, table->middle[j], mode[j]);
        mode[j] = vec2_scale(weights[j], mode[j]);
        for (int k = j + 1; k <= degree; k++)
            mode[j] = vec2_step(mode[j], weights[k], mode[k]);
    }
}

void kerf_element_expand(const element *shape, kerf_vec2 *modes, basis_field *field)
{
    int places[MAX_FUNCTIONS];
    const int count = kerf_element_places(shape, places);
    for (int side = 0; side < 4; side++)
        expand_side(shape, side, modes);
    kerf_basis_clear(field, shape->top_degree + 1);
    for (int f = 0; f < count; f++)
        field->at[places[f]] = modes[f];
}

static inline void scale_row(double *row, double factor, int width)
{
    for (int i = 0; i < width; i++)
        row[i] *= factor;
}

static inline void add_row(double *restrict row, double factor, const double *restrict other,
                           int width)
{
    for (int i = 0; i < width; i++)
        row[i] += factor * other[i];
}

/* `mode` points two rows before the side's first. */
static inline void constrain_side(const element *shape, int side, const halving_table *table,
                                  double *rows, double *mode, int width)
{
    const int degree = shape->side_degree[side];
    if (shape->part[side] != WHOLE_EDGE) {
        const double(*weights)[MAX_SHAPES] = table->mode[shape->part[side] - FIRST_HALF];
        double *corner = rows + hanging_corner(shape, side) * width;
        for (int k = degree; k >= 2; k--) {
            scale_row(mode + k * width, weights[k][k], width);
            for (int j = 2; j < k; j++)
                add_row(mode + k * width, weights[j][k], mode + j * width, width);
            add_row(mode + k * width, table->middle[k], corner, width);
        }
        scale_row(corner, 0.5, width);
        add_row(rows + fixed_corner(shape, side) * width, 1, corner, width);
    }
    for (int k = 3; shape->reversed[side] && k <= degree; k += 2)
        scale_row(mode + k * width, -1, width);
}

KERF_VECTORISED void kerf_element_constrain(const element *shape, double *matrix, int count,
                                            int components)
{
    const int order = count * components;
    const halving_table *table = halves();
    for (int side = 0; side < 4; side++) {
        const int first = kerf_element_side_start(shape, side) - 2, width = components * order;
        if (shape->part[side] == WHOLE_EDGE && !shape->reversed[side])
            continue;
        constrain_side(shape, side, table, matrix, matrix + first * width, width);
        for (double *column = matrix; column < matrix + order * order; column += order)
            if (components == 2) /* a constant width is faster */
                constrain_side(shape, side, table, column, column + 2 * first, 2);
            else
                constrain_side(shape, side, table, column, column + first, 1);
    }
}

void kerf_element_collect(const element *shape, const basis_field *field, kerf_vec2 *modes)
{
    int places[MAX_FUNCTIONS];
    const int count = kerf_element_places(shape, places);
    double *rows = (double *)modes;
    for (int f = 0; f < count; f++)
        modes[f] = field->at[places[f]];
    for (int side = 0; side < 4; side++)
        constrain_side(shape, side, halves(), rows,
                       rows + 2 * (kerf_element_side_start(shape, side) - 2), 2);
}

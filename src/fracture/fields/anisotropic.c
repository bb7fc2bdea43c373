/* The tip fields of any linear material in the plane, from Lekhnitskii's potentials. With a_ij its
 * compliances in the tip's frame, mu1 and mu2 are the roots in the upper half plane of
 *
 *     a11 mu^4 - 2 a16 mu^3 + (2 a12 + a66) mu^2 - 2 a26 mu + a22,
 *
 * and (syy, -sxy, sxx) is the real part of (M0, M1, M2), with Mn = sum_k c_k mu_k^n f(x + mu_k y).
 *
 * The c_k grow without bound as the roots meet, which they do in an isotropic material. So only the
 * roots' sum and product, and the divided difference of f, are used: these keep all digits. */
#include "base/quadrature.h"
#include "fracture/fields/fields.h"

enum { XX, YY, XY };

/* M[1 + n] is Mn, from n = -1. */
enum { MOMENTS = 4 };

static void find_compliances(tip_domain *domain, const law_response *rest)
{
    const kerf_vec2 a = domain->tip->ahead;
    const double c = a.x * a.x - a.y * a.y, s = 2 * a.x * a.y;
    const double stresses[3][STRAINS] = {{0.5, c / 2, s / 2}, {0.5, -c / 2, -s / 2}, {0, -s, c}};
    for (int j = 0; j < 3; j++) {
        double strain[STRAINS] = {stresses[j][0], stresses[j][1], stresses[j][2]};
        kerf_tangent_solve(kerf_in_plane_tangent(rest), strain);
        for (int i = 0; i < 3; i++)
            domain->compliance[i][j] = strain_dot(stresses[i], strain);
    }
}

/* Shifted to z^4 + p z^2 + q z + r, the quartic has w = (Im mu1 + Im mu2)^2 as the greatest root of
 * w (w - p)^2 - 4 r w + q^2. That root is simple, and Newton's method falls to it from above. */
static void find_roots(tip_domain *domain)
{
    double(*a)[3] = domain->compliance;
    const double shift = a[XX][XY] / (2 * a[XX][XX]), square = shift * shift;
    const double second = (2 * a[XX][YY] + a[XY][XY]) / a[XX][XX];
    const double first = -2 * a[YY][XY] / a[XX][XX];
    const double p = second - 6 * square, q = first + shift * (2 * second - 8 * square);
    const double r = a[YY][YY] / a[XX][XX] + shift * first + square * (second - 3 * square);
    double w = sqrt(2 * p * p + 8 * r), step;
    do {
        step = (w * (w - p) * (w - p) - 4 * r * w + q * q) / ((w - p) * (3 * w - p) - 4 * r);
        w -= step;
    } while (step > 1e-12 * w);
    const double complex middle = I * sqrt(w) / 2, product = (p - w) / 2 - I * q / (2 * sqrt(w));
    const double complex gap = csqrt(middle * middle - product);
    domain->mu[0] = shift + middle + gap;
    domain->mu[1] = shift + middle - gap;
}

/* The moments where f = 1, for the traction (tx, ty) = (-M1, M0) on the line ahead. */
static void plain_moments(const tip_domain *domain, auxiliary_kind kind, double complex m[MOMENTS])
{
    const double complex sum = domain->mu[0] + domain->mu[1],
                         product = domain->mu[0] * domain->mu[1];
    m[1] = kind == MODE_I ? 1 / sqrt(2 * M_PI) : 0;
    m[2] = kind == MODE_I ? 0 : kind == MODE_II ? -1 / sqrt(2 * M_PI) : I / (2 * M_PI);
    m[0] = (sum * m[1] - m[2]) * complex_inverse(product);
    m[3] = sum * m[2] - product * m[1];
}

/* f(z1), and (f(z2) - f(z1))/(z2 - z1), for f = z^-1/2, 1/z, or the derivative of either. */
static double complex power(const tip_domain *domain, bool whole, int order, const domain_point *at,
                            double complex *difference)
{
    const double complex z1 = at->offset.x + domain->mu[0] * at->offset.y;
    const double complex z2 = at->offset.x + domain->mu[1] * at->offset.y;
    if (whole) {
        const double complex a = complex_inverse(z1), b = complex_inverse(z2);
        *difference = order ? a * b * (a + b) : -a * b;
        return order ? -a * a : a;
    }
    const double complex a = kerf_inverse_root(z1, at), b = kerf_inverse_root(z2, at);
    *difference =
        -a * a * b * b * complex_inverse(a + b) * (order ? -(a * a + a * b + b * b) / 2 : 1);
    return order ? -a * a * a / 2 : a;
}

static auxiliary_field field_of(const tip_domain *domain, const double m[MOMENTS])
{
    const double(*a)[3] = domain->compliance;
    double strain[3];
    for (int i = 0; i < 3; i++)
        strain[i] = a[i][XX] * m[3] + a[i][YY] * m[1] - a[i][XY] * m[2];
    const double turn = a[YY][XX] * m[2] + a[YY][YY] * m[0] - a[YY][XY] * m[1];
    return (auxiliary_field){.du = {{strain[XX], turn}, {strain[XY] - turn, strain[YY]}},
                             .stress = {m[3], m[1], -m[2]}};
}

static auxiliary_field auxiliary(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at)
{
    double complex plain[MOMENTS], difference;
    double moments[MOMENTS];
    plain_moments(domain, kind, plain);
    const double complex f = power(domain, kind == TIP_FORCE, order, at, &difference);
    double complex term = (plain[2] - domain->mu[0] * plain[1]) * at->offset.y * difference *
                          complex_inverse(domain->mu[1]);
    for (int n = 0; n < MOMENTS; n++, term *= domain->mu[1])
        moments[n] = creal(plain[n] * f + term);
    return field_of(domain, moments);
}

/* A half model's mirror image would have other fibres, unless they run along the line or across. */
static bool prepare(tip_domain *domain, const law_response *rest, kerf_error *error)
{
    double(*a)[3] = domain->compliance;
    find_compliances(domain, rest);
    find_roots(domain);
    return kerf_check_mirror(domain,
                             fmax(fabs(a[XX][XY]) / sqrt(a[XX][XX] * a[XY][XY]),
                                  fabs(a[YY][XY]) / sqrt(a[YY][YY] * a[XY][XY])),
                             error);
}

/* H, for which J = k . H k/2 and the interaction integrals are H k, with k = (KII, KI). */
static kerf_tensor irwin_matrix(const tip_domain *domain)
{
    const double complex sum = domain->mu[0] + domain->mu[1],
                         product = domain->mu[0] * domain->mu[1];
    const double a11 = domain->compliance[XX][XX], a22 = domain->compliance[YY][YY];
    return (kerf_tensor){a11 * cimag(sum), -a22 * cimag(sum / product), a11 * cimag(product)};
}

/* The force's integral is exx, plus syy times the gap that the force opens between the faces. */
static void read_factors(const tip_domain *domain, const double *interactions,
                         const tip_loads *loads, kerf_fracture *values)
{
    const kerf_tensor h = irwin_matrix(domain);
    const double *a = domain->compliance[XX], determinant = h.xx * h.yy - h.xy * h.xy;
    const double sliding = domain->tip->mirrored ? 0 : interactions[MODE_II];
    values->KI = (h.xx * interactions[MODE_I] - h.xy * sliding) / determinant;
    values->KII = domain->tip->mirrored ? 0 : (sliding - h.xy * values->KI) / h.xx;
    values->T = (interactions[TIP_FORCE] - a[XY] * loads->shear) / a[XX] -
                creal(domain->mu[0] * domain->mu[1]) * loads->normal;
}

static double release_rate(const tip_domain *domain, const kerf_fracture *values)
{
    const kerf_vec2 k = {values->KII, values->KI};
    return vec2_dot(k, vec2_apply(irwin_matrix(domain), k)) / 2;
}

/* The field of k = (KII, KI) on the unit circle. */
static auxiliary_field on_circle(const tip_domain *domain, kerf_vec2 k, double angle)
{
    const domain_point at = {.offset = {cos(angle), sin(angle)}, .angle = angle};
    const auxiliary_field a = auxiliary(domain, MODE_II, 0, &at),
                          b = auxiliary(domain, MODE_I, 0, &at);
    return (auxiliary_field){.du = {vec2_step(vec2_scale(k.x, a.du[0]), k.y, b.du[0]),
                                    vec2_step(vec2_scale(k.x, a.du[1]), k.y, b.du[1])},
                             .stress = {k.x * a.stress.xx + k.y * b.stress.xx,
                                        k.x * a.stress.yy + k.y * b.stress.yy,
                                        k.x * a.stress.xy + k.y * b.stress.xy}};
}

/* The integral of W ny - t . du/dy round the unit circle. */
static double second_component(const tip_domain *domain, kerf_vec2 k)
{
    enum { ARCS = 32 };
    const kerf_gauss_rule *rule = kerf_gauss(12);
    double sum = 0;
    for (int arc = 0; arc < ARCS; arc++)
        for (int q = 0; q < rule->count; q++) {
            const double angle = 2 * M_PI * (arc + rule->point[q]) / ARCS - M_PI;
            const kerf_vec2 n = {cos(angle), sin(angle)};
            const auxiliary_field field = on_circle(domain, k, angle);
            sum += rule->weight[q] * (stress_work(field.stress, field.du) * n.y / 2 -
                                      vec2_dot(vec2_apply(field.stress, n), field.du[1]));
        }
    return 2 * M_PI / ARCS * sum;
}

/* The hoop stress has the derivative -3/2 s_rt. */
static bool hoop_stress_rises(const tip_domain *domain, kerf_vec2 k, double angle)
{
    const kerf_vec2 n = {cos(angle), sin(angle)};
    return angle * vec2_cross(n, vec2_apply(on_circle(domain, k, angle).stress, n)) < 0;
}

/* Climbs from straight ahead to the first peak of the hoop stress. */
static double hoop_stress_angle(const tip_domain *domain, kerf_vec2 k)
{
    enum { STEPS = 180, BISECTIONS = 50 };
    double angle = 0, step = copysign(M_PI / STEPS, -k.x);
    for (int taken = 1; taken < STEPS && hoop_stress_rises(domain, k, angle + step); taken++)
        angle += step;
    for (int halving = 0; halving < BISECTIONS; halving++) {
        step /= 2;
        angle += hoop_stress_rises(domain, k, angle + step) ? step : 0;
    }
    return angle;
}

/* A closed crack kinks as if K_I were zero, and a K_II that is only error turns nothing. */
static void find_kink(const tip_domain *domain, kerf_fracture *values)
{
    values->J2 = second_component(domain, (kerf_vec2){values->KII, values->KI});
    values->kink = fabs(values->KII) <= values->error * fabs(values->KI)
                       ? 0
                       : hoop_stress_angle(domain, (kerf_vec2){values->KII, fmax(values->KI, 0)});
}

const tip_fields kerf_anisotropic_fields = {AUXILIARY_COUNT, auxiliary, read_factors,
                                            release_rate,    find_kink, prepare};

/* The fitted numbers of the estimate and the planner. scripts/calibrate.lua measures how well they
 * do on problems of known error; run it after changing one. docs/methods.md has the formulas. */
#ifndef KERF_ESTIMATE_CALIBRATION_H
#define KERF_ESTIMATE_CALIBRATION_H

static const struct {
    /* A cell's squared error is coupling * surplus * (1 - min(decay, cap))^-tail_power. Beside a
     * singular point further degrees gain slowly, unless a high power makes up for it; elsewhere
     * that is mostly an accident of
     * parity. */
    struct {
        double coupling, tail_power, singular_cap, collapsed_cap, smooth_cap;
    } saturation;

    /* In the surplus problems, a modulus above least_ratio times the others' sum is lessened by
     * that excess to the power `exponent`: for degrees up to 2, for 3, and above. */
    struct {
        double least_ratio, exponent[3];
    } locking;

    /* The error of J over the cells' squared errors per length. It is the error's derivative as the
     * tip moves, so above `degree` it rises with a cell's degree. */
    struct {
        double factor, degree;
    } tip;

    /* A law's data oscillation counts by `factor`, since it is taken at the cell's greatest strain.
     * Below `smooth` times the interpolant's highest terms, it is that of a smooth function. The
     * energy is wrong by `misplaced` times the product of an oscillation and the cell's norm. */
    struct {
        double factor, smooth, misplaced;
    } oscillation;

    /* A corner is singular if decay > corner_decay * p. Another cell is rough only if two signs
     * agree, since a needless split costs far more than a needless degree: decay > rough_decay / p,
     * and the surplus exceeds rough_fraction of the energy in the highest degrees. */
    struct {
        double corner_decay, rough_decay, rough_fraction;
        int least_rough_degree;
    } regularity;

    /* Errors at a distance d from an arc of radius r are weighted by (r/(r + d))^falloff. An arc
     * counts below greatest_radius of the body's size, and the energy density around it as at least
     * least_density of the mean. Its stress is wrong by `pointwise` times the local energy
     * error. */
    struct {
        double falloff, greatest_radius, least_density, pointwise;
    } concentration;

    /* Above least_contrast between moduli, a force is wrong by `growth` roundings of the stiffest
     * cell's nodal forces. */
    struct {
        double least_contrast, growth;
    } rounding;

    /* The planner's forecasts: the fraction of a squared error that a step leaves. For a level
     * at a singular point, with a displacement like r^lambda, that is 4^-lambda; `ring` is what the
     * cells left behind by the level hold. */
    struct {
        double degree, split, level_at_tip, level_at_corner, ring;
        double in_j; /* the weight on the error of a cell in which J is taken */
    } forecast;

    /* The same for the collapsed cells at a singular point. Collapsing leaves `gain` of the error
     * at degree 2. It then falls like (p + 1)^-order, but by no more than least_decay in a degree;
     * and the cells that a level leaves behind have, at degree 2, `ring` of the energy. */
    struct {
        double gain_at_tip, gain_at_corner, order_at_tip, order_at_corner, least_decay;
        double level_at_corner, level_if_linear, ring;
        double in_j; /* the further weight on the error of a tip's core, if that fills its room */
        /* Ratios of moduli in a cell at which a law counts as nonlinear, the power stays, and the
         * power falls. */
        double nonlinear, stiff, too_stiff;
        double sliding; /* about the K_II/K_I from which a tip counts as sliding */
    } collapsed;
} calibration = {
    .saturation = {.coupling = 1.15,
                   .tail_power = 1.5,
                   .singular_cap = 0.7,
                   .collapsed_cap = 0.3,
                   .smooth_cap = 0.2},
    .locking = {.least_ratio = 5, .exponent = {0.5, 0.3, 0.15}},
    .tip = {.factor = 1.5, .degree = 3},
    .oscillation = {.factor = 0.5, .smooth = 0.2, .misplaced = 0.3},
    .regularity = {.corner_decay = 0.04,
                   .rough_decay = 1.2,
                   .rough_fraction = 0.15,
                   .least_rough_degree = 4},
    .concentration = {.falloff = 3, .greatest_radius = 0.1, .least_density = 0.1, .pointwise = 15},
    .rounding = {.least_contrast = 1e4, .growth = 200},
    .forecast = {.degree = 0.07,
                 .split = 0.2,
                 .level_at_tip = 0.5,
                 .level_at_corner = 0.35,
                 .ring = 0.015,
                 .in_j = 5},
    .collapsed = {.gain_at_tip = 0.15,
                  .gain_at_corner = 1,
                  .order_at_tip = 8,
                  .order_at_corner = 7,
                  .least_decay = 0.2,
                  .level_at_corner = 0.15,
                  .level_if_linear = 0.25,
                  .ring = 2e-3,
                  .in_j = 4,
                  .sliding = 0.1,
                  .nonlinear = 1.001,
                  .stiff = 1e5,
                  .too_stiff = 1e10},
};

#endif

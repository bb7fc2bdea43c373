#include "material/laws/bulk.h"

#include <math.h>

bulk_constants kerf_bulk_constants(double E1, double E2, double beta, int dimension)
{
    return (bulk_constants){E1, E2, beta, E1 + dimension * E2, dimension * E2 * beta};
}

bool kerf_bulk_prepare(const double *values, int dimension, void *constants, kerf_error *error)
{
    (void)error;
    const double E = values[0], nu = values[1];
    *(bulk_constants *)constants = kerf_bulk_constants((1 + nu) / E, -nu / E, values[2], dimension);
    return true;
}

unsigned kerf_linear_without_beta(const bool *vanishes)
{
    return vanishes[2] ? LAW_LINEAR : 0;
}

double kerf_distortion(int dimension, const double strain[STRAINS])
{
    const double across = strain[0] - 3 * strain[3];
    return (1 - 2.0 / dimension) * across * across + strain[1] * strain[1] + strain[2] * strain[2];
}

double kerf_bulk_energy(const law_site *site, const double strain[STRAINS], double integral_of_q)
{
    const bulk_constants *k = site->constants;
    const int d = law_dimension(site);
    return kerf_distortion(d, strain) / (4 * k->E1) + integral_of_q / d;
}

bool kerf_density_energy(const law_site *site, const double strain[STRAINS], double *energy,
                         kerf_error *error)
{
    (void)error;
    const bulk_constants *k = site->constants;
    const double xi = strain[0];
    *energy = kerf_bulk_energy(site, strain, xi * xi / k->A * kerf_log_remainder(k->B * xi / k->A));
    return true;
}

double kerf_log_remainder(double z)
{
    if (fabs(z) > 0.05)
        return (z - log1p(z)) / (z * z);
    double sum = 0;
    for (int k = 14; k >= 2; k--)
        sum = 1.0 / k - z * sum;
    return sum;
}

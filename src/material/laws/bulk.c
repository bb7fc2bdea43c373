/* What the laws share whose shear is linear and whose tr T depends on tr eps alone. */
#include "material/law.h"

#include <math.h>

void kerf_bulk_response(const law_site *site, const double strain[3], double q, double derivative,
                        law_response *response)
{
    const double fraction = site->material->dimension == 2 ? 1.0 / 2 : 1.0 / 3;
    const double shear = 0.5 / site->constants->e1, spill = shear * (1 - 2 * fraction);
    *response = (law_response){
        .stress = {spill * strain[0] + fraction * q, shear * strain[1], shear * strain[2]},
        .stress_zz = site->material->dimension == 3 ? fraction * (q - 2 * shear * strain[0]) : 0,
        .tangent = {{spill + fraction * derivative, 0, 0}, {0, shear, 0}, {0, 0, shear}},
        .margin = 1,
    };
}

double kerf_bulk_energy(const law_site *site, const double strain[3], double integral_of_q)
{
    const double d = site->material->dimension;
    const double distortion =
        (1 - 2 / d) * strain[0] * strain[0] + strain[1] * strain[1] + strain[2] * strain[2];
    return distortion / (4 * site->constants->e1) + integral_of_q / d;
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

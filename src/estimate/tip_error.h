/* Measuring many tips with one survey of the outline, at a cost in proportion to their number. */
#ifndef KERF_ESTIMATE_TIP_ERROR_H
#define KERF_ESTIMATE_TIP_ERROR_H

#include "kerf/fracture.h"

typedef struct {
    bool refused; /* the tip has no J, for the reason in `refusal` */
    kerf_error refusal;
    kerf_fracture values; /* as from kerf_solution_fracture */
    kerf_opening deepest; /* as from kerf_solution_overlap, if complete */
} tip_report;

typedef struct {
    int first, count; /* of the tips, from 0 */
    double radius;    /* zero leaves it to Kerf */
    bool complete;    /* with the kink, the overlap, and the error of a solved temperature */
} tip_request;

/* Fills in a report for each tip asked for. A refusal is no failure. */
bool kerf_solution_report_tips(const kerf_solution *solution, tip_request request,
                               tip_report *reports, kerf_error *error);

#endif
